namespace SsEa.Operators;

/// <summary>A rule of your own by which edge weights follow the fitness, in the place of Eq. 13.</summary>
/// <inheritdoc cref="ISelectionOperator" path="/remarks"/>
public interface IWeightRule
{
    /// <summary>Changes the weights of one node, after each generation from 1 on.</summary>
    /// <param name="weights">
    /// One for each neighbour, in the order of their numbers. Afterwards each is clamped to the range from 0 to 1, and
    /// rounded to nine decimal places.
    /// </param>
    /// <param name="neighbourFitness">That of the same neighbours, in the problem's own values.</param>
    /// <param name="ownFitness">That of the node.</param>
    /// <param name="alpha">The run's α after that generation. The rule is called even if it is 0.</param>
    /// <param name="context">The random draws, and facts of the run.</param>
    void Update(
        Span<double> weights,
        ReadOnlySpan<double> neighbourFitness,
        double ownFitness,
        double alpha,
        OperatorContext context
    );
}
