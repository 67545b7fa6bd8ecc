namespace SsEa.Operators;

/// <summary>A mutation of your own.</summary>
/// <typeparam name="TGene"><c>bool</c> for bits, <c>double</c> for reals, or <c>int</c> for permutations.</typeparam>
/// <inheritdoc cref="ISelectionOperator" path="/remarks"/>
public interface IMutationOperator<TGene>
{
    /// <summary>Changes a child. Reals are clipped to their bounds afterwards.</summary>
    /// <param name="child">The genome to change.</param>
    /// <param name="context">The random draws, and facts of the run.</param>
    void Mutate(Span<TGene> child, OperatorContext context);
}
