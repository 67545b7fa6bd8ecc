using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Selections;

/// <summary>Uniform selection on the complete graph, by arithmetic instead of stored arcs.</summary>
internal sealed class PanmicticSelection(Subgraph graph) : ISelection
{
    [MethodImpl(Compile.Stage)]
    public void Pick(Block block, Steering steering)
    {
        var (draws, parents, count, others) = (block.PickDraws, block.Parents, block.Count, (uint)graph.GraphNodes - 1);
        for (nint place = 0; place < count; place++)
        {
            parents[place] = (int)RandomStream.Below(draws[place], others);
        }

        // A lone node has no other to pick, and its "rank" 0 is itself.
        if (others > 0)
        {
            RanksToCells(block);
        }
    }

    /// <summary>Turns ranks among the other nodes into ids, and ids into cells as <see cref="Subgraph.NodeIn"/> has them.</summary>
    [MethodImpl(Compile.Stage)]
    private void RanksToCells(Block block)
    {
        var parents = block.Parents;
        Vector<int> firstOwn = new(graph.Nodes[0]), own = new(graph.Nodes.Length);
        var chooser = firstOwn + new Vector<int>(block.First) + Vector<int>.Indices;
        for (nint place = 0, count = block.Count; place < count; place += Lanes.Count)
        {
            var rank = parents.Load(place);
            var id = rank - Vector.GreaterThanOrEqual(rank, chooser);
            var fromOwnOn = Vector.ConditionalSelect(Vector.LessThan(id, firstOwn + own), id - firstOwn, id);
            parents.Store(place, Vector.ConditionalSelect(Vector.LessThan(id, firstOwn), id + own, fromOwnOn));
            chooser += new Vector<int>(Lanes.Count);
        }
    }
}
