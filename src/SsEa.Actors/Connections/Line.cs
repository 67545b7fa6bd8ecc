using System.Net;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Connections;

/// <summary>
/// The connection that carries the frames of a <see cref="Link"/>, made anew whenever it breaks. It is apart from
/// Akka's, so heartbeats never queue behind genomes.
/// </summary>
/// <param name="self">This process's id.</param>
/// <param name="peer">The other's.</param>
/// <param name="switchboard">Holds the link.</param>
internal sealed class Line(int self, int peer, Switchboard switchboard) : IDisposable
{
    private static readonly TimeSpan RedialInterval = TimeSpan.FromMilliseconds(100);

    private Connection? _connection;
    private volatile bool _isClosed;

    /// <summary>
    /// The higher id calls, and calls again after a break. So the main process never does, and need not reach a
    /// worker's port.
    /// </summary>
    public void Open(Port port, IPEndPoint remote) =>
        _ = (uint)self > (uint)peer ? KeepCallingAsync(port, remote) : Task.CompletedTask;

    /// <summary>Takes the peer's call, in place of any earlier one.</summary>
    public void Answer(Connection connection) => _ = CarryAsync(connection);

    public void Dispose()
    {
        _isClosed = true;
        Interlocked.Exchange(ref _connection, null)?.Dispose();
    }

    private async Task KeepCallingAsync(Port port, IPEndPoint remote)
    {
        for (; !_isClosed; await Task.Delay(RedialInterval).ConfigureAwait(false))
        {
            try
            {
                var connection = await port.CallAsync(remote, new Ends(self, peer)).ConfigureAwait(false);
                await CarryAsync(connection).ConfigureAwait(false);
            }
            catch (Exception)
            {
                // Whatever the cause, only the failure detector or the link's patience gives up on a peer.
            }
        }
    }

    private async Task CarryAsync(Connection connection)
    {
        using (connection)
        {
            Interlocked.Exchange(ref _connection, connection)?.Dispose();
            switchboard.Connect(peer, frame => connection.Send(frame.Write));

            // A backlog can be read without ever waiting, and must not hold up whoever handed the connection over.
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            try
            {
                while (!_isClosed)
                {
                    switchboard.Receive(peer, await connection.ReceiveAsync(Frame.Read).ConfigureAwait(false));
                }
            }
            catch (Exception error) when (Connection.IsBreak(error))
            {
                // The link sends again what this connection has lost.
            }
        }
    }
}
