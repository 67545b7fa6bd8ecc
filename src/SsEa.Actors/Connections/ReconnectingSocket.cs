using System.Net;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Connections;

/// <summary>
/// The connection that carries the frames of a <see cref="Link"/>, made anew whenever it breaks. It is apart from
/// Akka's, so heartbeats never queue behind genomes.
/// </summary>
/// <param name="self">This process's id.</param>
/// <param name="peer">The other's.</param>
/// <param name="links">Holds the link.</param>
internal sealed class ReconnectingSocket(int self, int peer, LinkTable links) : IDisposable
{
    private static readonly TimeSpan ReconnectInterval = TimeSpan.FromMilliseconds(100);

    private Connection? _connection;
    private volatile bool _isClosed;

    /// <summary>
    /// The higher id connects, and connects again after a break. So the main process never does, and need not reach a
    /// worker's port.
    /// </summary>
    public void Open(PortListener port, IPEndPoint remote)
    {
        if ((uint)self > (uint)peer)
        {
            _ = KeepConnectingAsync(port, remote);
        }
    }

    /// <summary>Takes the peer's connection, in place of any earlier one.</summary>
    public void Accept(Connection connection) => _ = CarryAsync(connection);

    public void Dispose()
    {
        _isClosed = true;
        Interlocked.Exchange(ref _connection, null)?.Dispose();
    }

    private async Task KeepConnectingAsync(PortListener port, IPEndPoint remote)
    {
        for (; !_isClosed; await Task.Delay(ReconnectInterval).ConfigureAwait(false))
        {
            try
            {
                var connection = await port.ConnectAsync(remote, new LinkEnds(self, peer)).ConfigureAwait(false);
                await CarryAsync(connection).ConfigureAwait(false);
            }
            catch (Exception)
            {
                // Whatever the cause, only the failure detector or the link's timeout gives up on a peer.
            }
        }
    }

    private async Task CarryAsync(Connection connection)
    {
        using (connection)
        {
            Interlocked.Exchange(ref _connection, connection)?.Dispose();
            links.Connect(peer, frame => connection.Send(frame.Write));

            // A backlog can be read without ever waiting, and must not hold up whoever handed the connection over.
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            try
            {
                while (!_isClosed)
                {
                    links.Receive(peer, await connection.ReceiveAsync(Frame.Read).ConfigureAwait(false));
                }
            }
            catch (Exception error) when (Connection.IsBreak(error))
            {
                // The link sends again what this connection has lost.
            }
        }
    }
}
