using SsEa.Graphs;
using SsEa.Specs;

namespace SsEa.Files.Networks;

internal enum AttributeKind
{
    Integer,
    Real,
    Text,
}

/// <summary>A value that nodes may have.</summary>
/// <param name="Name">What other programs call it.</param>
/// <param name="Kind">The type of all its values.</param>
/// <param name="ValueOf">A node's number or string, or null if it has none.</param>
internal sealed record NodeAttribute(string Name, AttributeKind Kind, Func<int, object?> ValueOf);

/// <summary>A graph to be written.</summary>
/// <param name="Nodes">How many there are, numbered from 0.</param>
/// <param name="NameOf">A different name for each node.</param>
/// <param name="EdgeCount">How many edges there are, for headers.</param>
/// <param name="Edges">Each edge once.</param>
internal sealed record GraphExport(int Nodes, Func<int, string> NameOf, long EdgeCount, IEnumerable<Edge> Edges)
{
    /// <summary>Whether each edge leads from its <see cref="Edge.From"/> to its <see cref="Edge.To"/>.</summary>
    public bool IsDirected { get; init; }

    public NodeAttribute[] Attributes { get; init; } = [];

    /// <summary>The weight of each edge, or null.</summary>
    public IEnumerable<double>? Weights { get; init; }

    /// <summary>The edges, each with any weight as text. GML needs a decimal point before an exponent.</summary>
    public IEnumerable<(Edge Edge, string? Weight)> WeightedEdges =>
        Weights is null
            ? Edges.Select(edge => (edge, (string?)null))
            : Edges.Zip(Weights, (edge, weight) =>
                (
                    edge,
                    (string?)(Values.Text(weight) is var text && text.Contains('.') ? text : text.Replace("E", ".0E"))
                )
            );

    public static GraphExport Of(Graph graph, Func<int, string> nameOf)
    {
        if (graph.IsImplicit && graph.Nodes > FileLimits.ExportedCompleteNodes)
        {
            throw new InputException(
                $"A complete graph can be exported with at most {FileLimits.ExportedCompleteNodes} nodes, not "
                    + $"{graph.Nodes}, which would make {graph.Edges} edges."
            );
        }

        var edges = EdgesOf(graph);
        return new GraphExport(graph.Nodes, nameOf, graph.Edges, edges.Select(each => each.Edge))
        {
            IsDirected = graph.IsDirected,
            Weights = graph.Weights is { } weights ? edges.Select(each => weights[each.Arc]) : null,
        };
    }

    private static IEnumerable<(Edge Edge, int Arc)> EdgesOf(Graph graph)
    {
        for (int node = 0; node < graph.Nodes; node++)
        {
            var (start, end) = graph.IsImplicit
                ? (node, graph.Nodes)
                : (graph.ArcStarts[node], graph.ArcStarts[node + 1]);
            for (int arc = start; arc < end; arc++)
            {
                int other = graph.IsImplicit ? arc : graph.Arcs[arc];
                if (graph.IsDirected || other > node)
                {
                    yield return (graph.IsDirected ? new Edge(other, node) : new Edge(node, other), arc);
                }
            }
        }
    }
}
