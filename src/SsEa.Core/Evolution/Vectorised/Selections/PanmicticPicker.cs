using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Selections;

/// <summary>Uniform selection on the complete graph, by arithmetic instead of stored arcs.</summary>
internal sealed class PanmicticPicker(Subgraph graph) : IParentPicker
{
    /// <summary>
    /// Draws a rank among the other nodes, turns it into an id, and that into a cell as <see cref="Subgraph.NodeIn"/>
    /// has them.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void Pick(Block block, Column<int> words, Column<int> picks, int generation)
    {
        Vector<int> others = new(graph.GraphNodes - 1),
            firstOwn = new(graph.FirstRank),
            own = new(graph.Nodes.Length);
        var chooser = firstOwn + new Vector<int>(block.First) + Vector<int>.Indices;
        for (nint place = 0, count = block.Count; place < count; place += Lanes.Count)
        {
            // A true comparison is -1. The minimum only matters to a lone node, which picks itself.
            var rank = RandomStream.Below(words.Load(place), others);
            var id = Vector.Min(rank - Vector.GreaterThanOrEqual(rank, chooser), others);
            var fromOwnOn = Vector.ConditionalSelect(Vector.LessThan(id, firstOwn + own), id - firstOwn, id);
            picks.Store(place, Vector.ConditionalSelect(Vector.LessThan(id, firstOwn), id + own, fromOwnOn));
            chooser += new Vector<int>(Lanes.Count);
        }
    }
}
