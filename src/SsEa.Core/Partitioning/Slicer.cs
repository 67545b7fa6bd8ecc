using System.Runtime.CompilerServices;
using SsEa.Graphs;
using SsEa.Policies;
using SsEa.Vectors;

namespace SsEa.Partitioning;

/// <summary>Cuts a graph into the subgraphs of a layout, each in time proportional to its own size.</summary>
/// <param name="graph">The graph.</param>
/// <param name="layout">Who owns its nodes.</param>
/// <param name="isolates">Whether to leave out the edges between partitions.</param>
/// <param name="routes">Each partition's links, if migrants take the place of those edges.</param>
internal sealed class Slicer(Graph graph, Layout layout, bool isolates = false, Links[]? routes = null)
{
    private const int Unseen = -1;

    // The cell of each node in the subgraph that is being cut. Between two cuts, all are unseen.
    private readonly int[] _cells = [.. Enumerable.Repeat(Unseen, graph.IsImplicit ? 0 : graph.Nodes)];

    public Subgraph Slice(int partition)
    {
        var subgraph = graph.IsImplicit ? SliceComplete(partition) : SliceStored(partition);
        return routes is null ? subgraph : subgraph with { Links = routes[partition] };
    }

    /// <summary>Moves some of the nodes to the front. Both lists ascend.</summary>
    [MethodImpl(Compile.Stage)]
    private static int[] PutFirst(int[] some, int[] nodes)
    {
        int[] ordered = new int[nodes.Length];
        int moved = 0,
            end = some.Length;
        foreach (int node in nodes)
        {
            ordered[moved < some.Length && some[moved] == node ? moved++ : end++] = node;
        }

        return ordered;
    }

    private Subgraph SliceComplete(int partition)
    {
        var borders = new List<Border>();
        for (int other = 0, ghosts = 0; other < layout.Partitions && !isolates; other++)
        {
            if (other != partition)
            {
                borders.Add(new Border(other, ghosts));
                ghosts += layout.SizeOf(other);
            }
        }

        int[] nodes = layout.NodesOf(partition);
        int frontier = borders.Count > 0 ? nodes.Length : 0;
        return new Subgraph(
            partition,
            isolates ? nodes.Length : graph.Nodes,
            nodes,
            frontier,
            [],
            [],
            [],
            [.. borders],
            [.. borders.Select(border => new Export(border.Partition, []))]
        );
    }

    private Subgraph SliceStored(int partition)
    {
        int[] nodes = layout.NodesOf(partition);
        Number(nodes, firstCell: 0);
        var (ghosts, frontier) = isolates ? ([], []) : FindGhosts(partition, nodes);
        if (frontier.Length > 0)
        {
            nodes = PutFirst(frontier, nodes);
            Number(nodes, firstCell: 0);
        }

        Number(ghosts, firstCell: nodes.Length);
        var (arcStarts, arcs) = ListArcs(nodes);
        int[] weights = graph.Weights is null ? [] : ListWeights(nodes, graph.Weights);
        Array.ForEach(nodes, node => _cells[node] = Unseen);
        Array.ForEach(ghosts, node => _cells[node] = Unseen);
        return new Subgraph(
            partition,
            isolates ? nodes.Length : graph.Nodes,
            nodes,
            frontier.Length,
            ghosts,
            arcStarts,
            arcs,
            ListBorders(ghosts),
            ListExports(partition, frontier)
        )
        {
            FirstWeights = weights,
        };
    }

    private void Number(int[] nodes, int firstCell)
    {
        for (int i = 0; i < nodes.Length; i++)
        {
            _cells[nodes[i]] = firstCell + i;
        }
    }

    /// <summary>Finds the ghosts, and the own nodes next to them.</summary>
    [MethodImpl(Compile.Stage)]
    private (int[] Ghosts, int[] Frontier) FindGhosts(int partition, int[] nodes)
    {
        List<int> ghosts = [],
            frontier = [];
        foreach (int node in nodes)
        {
            bool seesGhost = false;
            foreach (int neighbour in graph.Neighbours(node))
            {
                if (_cells[neighbour] == Unseen)
                {
                    _cells[neighbour] = nodes.Length;
                    ghosts.Add(neighbour);
                }

                seesGhost |= _cells[neighbour] == nodes.Length;
            }

            if (seesGhost || (graph.IsDirected && IsSeenFromOutside(partition, node)))
            {
                frontier.Add(node);
            }
        }

        long[] byOwner = [.. ghosts.Select(ghost => ((long)layout.OwnerOf(ghost) << 32) + ghost)];
        Array.Sort(byOwner);
        return (Array.ConvertAll(byOwner, ghost => (int)ghost), [.. frontier]);
    }

    [MethodImpl(Compile.Stage)]
    private (int[] Starts, int[] Arcs) ListArcs(int[] nodes)
    {
        int[] starts = new int[nodes.Length + 1],
            arcs = new int[nodes.Sum(node => Math.Max(1, graph.Neighbours(node).Length))];
        int end = 0;
        for (int cell = 0; cell < nodes.Length; starts[++cell] = end)
        {
            foreach (int neighbour in graph.Neighbours(nodes[cell]))
            {
                if (_cells[neighbour] != Unseen)
                {
                    arcs[end++] = _cells[neighbour];
                }
            }

            if (end == starts[cell])
            {
                arcs[end++] = cell;
            }
        }

        return (starts, end == arcs.Length ? arcs : arcs[..end]);
    }

    /// <summary>
    /// Each weight is divided by the largest among the node's candidates. The arc of an isolated node has 1.
    /// </summary>
    private int[] ListWeights(int[] nodes, double[] given)
    {
        List<int> weights = [];
        List<double> own = [];
        foreach (int node in nodes)
        {
            own.Clear();
            for (int arc = graph.ArcStarts[node]; arc < graph.ArcStarts[node + 1]; arc++)
            {
                if (_cells[graph.Arcs[arc]] != Unseen)
                {
                    own.Add(given[arc]);
                }
            }

            if (own.Count == 0)
            {
                own.Add(1);
            }

            double largest = own.Max();
            weights.AddRange(own.Select(weight => weight == 0 ? 0 : (int)Weights.InUnits(weight / largest)));
        }

        return [.. weights];
    }

    private bool IsSeenFromOutside(int partition, int node)
    {
        foreach (int successor in graph.Successors(node))
        {
            if (layout.OwnerOf(successor) != partition)
            {
                return true;
            }
        }

        return false;
    }

    private Border[] ListBorders(int[] ghosts) =>
        [
            .. ghosts
                .Select((ghost, place) => new Border(layout.OwnerOf(ghost), place))
                .DistinctBy(border => border.Partition),
        ];

    /// <summary>A node is exported to the partitions whose nodes can pick it.</summary>
    [MethodImpl(Compile.Stage)]
    private Export[] ListExports(int partition, int[] frontier)
    {
        var exports = new List<int>?[layout.Partitions];
        for (int cell = 0; cell < frontier.Length; cell++)
        {
            foreach (int successor in graph.Successors(frontier[cell]))
            {
                int owner = layout.OwnerOf(successor);
                if (owner != partition && (exports[owner] ??= []) is var cells && (cells is [] || cells[^1] != cell))
                {
                    cells.Add(cell);
                }
            }
        }

        return
        [
            .. exports
                .Index()
                .Where(each => each.Item is not null)
                .Select(each => new Export(each.Index, [.. each.Item!])),
        ];
    }
}
