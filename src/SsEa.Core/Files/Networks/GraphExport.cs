using SsEa.Graphs;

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
/// <param name="Edges">Each edge once. They are enumerated once.</param>
internal sealed record GraphExport(int Nodes, Func<int, string> NameOf, long EdgeCount, IEnumerable<Edge> Edges)
{
    /// <summary>Whether each edge leads from its <see cref="Edge.From"/> to its <see cref="Edge.To"/>.</summary>
    public bool IsDirected { get; init; }

    public NodeAttribute[] Attributes { get; init; } = [];

    public static GraphExport Of(Graph graph, Func<int, string> nameOf)
    {
        if (graph.IsImplicit && graph.Nodes > FileLimits.ExportedCompleteNodes)
        {
            throw new InputException(
                $"A complete graph can be exported with at most {FileLimits.ExportedCompleteNodes} nodes, not "
                    + $"{graph.Nodes}, which would make {graph.Edges} edges."
            );
        }

        return new GraphExport(graph.Nodes, nameOf, graph.Edges, EdgesOf(graph));
    }

    private static IEnumerable<Edge> EdgesOf(Graph graph)
    {
        for (int node = 0; node < graph.Nodes; node++)
        {
            var (start, end) = graph.IsImplicit
                ? (node, graph.Nodes)
                : (graph.ArcStarts[node], graph.ArcStarts[node + 1]);
            for (int arc = start; arc < end; arc++)
            {
                int other = graph.IsImplicit ? arc : graph.Arcs[arc];
                if (other > node)
                {
                    yield return new Edge(node, other);
                }
            }
        }
    }
}
