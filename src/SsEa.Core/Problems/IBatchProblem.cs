namespace SsEa.Problems;

/// <summary>
/// A problem that is quicker at many genomes at once than at one after another.
/// </summary>
internal interface IBatchProblem : IProblem
{
    /// <param name="genomes">The genomes, end to end.</param>
    /// <param name="fitness">Gets the fitness of each.</param>
    void EvaluateAll(ReadOnlySpan<ulong> genomes, Span<double> fitness);
}
