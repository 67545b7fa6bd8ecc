using System.Runtime.CompilerServices;
using SsEa.Graphs;
using SsEa.Vectors;

namespace SsEa.Partitioning;

/// <summary>Cuts a graph into the subgraphs of a layout, each in time proportional to its own size.</summary>
/// <param name="graph">The graph.</param>
/// <param name="layout">Who owns its nodes.</param>
/// <param name="isolates">Whether to leave out the edges between partitions.</param>
internal sealed class Slicer(Graph graph, Layout layout, bool isolates = false)
{
    private const int Unseen = -1;

    // The cell of each node in the subgraph that is being cut. Between two cuts, all are unseen.
    private readonly int[] _cells = [.. Enumerable.Repeat(Unseen, graph.IsImplicit ? 0 : graph.Nodes)];

    public Subgraph Slice(int partition) => graph.IsImplicit ? SliceComplete(partition) : SliceStored(partition);

    private Subgraph SliceComplete(int partition)
    {
        var borders = new List<Border>();
        for (int other = 0, ghosts = 0; other < layout.Partitions && !isolates; other++)
        {
            if (other != partition)
            {
                borders.Add(new Border(other, ghosts, []));
                ghosts += layout.SizeOf(other);
            }
        }

        int[] nodes = layout.NodesOf(partition);
        return new Subgraph(partition, isolates ? nodes.Length : graph.Nodes, nodes, [], [], [], [.. borders]);
    }

    private Subgraph SliceStored(int partition)
    {
        int[] nodes = layout.NodesOf(partition);
        Number(nodes, firstCell: 0);
        int[] ghosts = isolates ? [] : FindGhosts(nodes);
        Number(ghosts, firstCell: nodes.Length);
        var (arcStarts, arcs) = ListArcs(nodes);
        Array.ForEach(nodes, node => _cells[node] = Unseen);
        Array.ForEach(ghosts, node => _cells[node] = Unseen);
        return new Subgraph(
            partition,
            isolates ? nodes.Length : graph.Nodes,
            nodes,
            ghosts,
            arcStarts,
            arcs,
            ListBorders(ghosts, arcStarts, arcs)
        );
    }

    private void Number(int[] nodes, int firstCell)
    {
        for (int i = 0; i < nodes.Length; i++)
        {
            _cells[nodes[i]] = firstCell + i;
        }
    }

    [MethodImpl(Compile.Stage)]
    private int[] FindGhosts(int[] nodes)
    {
        var ghosts = new List<int>();
        foreach (int node in nodes)
        {
            foreach (int neighbour in graph.Neighbours(node))
            {
                if (_cells[neighbour] == Unseen)
                {
                    _cells[neighbour] = nodes.Length;
                    ghosts.Add(neighbour);
                }
            }
        }

        long[] byOwner = [.. ghosts.Select(ghost => ((long)layout.OwnerOf(ghost) << 32) + ghost)];
        Array.Sort(byOwner);
        return Array.ConvertAll(byOwner, ghost => (int)ghost);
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
    /// Edges have no direction, so a node is exported to just the partitions whose nodes it can pick.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private Border[] ListBorders(int[] ghosts, int[] arcStarts, int[] arcs)
    {
        int own = arcStarts.Length - 1;
        int[] owners = Array.ConvertAll(ghosts, layout.OwnerOf);
        var exports = new List<int>?[layout.Partitions];
        for (int cell = 0; cell < own && ghosts.Length > 0; cell++)
        {
            foreach (int target in arcs.AsSpan(arcStarts[cell]..arcStarts[cell + 1]))
            {
                if (
                    target >= own
                    && (exports[owners[target - own]] ??= []) is var cells
                    && (cells is [] || cells[^1] != cell)
                )
                {
                    cells.Add(cell);
                }
            }
        }

        return
        [
            .. Enumerable
                .Range(0, ghosts.Length)
                .Where(ghost => ghost == 0 || owners[ghost] != owners[ghost - 1])
                .Select(first => new Border(owners[first], first, [.. exports[owners[first]]!])),
        ];
    }
}
