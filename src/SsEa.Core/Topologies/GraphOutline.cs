using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Topologies;

/// <summary>Stands for a graph where only its size and kind are known, as in a partition.</summary>
internal sealed class GraphOutline(int nodes, bool isDirected, bool hasWeights) : GraphSource(nodes)
{
    public override bool IsDirected => isDirected;

    public override bool HasWeights => hasWeights;

    internal override double StoredEdges => 0;

    public override string ToString() => Values.Invariant($"a graph of {Nodes} nodes");

    internal override Graph Build(RandomSequence random) =>
        throw new InvalidOperationException("Only the coordinator can build the graph.");
}
