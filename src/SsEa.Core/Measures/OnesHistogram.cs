using System.Runtime.CompilerServices;
using SsEa.Vectors;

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

    [MethodImpl(Compile.Stage)]
    public static OnesHistogram Merge(PartitionCounts[] partitions)
    {
        var fewest = int.MaxValue;
        int end = 0;
        foreach (var partition in partitions)
        {
            fewest = Math.Min(fewest, partition.Ones.Fewest);
            end = Math.Max(end, partition.Ones.Fewest + partition.Ones.Counts.Length);
        }

        int[] sums = new int[end - fewest];
        foreach (var partition in partitions)
        {
            var first = partition.Ones.Fewest - fewest;
            var counts = partition.Ones.Counts;
            for (int i = 0; i < counts.Length; i++)
            {
                sums[first + i] += counts[i];
            }
        }

        return new OnesHistogram(fewest, sums);
    }

    /// <summary>The genotypic entropy (Eq. 7).</summary>
    public double Entropy(int nodes) => Measures.Entropy.Of(Counts, nodes);
}
