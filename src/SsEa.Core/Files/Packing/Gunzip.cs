using System.IO.Compression;

namespace SsEa.Files.Packing;

/// <summary>
/// Unpacks gzip, and throws an <see cref="InvalidDataException"/> if the data is damaged or cut short.
/// </summary>
/// <remarks>
/// <see cref="GZipStream"/> takes a cut for the end, unless a switch is set for the whole process before its first
/// use. So one more gzip member follows the file's own, and it unpacks to the seal only if those were whole.
/// </remarks>
internal sealed class Gunzip : ForwardStream
{
    private readonly Sealed _packed;

    public Gunzip(Stream packed)
        : this(new Sealed(packed)) { }

    private Gunzip(Sealed packed)
        : base(new GZipStream(packed, CompressionMode.Decompress)) => _packed = packed;

    private static ReadOnlySpan<byte> Seal => "the file was whole"u8;

    public override int Read(Span<byte> buffer)
    {
        int read = Source.Read(buffer);
        if (read > 0 && !_packed.IsAtSeal)
        {
            return read;
        }

        using var rest = new MemoryStream();
        rest.Write(buffer[..read]);
        Source.CopyTo(rest);
        return Seal.SequenceEqual(rest.ToArray()) ? 0 : throw new InvalidDataException("The seal is broken.");
    }

    private sealed class Sealed(Stream file) : ForwardStream(file)
    {
        private MemoryStream? _seal;

        public bool IsAtSeal => _seal is not null;

        public override int Read(Span<byte> buffer) =>
            _seal is null && Source.Read(buffer) is > 0 and var read ? read : (_seal ??= PackSeal()).Read(buffer);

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
