using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Selections;

/// <summary>
/// Linear ranking: of c candidates, the worst has the weight 0 and the best c − 1. Equals share theirs.
/// </summary>
/// <remarks>The fitter of two different candidates has just these chances, and needs no sorting.</remarks>
internal sealed class RankSelection : ISelection
{
    public static Kind<ISelection> Kind { get; } =
        new("rank", "By weights from 0 for the worst neighbour up to the best", [], _ => new RankSelection());

    public bool UsesEdgeWeights => false;

    [MethodImpl(Compile.Stage)]
    public int Select(INeighbours neighbours, SelectionDraws random)
    {
        int count = neighbours.Count;
        var (one, other) = count == 1 ? (0, 0) : Variates.TwoOf(count, random.Word(0), random.Word(1));
        int first = neighbours[one];
        int second = neighbours[other];
        return neighbours.FitnessOf(second) > neighbours.FitnessOf(first) ? second : first;
    }
}
