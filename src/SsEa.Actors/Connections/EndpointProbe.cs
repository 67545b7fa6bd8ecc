using System.Net;

namespace SsEa.Actors.Connections;

/// <summary>
/// Asks what is behind an address, without an actor system. So an idle worker costs next to nothing, and a wrong key
/// gets a clear message rather than a silence.
/// </summary>
internal static class EndpointProbe
{
    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(3);

    public enum Answer
    {
        Nobody,

        /// <summary>It takes connections, and either was not asked for TLS or does not speak it.</summary>
        Plain,
        SameKey,
        OtherKey,
    }

    /// <summary>Returns the answer, and the address of this machine from which the other was reached.</summary>
    public static async Task<(Answer Answer, IPAddress? From)> ProbeAsync(
        IPEndPoint endpoint,
        bool tryTls,
        ClusterKey? key,
        CancellationToken cancellation
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        (Answer Answer, IPAddress? From) found = (Answer.Nobody, null);
        try
        {
            deadline.CancelAfter(ProbeTimeout);
            using var socket = await Sockets.ConnectAsync(endpoint, deadline.Token).ConfigureAwait(false);
            found = (Answer.Plain, ((IPEndPoint)socket.LocalEndPoint!).Address);
            if (tryTls)
            {
                using var tls = await Tls.ConnectAsync(Sockets.StreamOf(socket), key, deadline.Token, matches =>
                        found.Answer = matches ? Answer.SameKey : Answer.OtherKey
                    )
                    .ConfigureAwait(false);
            }
        }
        catch (Exception error) when (Connection.IsBreak(error))
        {
            // How far the attempt got is the answer.
            cancellation.ThrowIfCancellationRequested();
        }

        return found;
    }
}
