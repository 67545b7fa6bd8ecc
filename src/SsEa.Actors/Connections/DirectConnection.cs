using System.Net;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Connections;

/// <summary>
/// The fast path of a <see cref="Link"/>: a connection beside Akka's, made anew whenever it breaks. The sending actor's
/// own thread writes to it, and heartbeats never queue behind it. While it is down, the link uses Akka's remoting.
/// </summary>
/// <param name="peer">The other process's id.</param>
/// <param name="links">Holds the link.</param>
internal sealed class DirectConnection(int peer, LinkTable links) : IDisposable
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    private readonly Lock _lock = new();
    private Connection? _connection;
    private volatile bool _isClosed;

    /// <summary>
    /// The higher id connects, and connects again after a break. So the main process never does, and need not reach a
    /// worker's port.
    /// </summary>
    public void Open(PortListener port, IPEndPoint remote)
    {
        if ((uint)port.Id > (uint)peer)
        {
            _ = KeepConnectingAsync(port, remote);
        }
    }

    /// <summary>Takes the peer's connection, in place of any earlier one.</summary>
    public void Accept(Connection connection) => _ = CarryAsync(connection);

    /// <summary>Gives up a connection that may be losing all it is given, without any error.</summary>
    public void Drop(Exception cause)
    {
        lock (_lock)
        {
            _connection?.Break(cause);
            Use(null);
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isClosed = true;
            _connection?.Dispose();
        }
    }

    private async Task KeepConnectingAsync(PortListener port, IPEndPoint remote)
    {
        for (var pause = ShortestPause; !_isClosed; pause = 2 * pause < LongestPause ? 2 * pause : LongestPause)
        {
            try
            {
                var connection = await port.ConnectAsync(remote, new Greeting(peer, port.Id)).ConfigureAwait(false);
                pause = await CarryAsync(connection).ConfigureAwait(false) ? ShortestPause : pause;
            }
            catch (Exception cause) when (Connection.IsBreak(cause))
            {
                // The port has logged it.
            }

            await Task.Delay(pause).ConfigureAwait(false);
        }
    }

    /// <summary>Uses a connection until it ends. Returns whether any frame came over it.</summary>
    private async Task<bool> CarryAsync(Connection connection)
    {
        bool hasWorked = false;
        lock (_lock)
        {
            Use(connection);
        }

        // A backlog can be read without ever waiting, and must not hold up whoever handed the connection over.
        await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        try
        {
            for (; !_isClosed; hasWorked = true)
            {
                links.Receive(peer, await connection.ReceiveAsync(Frame.Read).ConfigureAwait(false));
            }
        }
        catch (Exception cause)
        {
            connection.Break(cause);
        }

        lock (_lock)
        {
            if (_connection == connection)
            {
                Use(null);
            }
        }

        return hasWorked;
    }

    private void Use(Connection? connection)
    {
        _connection?.Dispose();
        _connection = connection;
        links.UseDirect(peer, connection is null ? null : frame => connection.Send(w => frame.Write(w)));
    }
}
