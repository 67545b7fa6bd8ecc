using System.IO.Compression;

namespace SsEa.Files.Text;

/// <summary>
/// Unpacks gzip, and ends early with a <see cref="Fault"/> if the data is damaged, cut short or a bomb.
/// </summary>
/// <remarks>
/// <see cref="GZipStream"/> takes a cut for the end, unless a switch is set for the whole process before its first
/// use. So one more gzip member follows the file's own, and it unpacks to the seal only if those were whole.
/// </remarks>
internal sealed class Gunzip : ForwardStream
{
    /// <summary>How many times its own size gzip may unpack to. A bomb reaches about 1000.</summary>
    private const int Inflation = 200;

    /// <summary>Up to this many unpacked bytes, any inflation is allowed.</summary>
    private const int FreelyInflated = 1 << 24;

    private const string Damaged = "the gzip data is cut short or damaged. Fetch or pack the file again";

    private readonly Sealed _packed;
    private long _unpacked;
    private bool _isOver;

    public Gunzip(Stream packed)
        : this(new Sealed(packed)) { }

    private Gunzip(Sealed packed)
        : base(new GZipStream(packed, CompressionMode.Decompress)) => _packed = packed;

    /// <summary>Why the data ended early. It is left to the reader to say so, who knows the line.</summary>
    public string? Fault { get; private set; }

    private static ReadOnlySpan<byte> Seal => "the file was whole"u8;

    public override int Read(Span<byte> buffer)
    {
        if (_isOver || buffer.IsEmpty)
        {
            return 0;
        }

        try
        {
            int read = Source.Read(buffer);
            if (read == 0 || _packed.IsAtSeal)
            {
                using var rest = new MemoryStream();
                rest.Write(buffer[..read]);
                Source.CopyTo(rest);
                return End(Seal.SequenceEqual(rest.ToArray()) ? null : Damaged);
            }

            _unpacked += read;
            return _unpacked <= Math.Max(FreelyInflated, Inflation * _packed.Count)
                ? read
                : End($"the file unpacks to over {Inflation} times its size. If you trust it, unpack it");
        }
        catch (InvalidDataException)
        {
            return End(Damaged);
        }
    }

    private int End(string? fault)
    {
        _isOver = true;
        Fault = fault;
        return 0;
    }

    private sealed class Sealed(Stream file) : ForwardStream(file)
    {
        private MemoryStream? _seal;

        public long Count { get; private set; }

        public bool IsAtSeal => _seal is not null;

        public override int Read(Span<byte> buffer)
        {
            if (_seal is null && Source.Read(buffer) is > 0 and var read)
            {
                Count += read;
                return read;
            }

            return (_seal ??= PackSeal()).Read(buffer);
        }

        private static MemoryStream PackSeal()
        {
            var member = new MemoryStream();
            using (var gzip = new GZipStream(member, CompressionLevel.Optimal, leaveOpen: true))
            {
                gzip.Write(Seal);
            }

            member.Position = 0;
            return member;
        }
    }
}
