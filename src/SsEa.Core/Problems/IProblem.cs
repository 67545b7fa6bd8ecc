namespace SsEa.Problems;

/// <summary>
/// A fitness function over bit strings of one length. <see cref="IRealProblem"/> and <see cref="IPermutationProblem"/>
/// have other genomes.
/// </summary>
/// <remarks>
/// A genome is packed into 64-bit words: bit i is <c>genome[i / 64] &gt;&gt; (i % 64) &amp; 1</c>, and the bits
/// past <see cref="Length"/> are zero. Several threads call one instance at once.
/// </remarks>
public interface IProblem
{
    /// <summary>The number of genes in a genome.</summary>
    int Length { get; }

    /// <summary>The fitness from which a genome counts as optimal, or null if that is not known.</summary>
    double? Optimum { get; }

    /// <summary>Whether a lower fitness is better. <c>--minimize</c> can say so too.</summary>
    bool IsMinimized => false;

    /// <summary>
    /// A genome's fitness, which depends on nothing but the genome. It is finite, or the worst infinity for a genome
    /// that is infeasible.
    /// </summary>
    /// <param name="genome">The packed bits.</param>
    double Evaluate(ReadOnlySpan<ulong> genome);

    /// <summary>Writes an optimal genome, if one is known. Only planting an optimum needs it.</summary>
    /// <param name="genome">Zeros, to be overwritten.</param>
    bool TryWriteOptimum(Span<ulong> genome) => false;
}
