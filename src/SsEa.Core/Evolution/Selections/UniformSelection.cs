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
        var (draws, parents, arcStarts) = (block.PickDraws, block.Parents, _arcStarts.From(block.First));
        for (nint place = 0, count = block.Count; place < count; place += Lanes.Count)
        {
            var start = arcStarts.Load(place);
            parents.Store(place, start + RandomStream.Below(draws.Load(place), arcStarts.Load(place + 1) - start));
        }

        _arcs.Lookup(parents, block.Count, parents);
    }
}
