using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace SsEa.Actors.Connections;

/// <summary>The two sides of a mutual TLS handshake. One that fails closes the stream.</summary>
internal static class Tls
{
    /// <summary>
    /// Only the key counts, so no store is read, and no certificate can make this process fetch another.
    /// </summary>
    private static X509ChainPolicy TrustNothing =>
        new()
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };

    /// <param name="stream">The connection that this side has made.</param>
    /// <param name="key">
    /// The key. Without one the handshake fails, but may get as far as the other's certificate.
    /// </param>
    /// <param name="cancellation">Gives up.</param>
    /// <param name="noteMatch">Is told whether that certificate is the key's.</param>
    public static Task<Stream> ConnectAsync(
        Stream stream,
        ClusterKey? key,
        CancellationToken cancellation,
        Action<bool>? noteMatch = null
    )
    {
        var options = new SslClientAuthenticationOptions
        {
            TargetHost = "ssea",
            ClientCertificateContext = key?.Context,
            CertificateChainPolicy = TrustNothing,
            AllowTlsResume = false,
            RemoteCertificateValidationCallback = (_, presented, _, _) =>
            {
                bool matches = key?.Matches(presented) is true;
                noteMatch?.Invoke(matches);
                return matches;
            },
        };
        return ShakeHandsAsync(stream, tls => tls.AuthenticateAsClientAsync(options, cancellation));
    }

    public static Task<Stream> AcceptAsync(Stream stream, ClusterKey key, CancellationToken cancellation)
    {
        var options = new SslServerAuthenticationOptions
        {
            ServerCertificateContext = key.Context,
            ClientCertificateRequired = true,
            CertificateChainPolicy = TrustNothing,
            AllowTlsResume = false,
            RemoteCertificateValidationCallback = (_, presented, _, _) => key.Matches(presented),
        };
        return ShakeHandsAsync(stream, tls => tls.AuthenticateAsServerAsync(options, cancellation));
    }

    private static async Task<Stream> ShakeHandsAsync(Stream stream, Func<SslStream, Task> authenticate)
    {
        var tls = new SslStream(stream);
        try
        {
            await authenticate(tls).ConfigureAwait(false);
            return tls;
        }
        catch
        {
            await tls.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }
}
