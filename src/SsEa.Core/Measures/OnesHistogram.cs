namespace SsEa.Measures;

/// <summary>How many nodes are at each Hamming distance from the all-zero string.</summary>
/// <param name="Fewest">The distance of the first count.</param>
/// <param name="Counts">The counts up to the greatest distance.</param>
internal sealed record OnesHistogram(int Fewest, int[] Counts)
{
    public static OnesHistogram Of(ReadOnlySpan<int> tally)
    {
        int fewest = tally.IndexOfAnyExcept(0);
        return new OnesHistogram(fewest, tally[fewest..(tally.LastIndexOfAnyExcept(0) + 1)].ToArray());
    }

    public static OnesHistogram Merge(OnesHistogram left, OnesHistogram right)
    {
        int fewest = Math.Min(left.Fewest, right.Fewest);
        int[] counts = new int[Math.Max(left.Fewest + left.Counts.Length, right.Fewest + right.Counts.Length) - fewest];
        left.Counts.CopyTo(counts, left.Fewest - fewest);
        for (int i = 0; i < right.Counts.Length; i++)
        {
            counts[right.Fewest - fewest + i] += right.Counts[i];
        }

        return new OnesHistogram(fewest, counts);
    }

    /// <summary>The genotypic entropy (Eq. 7).</summary>
    public double Entropy(int nodes) => Measures.Entropy.Of(Counts, nodes);
}
