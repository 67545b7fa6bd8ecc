using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Topologies;

/// <summary>Nodes on a circle, each joined to the nearest degree / 2 on either side.</summary>
internal sealed class Ring(int nodes, int degree) : GraphSource(nodes)
{
    public static Kind<GraphSource> Kind { get; } =
        new(
            "ring",
            "Each node joined to the k/2 nearest on either side",
            [new("n", "10000", "nodes"), new("k", "4", "degree, which is even")],
            From
        );

    public int Degree => degree;

    internal override double StoredEdges => (double)Nodes * degree / 2;

    internal override double ShareOfLongEdges => 0;

    public static Ring From(Arguments arguments)
    {
        int nodes = arguments.Integer("n", 3, Limits.Nodes),
            degree = arguments.Integer("k", 2, Limits.Nodes);
        return degree % 2 == 0 && degree < nodes
            ? new Ring(nodes, degree)
            : throw arguments.Refusal($"k must be even and less than n = {nodes}, not {degree}");
    }

    public override string ToString() => Values.Invariant($"ring:n={Nodes},k={degree}");

    /// <summary>The edges to the next node first, then to the one after, and so on, each kind in node order.</summary>
    public EdgeList ListEdges()
    {
        var edges = new EdgeList(Nodes, (int)StoredEdges);
        for (int step = 1; step <= degree / 2; step++)
        {
            for (int node = 0; node < Nodes; node++)
            {
                edges.Add(node, (node + step) % Nodes);
            }
        }

        return edges;
    }

    /// <summary>Where an edge stands in <see cref="ListEdges"/>, or -1 if the ring lacks it.</summary>
    public int IndexOf(Edge edge)
    {
        int forward = (edge.To - edge.From + Nodes) % Nodes,
            backward = Nodes - forward;
        if (forward == 0 || Math.Min(forward, backward) > degree / 2)
        {
            return -1;
        }

        return forward <= degree / 2 ? ((forward - 1) * Nodes) + edge.From : ((backward - 1) * Nodes) + edge.To;
    }

    internal override Graph Build(RandomSequence random) => ListEdges().ToGraph();
}
