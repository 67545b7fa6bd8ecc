using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;

namespace SsEa.Actors.Clustering;

/// <summary>
/// Asks what is behind an address, without an actor system. So an idle worker costs next to nothing, and a wrong key
/// gets a clear message rather than a silence.
/// </summary>
internal static class Doorbell
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Courtesy = TimeSpan.FromMilliseconds(200);

    public enum Answer
    {
        Nobody,

        /// <summary>It takes connections, and either was not asked for TLS or does not speak it.</summary>
        Plain,
        SameKey,
        OtherKey,
    }

    /// <summary>Returns the answer, and the address of this machine from which the other was reached.</summary>
    public static async Task<(Answer Answer, IPAddress? From)> RingAsync(
        IPEndPoint endpoint,
        bool tryTls,
        ClusterKey? key,
        CancellationToken cancellation
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        (Answer Answer, IPAddress? From) found = (Answer.Nobody, null);
        try
        {
            deadline.CancelAfter(Patience);
            await socket.ConnectAsync(endpoint, deadline.Token).ConfigureAwait(false);

            // A connection to a free port of this machine can get that same port as its own, and meet itself.
            found = endpoint.Equals(socket.LocalEndPoint)
                ? found
                : (Answer.Plain, ((IPEndPoint)socket.LocalEndPoint!).Address);
            if (tryTls && found.Answer == Answer.Plain)
            {
                using var tls = new SslStream(new NetworkStream(socket), false, (_, presented, _, _) =>
                {
                    found.Answer = key?.Matches(presented) is true ? Answer.SameKey : Answer.OtherKey;
                    return found.Answer == Answer.SameKey;
                });
                var options = new SslClientAuthenticationOptions
                {
                    TargetHost = "ssea",
                    ClientCertificates = key is null ? null : [key.Certificate],
                };
                await tls.AuthenticateAsClientAsync(options, deadline.Token).ConfigureAwait(false);

                // Hanging up while the other side still checks the key would be logged there as an attack.
                await Task.Delay(Courtesy, deadline.Token).ConfigureAwait(false);
            }
        }
        catch (Exception error)
            when (error is SocketException or IOException or AuthenticationException or OperationCanceledException)
        {
            // How far the attempt got is the answer.
            cancellation.ThrowIfCancellationRequested();
        }

        return found;
    }
}
