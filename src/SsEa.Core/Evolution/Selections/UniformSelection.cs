using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Selections;

/// <summary>Every neighbour is as likely as any other (Eq. 1).</summary>
internal sealed class UniformSelection(Subgraph graph) : ISelection
{
    private readonly Column<int> _arcStarts = new(graph.ArcStarts);
    private readonly Column<int> _arcs = new(graph.Arcs);

    [MethodImpl(Compile.Stage)]
    public void Pick(Block block, Steering steering)
    {
        var (draws, parents, arcStarts, arcs) = (block.PickDraws, block.Parents, _arcStarts, _arcs);
        uint start = (uint)arcStarts[block.First];
        for (nint place = 0, next = block.First + 1, count = block.Count; place < count; place++)
        {
            uint end = (uint)arcStarts[next + place];
            parents[place] = arcs[(nint)(start + RandomStream.Below(draws[place], end - start))];
            start = end;
        }
    }
}
