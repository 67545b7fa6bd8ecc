using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Threading.Channels;

namespace SsEa.Actors.Connections;

/// <summary>
/// Small records over a socket, each behind its length. Any thread may send, and sending never waits for the peer.
/// </summary>
internal sealed class Connection : IDisposable
{
    /// <summary>The most bytes in a record.</summary>
    public const int MostBytes = 1 << 18;

    /// <summary>How long a closed connection may go on trying to write what is queued.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(500);

    // The sender's own thread does the writing while the socket has room, which spares a hand-over.
    private readonly Channel<Action<BinaryWriter>> _outbox = Channel.CreateUnbounded<Action<BinaryWriter>>(
        new() { SingleReader = true, AllowSynchronousContinuations = true }
    );
    private readonly Stream _stream;
    private readonly Task _writing = Task.CompletedTask;
    private readonly Action<Exception> _noteBreak;
    private int _hasEnded;
    private byte[] _received = new byte[sizeof(int)];

    /// <param name="stream">The open stream, which the connection now owns.</param>
    /// <param name="remote">Its other end.</param>
    /// <param name="noteBreak">Hears why the connection ended, unless this side closed it.</param>
    /// <param name="closing">Closes the connection.</param>
    public Connection(Stream stream, IPEndPoint remote, Action<Exception> noteBreak, CancellationToken closing)
    {
        _stream = stream;
        _noteBreak = noteBreak;
        Remote = remote;
        _writing = WriteAllAsync(closing);
    }

    public IPEndPoint Remote { get; }

    /// <summary>Whether an exception means only that the network or the peer has failed this connection.</summary>
    public static bool IsBreak(Exception error) =>
        error
            is IOException
                or SocketException
                or AuthenticationException
                or TimeoutException
                or InvalidDataException
                or FormatException
                or ObjectDisposedException
                or OperationCanceledException;

    /// <summary>Whether a break is only what it looks like when the other process closes its end, or exits.</summary>
    public static bool IsHangUp(Exception error) =>
        error.GetBaseException() switch
        {
            SocketException socket => socket.SocketErrorCode is SocketError.ConnectionReset or SocketError.Shutdown,
            var root => root is IOException,
        };

    /// <summary>Queues a record, which may be written later. After a break it is dropped.</summary>
    public bool Send(Action<BinaryWriter> write) => _outbox.Writer.TryWrite(write);

    /// <summary>
    /// Reads the next record. The end of the connection is an exception too: see <see cref="IsBreak"/>.
    /// </summary>
    public async ValueTask<T> ReceiveAsync<T>(Func<BinaryReader, T> read, CancellationToken cancellation = default)
    {
        await _stream.ReadExactlyAsync(_received.AsMemory(0, sizeof(int)), cancellation).ConfigureAwait(false);
        int length = BinaryPrimitives.ReadInt32LittleEndian(_received);
        if (length is <= 0 or > MostBytes)
        {
            throw new InvalidDataException($"A record claims {length} bytes.");
        }

        if (length > _received.Length)
        {
            _received = new byte[length];
        }

        await _stream.ReadExactlyAsync(_received.AsMemory(0, length), cancellation).ConfigureAwait(false);
        return read(new BinaryReader(new MemoryStream(_received, 0, length)));
    }

    /// <summary>Closes the connection because reading or writing failed. Only the first cause is noted.</summary>
    public void Break(Exception cause)
    {
        if (
            Interlocked.Exchange(ref _hasEnded, 1) == 0
            && cause is not (OperationCanceledException or ObjectDisposedException)
        )
        {
            _noteBreak(cause);
        }

        Dispose();
    }

    /// <summary>Closes the connection once what is queued has been written.</summary>
    public void Dispose()
    {
        _hasEnded = 1;
        if (_outbox.Writer.TryComplete())
        {
            _ = _writing.WaitAsync(Linger).ContinueWith(_ => _stream.Dispose(), TaskScheduler.Default);
        }
    }

    private async Task WriteAllAsync(CancellationToken closing)
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        try
        {
            while (await _outbox.Reader.WaitToReadAsync(closing).ConfigureAwait(false))
            {
                while (_outbox.Reader.TryRead(out var write))
                {
                    buffer.Position = sizeof(int);
                    write(writer);
                    var record = buffer.GetBuffer().AsMemory(0, (int)buffer.Position);
                    BinaryPrimitives.WriteInt32LittleEndian(record.Span, record.Length - sizeof(int));
                    await _stream.WriteAsync(record, closing).ConfigureAwait(false);
                }
            }
        }
        catch (Exception cause)
        {
            // Closing the stream tells the receiving side, which owns the connection.
            Break(cause);
            await _stream.DisposeAsync().ConfigureAwait(false);
        }
    }
}
