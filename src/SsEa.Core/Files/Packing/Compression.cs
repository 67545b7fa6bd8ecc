using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;

namespace SsEa.Files.Packing;

/// <summary>A way to pack one stream of bytes.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Extension">What it adds to a file's name.</param>
/// <param name="Unpack">Opens the unpacked bytes, which own the packed ones.</param>
internal sealed record Compression(string Name, string Extension, Func<Stream, Stream> Unpack)
{
    private static readonly Compression Gzip = new("gzip", ".gz", packed => new Gunzip(packed));
    private static readonly Compression Bzip2 = new("bzip2", ".bz2", packed => new JoinedStreams(packed, one =>
        BZip2Stream.Create(one, CompressionMode.Decompress, decompressConcatenated: false)
    ));
    private static readonly Compression Xz = new("xz", ".xz", packed => new JoinedStreams(packed, one => new XZStream(
        one
    )));
    private static readonly Compression Zstd = new("zstd", ".zst", packed => new DecompressionStream(
        packed,
        leaveOpen: false
    ));

    /// <summary>The one that a file's first bytes show.</summary>
    public static Compression? Of(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x1F, 0x8B, ..] => Gzip,
            [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..] => Bzip2,
            [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..] => Xz,
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => Zstd,
            _ => null,
        };

    /// <summary>The one that a file's name shows.</summary>
    public static Compression? OfPath(string path) =>
        Array.Find([Gzip, Bzip2, Xz, Zstd], each => path.EndsWith(each.Extension, StringComparison.OrdinalIgnoreCase));
}
