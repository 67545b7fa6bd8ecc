using System.Runtime.CompilerServices;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Crossovers;

/// <summary>Eshelman and Schaffer's BLX-α.</summary>
internal sealed class BlendCrossover(double alpha) : ICrossover
{
    public static Kind<ICrossover> Kind { get; } =
        new(
            "blend",
            "Reals: each gene is uniform between the two, and somewhat beyond",
            [new("alpha", "0.5", "how far beyond each, as a share of their distance")],
            arguments => new BlendCrossover(arguments.Number("alpha", 0, 1000))
        );

    public double Alpha => alpha;

    public string? Lacks(GenomeKind genomes) => genomes is RealGenomes ? null : "reals";

    [MethodImpl(Compile.Stage)]
    public void Cross(Span<ulong> child, ReadOnlySpan<ulong> mate, GenomeKind genomes, NodeDraws random)
    {
        var reals = (RealGenomes)genomes;
        var genes = RealGenomes.Genes(child);
        var others = RealGenomes.Genes(mate);
        var words = random.Words(Purpose.Crossover, genes.Length);

        for (int gene = 0; gene < genes.Length; gene++)
        {
            double share = ((1 + (2 * alpha)) * Variates.Fraction(words[gene])) - alpha;
            genes[gene] = reals.Clip(gene, genes[gene] + (share * (others[gene] - genes[gene])));
        }
    }
}
