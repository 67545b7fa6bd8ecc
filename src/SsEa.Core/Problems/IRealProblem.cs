using SsEa.Problems.Genomes;

namespace SsEa.Problems;

/// <summary>
/// A fitness function over real numbers, each within bounds. Several threads call one instance at once.
/// </summary>
public interface IRealProblem : IProblem
{
    /// <summary>How far from <see cref="IProblem.Optimum"/> a fitness still counts as optimal.</summary>
    double Tolerance => 1e-8;

    /// <summary>The least and the greatest value of a gene.</summary>
    /// <param name="gene">From 0.</param>
    (double Lower, double Upper) BoundsOf(int gene);

    /// <inheritdoc cref="IProblem.Evaluate" path="/summary"/>
    /// <param name="genome">The numbers.</param>
    double Evaluate(ReadOnlySpan<double> genome);

    /// <inheritdoc cref="IProblem.TryWriteOptimum"/>
    bool TryWriteOptimum(Span<double> genome) => false;

    double IProblem.Evaluate(ReadOnlySpan<ulong> genome) => Evaluate(RealGenomes.Genes(genome));

    bool IProblem.TryWriteOptimum(Span<ulong> genome) => TryWriteOptimum(RealGenomes.Genes(genome));
}
