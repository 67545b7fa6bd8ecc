using System.Runtime.CompilerServices;
using SsEa.Graphs;
using SsEa.Vectors;

namespace SsEa.Partitioning;

/// <summary>Cuts a graph into the subgraphs of a layout, each in time proportional to its own size.</summary>
internal sealed class Slicer(Graph graph, Layout layout)
{
    private const int Unseen = -1;

    // The cell of each node in the subgraph that is being cut. Between two cuts, all are unseen.
    private readonly int[] _cells = [.. Enumerable.Repeat(Unseen, graph.IsImplicit ? 0 : graph.Nodes)];

    public Subgraph Slice(int partition) => graph.IsImplicit ? SliceComplete(partition) : SliceStored(partition);

    private Subgraph SliceComplete(int partition)
    {
        var borders = new List<Border>();
        for (int other = 0, ghosts = 0; other < layout.Partitions; other++)
        {
            if (other != partition)
            {
                borders.Add(new Border(other, ghosts, []));
                ghosts += layout.SizeOf(other);
            }
        }

        return new Subgraph(graph.Nodes, layout.NodesOf(partition), [], [], [], [.. borders]);
    }

    private Subgraph SliceStored(int partition)
    {
        int[] nodes = layout.NodesOf(partition);
        Number(nodes, firstCell: 0);
        int[] ghosts = FindGhosts(nodes);
        Number(ghosts, firstCell: nodes.Length);
        var (arcStarts, arcs) = ListArcs(nodes);
        Array.ForEach(nodes, node => _cells[node] = Unseen);
        Array.ForEach(ghosts, node => _cells[node] = Unseen);
        return new Subgraph(graph.Nodes, nodes, ghosts, arcStarts, arcs, ListBorders(ghosts, arcStarts, arcs));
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

        // Partitions own consecutive nodes, so this also groups the ghosts by owner.
        ghosts.Sort();
        return [.. ghosts];
    }

    [MethodImpl(Compile.Stage)]
    private (int[] Starts, int[] Arcs) ListArcs(int[] nodes)
    {
        int[] starts = new int[nodes.Length + 1];
        for (int cell = 0; cell < nodes.Length; cell++)
        {
            starts[cell + 1] = checked(starts[cell] + Math.Max(1, graph.Neighbours(nodes[cell]).Length));
        }

        int[] arcs = new int[starts[^1]];
        for (int cell = 0; cell < nodes.Length; cell++)
        {
            int arc = starts[cell];
            arcs[arc] = cell;
            foreach (int neighbour in graph.Neighbours(nodes[cell]))
            {
                arcs[arc++] = _cells[neighbour];
            }
        }

        return (starts, arcs);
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
