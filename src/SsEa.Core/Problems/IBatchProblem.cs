namespace SsEa.Problems;

/// <summary>
/// A problem for which asking costs much more than answering, so that it is asked for many genomes at once.
/// </summary>
internal interface IBatchProblem : IProblem
{
    /// <param name="genomes">The genomes, end to end.</param>
    /// <param name="fitness">Gets the fitness of each.</param>
    void EvaluateAll(ReadOnlySpan<ulong> genomes, Span<double> fitness);
}
