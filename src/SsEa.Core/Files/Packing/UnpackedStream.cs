namespace SsEa.Files.Packing;

/// <summary>
/// Unpacks a stream, and ends early with a <see cref="Fault"/> if the data is damaged, cut short or a bomb.
/// </summary>
internal sealed class UnpackedStream(Stream packed, Compression compression, CountedStream origin)
    : ForwardStream(packed)
{
    private Stream? _decoder;
    private long _count;
    private bool _isOver;

    /// <summary>Why the data ended early. It is left to the reader to say so, who knows the line.</summary>
    public string? Fault { get; private set; }

    public static string Damaged(string kind) =>
        $"the {kind} data is cut short or damaged. Fetch or pack the file again";

    /// <summary>The libraries meet damaged data with errors of any type, such as an index out of range.</summary>
    public static bool IsDamage(Exception error) => error is not (OutOfMemoryException or InputException);

    public override int Read(Span<byte> buffer)
    {
        if (_isOver || buffer.IsEmpty)
        {
            return 0;
        }

        try
        {
            int read = (_decoder ??= compression.Unpack(Source)).Read(buffer);
            _count += read;
            return read == 0 ? End(null)
                : origin.Allows(_count) ? read
                : End(CountedStream.TooLarge);
        }
        catch (Exception error) when (IsDamage(error))
        {
            return End(Damaged(compression.Name));
        }
    }

    protected override void Dispose(bool disposing)
    {
        _decoder?.Dispose();
        base.Dispose(disposing);
    }

    private int End(string? fault)
    {
        _isOver = true;
        Fault = fault;
        return 0;
    }
}
