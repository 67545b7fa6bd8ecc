namespace SsEa.Problems;

/// <summary>
/// A problem that can score a mutant from its parent and the flipped bits, so that the many mutants that lose are
/// never built. This is only a fast path: it must not change any fitness.
/// </summary>
public interface IIncrementalProblem : IProblem
{
    /// <summary>
    /// Exactly what <see cref="IProblem.Evaluate"/> would give for the parent with these bits flipped.
    /// </summary>
    /// <param name="parent">The genome before the flips.</param>
    /// <param name="parentFitness">Its fitness.</param>
    /// <param name="flips">From 1 to 16 distinct bit positions, in no order. More go through Evaluate.</param>
    double EvaluateFlips(ReadOnlySpan<ulong> parent, double parentFitness, ReadOnlySpan<int> flips);
}
