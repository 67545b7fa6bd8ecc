using System.Runtime.CompilerServices;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Crossovers;

/// <summary>Either genome gives the middle, and the other both ends.</summary>
internal sealed class TwoPointCrossover : ICrossover
{
    public static Kind<ICrossover> Kind { get; } =
        new(
            "two-point",
            "Bits or reals: the genes between two random cuts come from one, and the rest from the other",
            [],
            _ => new TwoPointCrossover()
        );

    public string? Lacks(GenomeKind genomes) =>
        genomes is (BitStrings or RealGenomes) and { Length: >= 3 } ? null : "at least 3 bits or reals";

    [MethodImpl(Compile.Stage)]
    public void Cross(Span<ulong> child, ReadOnlySpan<ulong> mate, GenomeKind genomes, NodeDraws random) =>
        Segment.BetweenTwoCuts(genomes.Length, random).Splice(child, mate, genomes);
}
