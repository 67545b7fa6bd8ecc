using System.Runtime.CompilerServices;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Crossovers;

/// <summary>Deb and Agrawal's simulated binary crossover. Each gene is that of either of its two children.</summary>
internal sealed class SbxCrossover(double eta) : ICrossover
{
    public static Kind<ICrossover> Kind { get; } =
        new(
            "sbx",
            "Reals: simulated binary crossover; each gene lies near that of either",
            [new("eta", "15", "the higher, the nearer")],
            arguments => new SbxCrossover(arguments.Number("eta", 0, 1e6))
        );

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
            int word = words[gene];
            double u = Variates.Fraction(word);
            double spread = PortableMath.Pow(u < 0.5 ? 2 * u : 1 / (2 * (1 - u)), 1 / (eta + 1));
            double offset = spread * (genes[gene] - others[gene]) / 2;
            double middle = (genes[gene] + others[gene]) / 2;
            genes[gene] = reals.Clip(gene, (word & 1) == 1 ? middle + offset : middle - offset);
        }
    }
}
