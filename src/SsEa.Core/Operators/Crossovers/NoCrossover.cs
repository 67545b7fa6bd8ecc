using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Operators.Crossovers;

/// <summary>The paper has no crossover.</summary>
internal sealed class NoCrossover : ICrossover
{
    public static Kind<ICrossover> Kind { get; } =
        new("none", "The child starts as a copy of the neighbour", [], _ => new NoCrossover());

    public string? Lacks(GenomeKind genomes) => null;

    public void Cross(Span<ulong> child, ReadOnlySpan<ulong> mate, GenomeKind genomes, NodeDraws random) { }
}
