using System.Runtime.CompilerServices;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Operators.Crossovers;

/// <summary>The genes between two cuts, and who gives them to the child. The other genome gives the rest.</summary>
/// <param name="From">The first gene.</param>
/// <param name="To">The one after the last.</param>
/// <param name="IsParents">Whether the parent gives them, rather than the mate.</param>
internal readonly record struct Segment(int From, int To, bool IsParents)
{
    /// <summary>
    /// Two different cuts from 1 to length − 1. Their words' high bits decide them, which leaves a low bit for the
    /// side.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static Segment BetweenTwoCuts(int length, NodeDraws random)
    {
        int second = random.Word(Purpose.Crossover, 1);
        var (one, other) = Variates.TwoOf(length - 1, random.Word(Purpose.Crossover, 0), second);
        return new Segment(1 + Math.Min(one, other), 1 + Math.Max(one, other), (second & 1) == 1);
    }

    /// <summary>Turns a copy of the parent's bits or reals into the child.</summary>
    [MethodImpl(Compile.Inline)]
    public void Splice(Span<ulong> child, ReadOnlySpan<ulong> mate, GenomeKind genomes)
    {
        int bitsOfAGene = genomes is BitStrings ? 1 : 64;
        int from = From * bitsOfAGene;
        int to = To * bitsOfAGene;
        ulong inversion = 0 - (IsParents ? 1UL : 0);
        for (int word = 0; word < child.Length; word++)
        {
            ulong taken = BitsBelow(to, word) ^ BitsBelow(from, word) ^ inversion;
            child[word] ^= (child[word] ^ mate[word]) & taken;
        }
    }

    /// <summary>A word's bits that lie before a position. It has no branch, as the cuts cannot be predicted.</summary>
    [MethodImpl(Compile.Inline)]
    private static ulong BitsBelow(int position, int word)
    {
        // Each shift gives all ones if its word is before, or not after, the one that holds the position.
        long wordsAhead = word - (position >> 6);
        return (ulong)(wordsAhead >> 63) | ((ulong)((wordsAhead - 1) >> 63) & ((1UL << position) - 1));
    }
}
