using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;

namespace SsEa.Actors.Connections;

/// <summary>A connection that another process has made for a <see cref="DirectConnection"/>.</summary>
internal sealed record IncomingCall(int Caller, Connection Connection);

/// <summary>
/// A process's one listening socket, and the source of all its connections. With a key, each is mutual TLS before
/// anything else is read. The caller's <see cref="Greeting"/> then says whether it is Akka's or a direct one.
/// </summary>
internal sealed class PortListener : IDisposable
{
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(100);

    private readonly Channel<Connection> _forAkka = Channel.CreateUnbounded<Connection>();
    private readonly Channel<IncomingCall> _forLinks = Channel.CreateUnbounded<IncomingCall>();
    private readonly CancellationTokenSource _closing = new();
    private readonly Socket _listener;
    private readonly ClusterKey? _key;
    private readonly TimeSpan _timeout;
    private readonly NetworkLog _log;

    /// <summary>Starts listening, or throws an <see cref="InputException"/>.</summary>
    /// <param name="id">The process's id.</param>
    /// <param name="listen">Where to listen.</param>
    /// <param name="security">The key, if any.</param>
    /// <param name="timeout">For connecting, TLS and the greeting together.</param>
    /// <param name="log">Hears why connections fail.</param>
    public PortListener(int id, IPEndPoint listen, Security security, TimeSpan timeout, NetworkLog log)
    {
        security.Permit(listen);
        Id = id;
        _timeout = timeout;
        _log = log;
        _listener = Sockets.Listen(listen);
        _key = security.Key;
        Advertised = new IPEndPoint(Endpoint.Advertised(listen.Address), ((IPEndPoint)_listener.LocalEndPoint!).Port);
        _ = AcceptAllAsync();
    }

    public int Id { get; }

    /// <summary>Where others reach this port.</summary>
    public IPEndPoint Advertised { get; }

    public IAsyncEnumerable<Connection> AcceptedForAkka => _forAkka.Reader.ReadAllAsync();

    public IAsyncEnumerable<IncomingCall> AcceptedForLinks => _forLinks.Reader.ReadAllAsync();

    /// <summary>Connects to another process's port. A failure is logged, and thrown too.</summary>
    public async Task<Connection> ConnectAsync(IPEndPoint remote, Greeting greeting)
    {
        try
        {
            var stream = await Deadline.KeepAsync(_timeout, OpenAsync, _closing.Token).ConfigureAwait(false);
            var connection = new Connection(stream, remote, cause => _log.Lost($"{remote}", cause), _closing.Token);
            connection.Send(greeting.Write);
            return connection;
        }
        catch (Exception cause) when (!_closing.IsCancellationRequested)
        {
            _log.CannotConnect(remote, cause);
            throw;
        }

        async Task<Stream> OpenAsync(CancellationToken deadline)
        {
            Stream stream = Sockets.StreamOf(await Sockets.ConnectAsync(remote, deadline).ConfigureAwait(false));
            return _key is null ? stream : await Tls.ConnectAsync(stream, _key, deadline).ConfigureAwait(false);
        }
    }

    /// <summary>Stops listening, and closes every connection.</summary>
    public void Dispose()
    {
        _closing.Cancel();
        _listener.Dispose();
        _forAkka.Writer.TryComplete();
        _forLinks.Writer.TryComplete();
    }

    private async Task AcceptAllAsync()
    {
        while (!_closing.IsCancellationRequested)
        {
            try
            {
                _ = AcceptAsync(await _listener.AcceptAsync(_closing.Token).ConfigureAwait(false));
            }
            catch (Exception cause) when (!_closing.IsCancellationRequested)
            {
                // The caller gave up, or the process has no handle to spare for now.
                _log.CannotAccept(Advertised, cause);
                await Task.Delay(PauseAfterFailure).ConfigureAwait(false);
            }
        }
    }

    private async Task AcceptAsync(Socket socket)
    {
        var remote = (IPEndPoint)socket.RemoteEndPoint!;
        IDisposable opened = socket;
        try
        {
            var (connection, greeting) = await Deadline
                .KeepAsync(_timeout, HearAsync, _closing.Token)
                .ConfigureAwait(false);
            if (greeting.Callee != Id)
            {
                throw new IOException("It is for another process, which may have had this port before.");
            }

            _ = greeting.Caller is { } caller
                ? _forLinks.Writer.TryWrite(new IncomingCall(caller, connection))
                : _forAkka.Writer.TryWrite(connection);
        }
        catch (Exception cause)
        {
            opened.Dispose();
            if (!_closing.IsCancellationRequested)
            {
                _log.Refused(remote.Address, cause);
            }
        }

        async Task<(Connection, Greeting)> HearAsync(CancellationToken deadline)
        {
            Stream stream = Sockets.StreamOf(socket);
            stream = _key is null ? stream : await Tls.AcceptAsync(stream, _key, deadline).ConfigureAwait(false);
            var connection = new Connection(
                stream,
                remote,
                cause => _log.Lost($"{remote.Address}", cause),
                _closing.Token
            );
            opened = connection;
            return (connection, await connection.ReceiveAsync(Greeting.Read, deadline).ConfigureAwait(false));
        }
    }
}
