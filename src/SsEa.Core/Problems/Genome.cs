using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SsEa.Vectors;

namespace SsEa.Problems;

/// <summary>Operations on bit strings packed as <see cref="IProblem"/> describes.</summary>
internal static class Genome
{
    public static int Words(int length) => (length + 63) / 64;

    /// <summary>The bits of the last word that belong to the genome. A shift takes its count modulo 64.</summary>
    public static ulong LastWordMask(int length) => ulong.MaxValue >> -length;

    [MethodImpl(Compile.Inline)]
    public static int Bit(ReadOnlySpan<ulong> genome, int position) => (int)(genome[position >>> 6] >> position) & 1;

    [MethodImpl(Compile.Inline)]
    public static void Flip(Span<ulong> genome, int position) => genome[position >>> 6] ^= 1UL << position;

    /// <summary>Returns true, as <see cref="IProblem.TryWriteOptimum"/> does where this genome is optimal.</summary>
    public static bool FillWithOnes(Span<ulong> genome, int length)
    {
        genome.Fill(ulong.MaxValue);
        genome[^1] = LastWordMask(length);
        return true;
    }

    [MethodImpl(Compile.Inline)]
    public static int CountOnes(ReadOnlySpan<ulong> genome)
    {
        // Two words at a time halve the loop's own work, which is as much as the counting.
        int ones = genome.Length % 2 == 0 ? 0 : BitOperations.PopCount(genome[^1]);
        foreach (ref readonly var pair in MemoryMarshal.Cast<ulong, WordPair>(genome))
        {
            ones += BitOperations.PopCount(pair.First) + BitOperations.PopCount(pair.Second);
        }

        return ones;
    }

    /// <summary>The ones among <paramref name="count"/> bits from <paramref name="start"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public static int CountOnes(ReadOnlySpan<ulong> genome, int start, int count)
    {
        int end = start + count,
            index = start >>> 6,
            ones = 0;
        ulong word = genome[index] & (ulong.MaxValue << start);
        for (int last = (end - 1) >>> 6; index < last; word = genome[++index])
        {
            ones += BitOperations.PopCount(word);
        }

        // Shifting by -end, modulo 64, drops the bits from the end on.
        return ones + BitOperations.PopCount(word << -end);
    }

    /// <summary>The number of bits in which two genomes differ.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Distance(ReadOnlySpan<ulong> one, ReadOnlySpan<ulong> other)
    {
        int distance = 0;
        for (int word = 0; word < one.Length; word++)
        {
            distance += BitOperations.PopCount(one[word] ^ other[word]);
        }

        return distance;
    }

    /// <summary>128 bits that stand for the genome wherever optima are told apart.</summary>
    public static UInt128 HashOf(ReadOnlySpan<ulong> genome) => XxHash128.HashToUInt128(MemoryMarshal.AsBytes(genome));

    /// <summary>The genome that <see cref="Format"/> wrote.</summary>
    public static ulong[] Parse(string text)
    {
        ulong[] genome = new ulong[Words(text.Length)];
        for (int position = 0; position < text.Length; position++)
        {
            genome[position >>> 6] |= (ulong)(text[position] - '0') << position;
        }

        return genome;
    }

    /// <summary>The genome as zeros and ones, bit 0 first.</summary>
    public static string Format(ReadOnlySpan<ulong> genome, int length) =>
        string.Create(length, genome, static (text, words) =>
        {
            for (int position = 0; position < text.Length; position++)
            {
                text[position] = (char)('0' + Bit(words, position));
            }
        });

    private readonly record struct WordPair(ulong First, ulong Second);
}
