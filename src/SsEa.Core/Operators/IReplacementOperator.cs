namespace SsEa.Operators;

/// <summary>A replacement of your own.</summary>
/// <inheritdoc cref="ISelectionOperator" path="/remarks"/>
public interface IReplacementOperator
{
    /// <summary>Whether a child takes its node's place.</summary>
    /// <param name="childFitness">In the problem's own values.</param>
    /// <param name="ownFitness">That of the genome which the node has.</param>
    /// <param name="context">The random draws, and facts of the run.</param>
    bool Accepts(double childFitness, double ownFitness, OperatorContext context);
}
