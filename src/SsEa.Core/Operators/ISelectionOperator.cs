namespace SsEa.Operators;

/// <summary>A selection of your own.</summary>
/// <remarks>
/// Each partition has its own instance, and calls it on one thread at a time. What it does must depend on nothing but
/// its constructor's arguments and those of the call. <c>docs/operators.md</c> has an example.
/// </remarks>
public interface ISelectionOperator
{
    /// <summary>
    /// Whether it calls <see cref="Candidates.PickAtRandom"/>. If not, α would do nothing, and is refused.
    /// </summary>
    bool UsesEdgeWeights => false;

    /// <summary>Returns the index of the selected candidate.</summary>
    /// <param name="candidates">The node's neighbours, and with <c>self=true</c> the node itself.</param>
    /// <param name="context">The random draws, and facts of the run.</param>
    int Choose(Candidates candidates, OperatorContext context);
}
