using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Threading.Channels;
using Serilog;
using Serilog.Core;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Connections;

/// <summary>The processes at the two ends of a <see cref="ReconnectingSocket"/>.</summary>
internal sealed record LinkEnds(int Caller, int Callee);

/// <summary>A connection that another process has made for a <see cref="ReconnectingSocket"/>.</summary>
internal sealed record LinkConnection(LinkEnds Ends, Connection Connection);

/// <summary>
/// A process's one listening socket, and the source of all its connections. With a key, each is mutual TLS before
/// anything else is read. The caller then says what it is for: Akka's remoting, or a <see cref="ReconnectingSocket"/>.
/// </summary>
internal sealed class PortListener : IDisposable
{
    /// <summary>The greeting never changes, so that any two versions can at least tell each other why not.</summary>
    private const string Greeting = "SsEa";

    /// <summary>
    /// For connecting, TLS and the greeting together. It is less than Akka's <c>handshake-timeout</c>.
    /// </summary>
    private static readonly TimeSpan HandshakeTimeout = TimeSpan.FromSeconds(4);

    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(100);

    private readonly Channel<Connection> _forAkka = Channel.CreateUnbounded<Connection>();
    private readonly Channel<LinkConnection> _forLinks = Channel.CreateUnbounded<LinkConnection>();
    private readonly CancellationTokenSource _closing = new();
    private readonly Socket _listener;
    private readonly ClusterKey? _key;
    private readonly ILogger _log;

    /// <summary>Starts listening, or throws an <see cref="InputException"/>.</summary>
    public PortListener(IPEndPoint listen, Security security, ILogger? log = null)
    {
        _log = log ?? Logger.None;

        security.Permit(listen);
        _listener = Sockets.Listen(listen);
        _key = security.Key;
        Advertised = new IPEndPoint(Endpoint.Advertised(listen.Address), ((IPEndPoint)_listener.LocalEndPoint!).Port);
        _ = AcceptAllAsync();
    }

    /// <summary>Where others reach this port.</summary>
    public IPEndPoint Advertised { get; }

    public IAsyncEnumerable<Connection> AcceptedForAkka => _forAkka.Reader.ReadAllAsync();

    public IAsyncEnumerable<LinkConnection> AcceptedForLinks => _forLinks.Reader.ReadAllAsync();

    /// <summary>Connects to another process's port: for a link with these ends, or without any for Akka.</summary>
    public async Task<Connection> ConnectAsync(IPEndPoint remote, LinkEnds? ends = null)
    {
        using var deadline = NewDeadline();
        Stream stream = Sockets.StreamOf(await Sockets.ConnectAsync(remote, deadline.Token).ConfigureAwait(false));
        stream = _key is null ? stream : await Tls.ConnectAsync(stream, _key, deadline.Token).ConfigureAwait(false);
        var connection = new Connection(stream, remote, _closing.Token);
        connection.Send(w => w.Text(Greeting).Maybe(ends, (w, ends) => w.Int(ends.Caller).Int(ends.Callee)));
        return connection;
    }

    /// <summary>Stops listening, and closes every connection.</summary>
    public void Dispose()
    {
        _closing.Cancel();
        _listener.Dispose();
        _forAkka.Writer.TryComplete();
        _forLinks.Writer.TryComplete();
    }

    private static LinkEnds? ReadGreeting(BinaryReader r) =>
        r.Text() == Greeting
            ? r.Maybe(r => new LinkEnds(r.Int(), r.Int()))
            : throw new InvalidDataException("The caller is not SsEa.");

    private async Task AcceptAllAsync()
    {
        while (!_closing.IsCancellationRequested)
        {
            try
            {
                _ = AcceptAsync(await _listener.AcceptAsync().ConfigureAwait(false));
            }
            catch (Exception)
            {
                // The port is closed, the caller gave up, or the process has no handle to spare for now.
                await Task.Delay(PauseAfterFailure).ConfigureAwait(false);
            }
        }
    }

    private async Task AcceptAsync(Socket socket)
    {
        using var deadline = NewDeadline();
        var remote = (IPEndPoint)socket.RemoteEndPoint!;
        IDisposable opened = socket;
        try
        {
            Stream stream = Sockets.StreamOf(socket);
            stream = _key is null ? stream : await Tls.AcceptAsync(stream, _key, deadline.Token).ConfigureAwait(false);
            var connection = new Connection(stream, remote, _closing.Token);
            opened = connection;
            var ends = await connection.ReceiveAsync(ReadGreeting, deadline.Token).ConfigureAwait(false);
            if (ends is null)
            {
                _forAkka.Writer.TryWrite(connection);
            }
            else
            {
                _forLinks.Writer.TryWrite(new LinkConnection(ends, connection));
            }
        }
        catch (Exception error) when (Connection.IsBreak(error))
        {
            // A worker that only looks for a coordinator hangs up without a word.
            if (error is AuthenticationException or InvalidDataException)
            {
                _log.Debug("Refused a connection from {Remote:l}: {Reason:l}", remote.ToString(), error.Message);
            }

            opened.Dispose();
        }
    }

    private CancellationTokenSource NewDeadline()
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(_closing.Token);
        deadline.CancelAfter(HandshakeTimeout);
        return deadline;
    }
}
