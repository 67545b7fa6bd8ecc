namespace SsEa.Operators;

/// <summary>A crossover of your own.</summary>
/// <typeparam name="TGene"><c>bool</c> for bits, <c>double</c> for reals, or <c>int</c> for permutations.</typeparam>
/// <inheritdoc cref="ISelectionOperator" path="/remarks"/>
public interface ICrossoverOperator<TGene>
{
    /// <summary>Makes one child. Reals are clipped to their bounds afterwards.</summary>
    /// <param name="child">A copy of the parent, to be changed.</param>
    /// <param name="mate">The other genome.</param>
    /// <param name="context">The random draws, and facts of the run.</param>
    void Cross(Span<TGene> child, ReadOnlySpan<TGene> mate, OperatorContext context);
}
