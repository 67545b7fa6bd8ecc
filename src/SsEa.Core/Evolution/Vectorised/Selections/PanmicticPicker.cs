using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Selections;

/// <summary>Uniform selection on the complete graph, by arithmetic instead of stored arcs.</summary>
internal sealed class PanmicticPicker(Subgraph graph, bool selectsSelf) : IParentPicker
{
    /// <summary>
    /// Draws a rank among the candidates, turns it into an id, and that into a cell as <see cref="Subgraph.NodeIn"/>
    /// has them.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void Pick(Block block, Column<int> words, Column<int> picks, int generation)
    {
        Vector<int> last = new(graph.GraphNodes - 1),
            candidates = new(graph.GraphNodes - (selectsSelf ? 0 : 1)),
            firstOwn = new(graph.FirstRank),
            own = new(graph.Nodes.Length);

        // The ranks from here on skip the chooser itself, or with self=true none do.
        var chooser =
            new Vector<int>(selectsSelf ? graph.GraphNodes : graph.FirstRank + block.First) + Vector<int>.Indices;
        for (nint place = 0, count = block.Count; place < count; place += Lanes.Count)
        {
            // A true comparison is -1. The minimum only matters to a lone node, which picks itself.
            var rank = RandomStream.Below(words.Load(place), candidates);
            var id = Vector.Min(rank - Vector.GreaterThanOrEqual(rank, chooser), last);
            var fromOwnOn = Vector.ConditionalSelect(Vector.LessThan(id, firstOwn + own), id - firstOwn, id);
            picks.Store(place, Vector.ConditionalSelect(Vector.LessThan(id, firstOwn), id + own, fromOwnOn));
            chooser += new Vector<int>(Lanes.Count);
        }
    }
}
