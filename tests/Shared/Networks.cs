using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Topologies;

namespace SsEa.Testing;

internal static class Networks
{
    public static void Add(this NetworkBuilder builder, string from, string to) =>
        builder.Add(builder.Node(from), builder.Node(to));

    /// <summary>Some of a generated graph's edges as arcs, with weights from 0 to 3 in thirds, or both.</summary>
    public static GraphSource Varied(GraphSource source, bool isDirected, bool hasWeights)
    {
        var graph = Results.Settings("ring", "onemax") with { Graph = source };
        var edges = GraphExport.Of(graph.ForRun(0).BuildGraph(), source.NameOf).Edges;
        var arcs = edges.SelectMany(
            (edge, index) =>
                (index % 5) switch
                {
                    0 when isDirected => [edge, new Edge(edge.To, edge.From)],
                    1 => [new Edge(edge.To, edge.From)],
                    _ => new[] { edge },
                }
        );
        return Network.Of(
            source.Nodes,
            arcs.Select((arc, index) => (arc.From, arc.To, index * 7 % 10 / 3.0)),
            "varied",
            new() { Directed = isDirected, EdgeWeights = hasWeights }
        );
    }
}
