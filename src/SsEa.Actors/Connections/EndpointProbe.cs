using System.Net;

namespace SsEa.Actors.Connections;

/// <summary>
/// Asks what is behind an address, without an actor system. So an idle worker costs next to nothing, and a wrong key
/// gets a clear message rather than a silence.
/// </summary>
internal sealed class EndpointProbe(ClusterKey? key, TimeSpan timeout, NetworkLog log)
{
    public enum Answer
    {
        Nobody,

        /// <summary>It takes connections, and either was not asked for TLS or does not speak it.</summary>
        Plain,
        SameKey,
        OtherKey,
    }

    /// <summary>Returns the answer, and the address of this machine from which the other was reached.</summary>
    public async Task<(Answer Answer, IPAddress? From)> ProbeAsync(
        IPEndPoint endpoint,
        bool tryTls,
        CancellationToken cancellation
    )
    {
        (Answer Answer, IPAddress? From) found = (Answer.Nobody, null);
        try
        {
            return await Deadline.KeepAsync(timeout, AskAsync, cancellation).ConfigureAwait(false);
        }
        catch (Exception cause) when (Connection.IsBreak(cause))
        {
            // How far the attempt got is the answer. The caller explains those that concern the key.
            cancellation.ThrowIfCancellationRequested();
            if (found.Answer == Answer.Nobody)
            {
                log.CannotConnect(endpoint, cause);
            }

            return found;
        }

        async Task<(Answer, IPAddress?)> AskAsync(CancellationToken deadline)
        {
            using var socket = await Sockets.ConnectAsync(endpoint, deadline).ConfigureAwait(false);
            found = (Answer.Plain, ((IPEndPoint)socket.LocalEndPoint!).Address);
            if (tryTls)
            {
                using var tls = await Tls.ConnectAsync(Sockets.StreamOf(socket), key, deadline, matches =>
                        found.Answer = matches ? Answer.SameKey : Answer.OtherKey
                    )
                    .ConfigureAwait(false);
            }

            return found;
        }
    }
}
