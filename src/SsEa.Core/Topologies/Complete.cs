using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Topologies;

/// <summary>Every node joined to every other: the paper's panmictic case.</summary>
internal sealed class Complete(int nodes) : GraphSource(nodes)
{
    public static Kind<GraphSource> Kind { get; } =
        new("complete", "Every node joined to every other", [new("n", "10000", "nodes")], arguments => new Complete(
            arguments.Integer("n", 1, Limits.Nodes)
        ));

    internal override double StoredEdges => 0;

    public override string ToString() => Values.Invariant($"complete:n={Nodes}");

    internal override Graph Build(RandomSequence random) => Graph.Complete(Nodes);
}
