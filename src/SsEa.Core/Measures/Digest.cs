using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace SsEa.Measures;

/// <summary>A fingerprint of a population: the sum of a hash for each node, so its parts add up in any order.</summary>
internal readonly record struct Digest(UInt128 Sum)
{
    public static Digest operator +(Digest left, Digest right) => new(left.Sum + right.Sum);

    /// <summary>XXH3's 128-bit hash of the genome's words, with the node's id as the seed.</summary>
    public static Digest Of(int node, ReadOnlySpan<ulong> genome) =>
        new(XxHash128.HashToUInt128(MemoryMarshal.AsBytes(genome), node));

    public static Digest Of(IEnumerable<Digest> parts) => parts.Aggregate((sum, part) => sum + part);

    public override string ToString() => Sum.ToString("x32", CultureInfo.InvariantCulture);
}
