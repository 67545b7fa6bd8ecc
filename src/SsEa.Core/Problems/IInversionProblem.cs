namespace SsEa.Problems;

/// <summary>A problem of permutations that can say what an inversion changes, without making it.</summary>
internal interface IInversionProblem : IPermutationProblem
{
    /// <summary>
    /// Exactly what reversing the genes from one place up to and including a later one adds to the fitness.
    /// </summary>
    double GainOfInversion(ReadOnlySpan<int> genome, int first, int last);
}
