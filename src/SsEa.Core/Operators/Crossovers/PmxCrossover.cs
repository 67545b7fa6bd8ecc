using System.Runtime.CompilerServices;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Crossovers;

/// <summary>
/// Goldberg and Lingle's partially mapped crossover. The other's genes keep their places. One that the middle has
/// already gives way to the other's gene at that place of the middle, and so on.
/// </summary>
internal sealed class PmxCrossover : PermutationCrossover
{
    public static Kind<ICrossover> Kind { get; } =
        new(
            "pmx",
            "Permutations: a middle from one, and the rest in the other's places where they can be",
            [],
            _ => new PmxCrossover()
        );

    [MethodImpl(Compile.Stage)]
    protected override void FillRest(Span<int> child, ReadOnlySpan<int> other, Segment middle, ReadOnlySpan<int> places)
    {
        Map(other[..middle.From], child, other, places);
        Map(other[middle.To..], child[middle.To..], other, places);
    }

    [MethodImpl(Compile.Inline)]
    private static void Map(
        ReadOnlySpan<int> genes,
        Span<int> mapped,
        ReadOnlySpan<int> other,
        ReadOnlySpan<int> places
    )
    {
        for (int place = 0; place < genes.Length; place++)
        {
            int gene = genes[place];
            while (places[gene] != Outside)
            {
                gene = other[places[gene]];
            }

            mapped[place] = gene;
        }
    }
}
