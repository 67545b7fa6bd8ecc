using System.Runtime.CompilerServices;
using SsEa.Operators.Selections;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Selections;

/// <summary>Any selection, such as a plugin's.</summary>
internal sealed class NodeByNodeSelection(ISelection selection, Neighbourhood neighbourhood, NodeDraws random)
    : IBlockSelection
{
    [MethodImpl(Compile.Stage)]
    public void Select(Block block, int generation, bool isOfMate, Column<int> selected)
    {
        for (int place = 0, cell = block.First; place < block.Count; place++, cell++)
        {
            random.MoveTo(generation, cell);
            selected[place] = selection.Select(
                neighbourhood.Of(generation, cell),
                new SelectionDraws(random, isOfMate)
            );
        }
    }
}
