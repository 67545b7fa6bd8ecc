using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Topologies;

namespace SsEa.Studies.Reports.Player;

/// <summary>
/// The dots of the player's picture. Each is a node, or on a large graph a group of nodes that lie close together in
/// one partition. Their order is that of the space-time picture, so neighbours mostly stand side by side in it.
/// </summary>
internal sealed class Dots
{
    public const int Most = 20_000;

    public Dots(GraphSource source, Graph graph, Layout layout, int most = Most)
    {
        // Each partition can end in a group that is not full.
        int size = graph.Nodes <= most ? 1 : ((graph.Nodes - 1) / Math.Max(1, (most / 2) - layout.Partitions)) + 1,
            side = (int)Math.Ceiling(Math.Sqrt(size));
        int[] order = source switch
        {
            Torus torus =>
            [
                .. Enumerable
                    .Range(0, graph.Nodes)
                    .OrderBy(node => (node / torus.Width / side, node % torus.Width / side)),
            ],
            Ring or SmallWorld or Islands or Complete => [.. Enumerable.Range(0, graph.Nodes)],
            _ => [.. TreeOrder(graph).OrderBy(layout.OwnerOf)],
        };
        GroupSize = source is Torus ? side * side : size;
        Of = new int[graph.Nodes];
        var open = new (int Dot, int Room)[layout.Partitions];
        var members = new List<List<int>>();
        foreach (int node in order)
        {
            ref var group = ref open[layout.OwnerOf(node)];
            if (group.Room == 0)
            {
                group = (members.Count, GroupSize);
                members.Add([]);
            }

            group.Room--;
            members[Of[node] = group.Dot].Add(node);
        }

        Members = [.. members];
        Edges = [.. ListEdges(graph).Distinct()];
    }

    /// <summary>The most nodes in a dot.</summary>
    public int GroupSize { get; }

    /// <summary>Each node's dot.</summary>
    public int[] Of { get; }

    public List<int>[] Members { get; }

    /// <summary>The pairs of dots that some edge joins. The complete graph has none.</summary>
    public Edge[] Edges { get; }

    /// <summary>
    /// A depth-first walk through a breadth-first tree, so that any run of it is a few compact branches.
    /// </summary>
    private static IEnumerable<int> TreeOrder(Graph graph)
    {
        var isFound = new bool[graph.Nodes];
        var children = new Range[graph.Nodes];
        var found = new List<int>(graph.Nodes);
        var stack = new Stack<int>();
        foreach (int root in Enumerable.Range(0, graph.Nodes).Where(node => !isFound[node]))
        {
            isFound[root] = true;
            found.Add(root);
            for (int next = found.Count - 1; next < found.Count; next++)
            {
                int first = found.Count;
                foreach (int neighbour in graph.Neighbours(found[next]))
                {
                    if (!isFound[neighbour])
                    {
                        isFound[neighbour] = true;
                        found.Add(neighbour);
                    }
                }

                children[found[next]] = first..found.Count;
            }

            stack.Push(root);
            while (stack.TryPop(out int node))
            {
                yield return node;
                found[children[node]].ForEach(stack.Push);
            }
        }
    }

    private IEnumerable<Edge> ListEdges(Graph graph)
    {
        for (int node = 0; node < graph.Nodes && !graph.IsImplicit; node++)
        {
            for (int arc = graph.ArcStarts[node]; arc < graph.ArcStarts[node + 1]; arc++)
            {
                if (Of[node] < Of[graph.Arcs[arc]])
                {
                    yield return new Edge(Of[node], Of[graph.Arcs[arc]]);
                }
            }
        }
    }
}
