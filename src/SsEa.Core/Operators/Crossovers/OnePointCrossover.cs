using System.Runtime.CompilerServices;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Crossovers;

/// <summary>The first random word places the cut, and the second says who gives the head.</summary>
internal sealed class OnePointCrossover : ICrossover
{
    public static Kind<ICrossover> Kind { get; } =
        new(
            "one-point",
            "Bits or reals: the genes before a random cut come from one, and the rest from the other",
            [],
            _ => new OnePointCrossover()
        );

    public string? Lacks(GenomeKind genomes) => genomes is BitStrings or RealGenomes ? null : "bits or reals";

    [MethodImpl(Compile.Stage)]
    public void Cross(Span<ulong> child, ReadOnlySpan<ulong> mate, GenomeKind genomes, NodeDraws random)
    {
        int cut = 1 + random.Below(Purpose.Crossover, 0, genomes.Length - 1);
        bool parentGivesHead = random.Below(Purpose.Crossover, 1, 2) == 1;
        new Segment(0, cut, parentGivesHead).Splice(child, mate, genomes);
    }
}
