using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using SsEa.Specs;

namespace SsEa.Actors.Connections;

/// <summary>
/// The secret that a cluster's machines share: one self-signed certificate with its private key. Both ends of every
/// TLS connection present it and accept nothing else, so there are no authorities, host names or dates to manage.
/// </summary>
internal sealed class ClusterKey
{
    private const string Heading = "SsEa cluster key 1";
    private const int MostBytes = 16_384;
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private ClusterKey(X509Certificate2 certificate) =>
        Context = SslStreamCertificateContext.Create(certificate, null, offline: true);

    public SslStreamCertificateContext Context { get; }

    /// <summary>Writes a new key to a new file. On Unix, only its owner can read it.</summary>
    public static void Generate(string path)
    {
        if (Path.Exists(path))
        {
            throw new InputException(
                $"{Spelling.Quote(path)} exists already, and a key is never overwritten. Choose another name."
            );
        }

        using var secret = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var now = DateTimeOffset.UtcNow;
        using var certificate = new CertificateRequest("CN=ssea", secret, HashAlgorithmName.SHA256).CreateSelfSigned(
            now.AddDays(-1),
            now.AddYears(100)
        );
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = OwnerOnly;
        }

        try
        {
            using var file = new StreamWriter(path, options);
            file.Write($"{Heading}\n{certificate.ExportCertificatePem()}\n{secret.ExportPkcs8PrivateKeyPem()}\n");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot write the key {Spelling.Quote(path)}: {error.Message}", error);
        }
    }

    public static ClusterKey Read(string path)
    {
        try
        {
            string text = new FileInfo(path).Length <= MostBytes ? File.ReadAllText(path) : "";
            using var pair =
                text.StartsWith(Heading, StringComparison.Ordinal) && text.AsSpan(Heading.Length) is ['\r' or '\n', ..]
                    ? X509Certificate2.CreateFromPem(text, text)
                    : throw new CryptographicException("The first line is not that of this format.");
            if (
                !OperatingSystem.IsWindows()
                && (File.GetUnixFileMode(path) & ~(OwnerOnly | UnixFileMode.UserExecute)) != 0
            )
            {
                throw new InputException(
                    $"Other users can get at the key {Spelling.Quote(path)}. Restrict it with chmod 600."
                );
            }

            // TLS on Windows cannot use a key that was never in a store, and loading it this way puts it in one.
            return new ClusterKey(X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), null));
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or CryptographicException)
        {
            string reason = error is IOException or UnauthorizedAccessException ? error.Message : "It is not a key.";
            throw new InputException(
                $"Cannot use the key {Spelling.Quote(path)}: {reason} Make one with ssea keygen.",
                error
            );
        }
    }

    public bool Matches(X509Certificate? presented) =>
        presented is not null
        && presented.GetRawCertData().AsSpan().SequenceEqual(Context.TargetCertificate.RawDataMemory.Span);
}
