using System.Runtime.CompilerServices;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Selections;

/// <summary>The strongest selection that a neighbourhood allows.</summary>
internal sealed class BestSelection : ISelection
{
    public static Kind<ISelection> Kind { get; } =
        new("best", "The fittest neighbour; of several, one at random", [], _ => new BestSelection());

    public bool UsesEdgeWeights => false;

    [MethodImpl(Compile.Stage)]
    public int Select(INeighbours neighbours, SelectionDraws random) => neighbours.PickFittest(random.Word(0));
}
