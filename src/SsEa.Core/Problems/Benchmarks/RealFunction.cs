using System.Runtime.CompilerServices;
using SsEa.Problems.Genomes;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>A function of reals to minimise, whose least value is 0.</summary>
/// <param name="spec">Its spec.</param>
/// <param name="genomes">Its dimension, bounds and tolerance.</param>
/// <param name="formula">The function.</param>
/// <param name="best">Every gene of the optimal genome.</param>
internal sealed class RealFunction(
    string spec,
    RealGenomes genomes,
    Func<ReadOnlySpan<double>, double> formula,
    double best
) : IRealProblem, INamedProblem, IHasGenomeKind
{
    public string Spec => spec;

    public GenomeKind Genomes => genomes;

    public int Length => genomes.Length;

    public double? Optimum => 0;

    public double Tolerance => genomes.Tolerance;

    public bool IsMinimized => true;

    public bool HasManyValues => true;

    public static Kind<IProblem> KindOf(
        string name,
        string summary,
        (double Lower, double Upper) bounds,
        Func<ReadOnlySpan<double>, double> formula,
        double best = 0,
        int fewestGenes = 1
    ) =>
        new(
            name,
            Values.Invariant($"Minimised: {summary}, over reals from {bounds.Lower} to {bounds.Upper}"),
            [
                new("d", "30", "dimensions"),
                new("tolerance", RealGenomes.DefaultTolerance, "a fitness up to this is optimal"),
            ],
            arguments =>
            {
                int length = arguments.Integer("d", fewestGenes, Limits.Genes);
                double tolerance = arguments.Number("tolerance", 0, Limits.Fitness);
                return new RealFunction(
                    Values.Invariant($"{name}:d={length},tolerance={RealGenomes.TextOfTolerance(tolerance)}"),
                    new RealGenomes(length, [bounds.Lower], [bounds.Upper], tolerance),
                    formula,
                    best
                );
            }
        )
        {
            YieldsToPlugins = true,
        };

    public (double Lower, double Upper) BoundsOf(int gene) => (genomes.Lower[gene], genomes.Upper[gene]);

    public double Evaluate(ReadOnlySpan<double> genome) => formula(genome);

    [MethodImpl(Compile.Stage)]
    public double Evaluate(ReadOnlySpan<ulong> genome) => formula(RealGenomes.Genes(genome));

    public bool TryWriteOptimum(Span<double> genome)
    {
        genome.Fill(best);
        return true;
    }
}
