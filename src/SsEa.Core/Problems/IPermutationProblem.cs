using SsEa.Problems.Genomes;

namespace SsEa.Problems;

/// <summary>
/// A fitness function over the orders of the numbers from 0 to <see cref="IProblem.Length"/> − 1. Several threads call
/// one instance at once.
/// </summary>
public interface IPermutationProblem : IProblem
{
    /// <inheritdoc cref="IProblem.Evaluate" path="/summary"/>
    /// <param name="genome">The numbers in their order.</param>
    double Evaluate(ReadOnlySpan<int> genome);

    /// <inheritdoc cref="IProblem.TryWriteOptimum"/>
    bool TryWriteOptimum(Span<int> genome) => false;

    double IProblem.Evaluate(ReadOnlySpan<ulong> genome) => Evaluate(Permutations.Genes(genome, Length));

    bool IProblem.TryWriteOptimum(Span<ulong> genome) => TryWriteOptimum(Permutations.Genes(genome, Length));
}
