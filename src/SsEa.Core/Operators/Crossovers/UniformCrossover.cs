using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Crossovers;

/// <summary>Each one of a random mask keeps the parent's gene, and each zero takes the mate's.</summary>
internal sealed class UniformCrossover : ICrossover
{
    public static Kind<ICrossover> Kind { get; } =
        new(
            "uniform",
            "Bits or reals: each gene comes from either with equal probability",
            [],
            _ => new UniformCrossover()
        );

    public string? Lacks(GenomeKind genomes) => genomes is BitStrings or RealGenomes ? null : "bits or reals";

    [MethodImpl(Compile.Stage)]
    public void Cross(Span<ulong> child, ReadOnlySpan<ulong> mate, GenomeKind genomes, NodeDraws random)
    {
        bool isBits = genomes is BitStrings;
        var words = random.Words(Purpose.Crossover, 2 * Genome.Words(genomes.Length));
        for (int word = 0; word < child.Length; word++)
        {
            // A real fills a word, so its one bit of the mask is spread over all 64.
            ulong kept = isBits ? words.Draw(word) : 0 - ((words.Draw(word / 64) >> word) & 1);
            child[word] = (child[word] & kept) | (mate[word] & ~kept);
        }
    }
}
