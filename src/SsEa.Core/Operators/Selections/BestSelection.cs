using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Operators.Selections;

/// <summary>The strongest selection that a neighbourhood allows.</summary>
internal sealed class BestSelection : ISelection
{
    public static Kind<ISelection> Kind { get; } =
        new("best", "The fittest neighbour; of several, one at random", [], _ => new BestSelection());

    public bool UsesEdgeWeights => false;

    public int Select(INeighbours neighbours, NodeDraws random) =>
        neighbours.PickFittest(random.Word(Purpose.Breeding, 0));
}
