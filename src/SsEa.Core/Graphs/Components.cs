using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Graphs;

/// <summary>The connected components of a graph, whatever the directions of its arcs, by union-find.</summary>
internal sealed class Components
{
    // Each component's root is its lowest node.
    private readonly int[] _parents;

    [MethodImpl(Compile.Stage)]
    public Components(int nodes, ReadOnlySpan<Edge> edges)
    {
        _parents = [.. Enumerable.Range(0, nodes)];
        Count = nodes;
        foreach (var edge in edges)
        {
            Join(edge.From, edge.To);
        }
    }

    [MethodImpl(Compile.Stage)]
    public Components(Graph graph)
        : this(graph.Nodes, [])
    {
        for (int node = 0; node < graph.Nodes; node++)
        {
            foreach (int neighbour in graph.Neighbours(node))
            {
                if (neighbour < node || graph.IsDirected)
                {
                    Join(node, neighbour);
                }
            }
        }
    }

    public int Count { get; private set; }

    /// <summary>
    /// Each component's nodes in ascending order, and the components in the order of their lowest nodes.
    /// </summary>
    public ArraySegment<int>[] ListMembers()
    {
        int[] cursors = new int[_parents.Length],
            members = new int[_parents.Length];
        for (int node = 0; node < members.Length; node++)
        {
            cursors[RootOf(node)]++;
        }

        var components = new ArraySegment<int>[Count];
        for (int node = 0, listed = 0, start = 0; node < members.Length; node++)
        {
            int root = RootOf(node);
            if (root == node)
            {
                components[listed++] = new ArraySegment<int>(members, start, cursors[root]);
                int size = cursors[root];
                cursors[root] = start;
                start += size;
            }

            members[cursors[root]++] = node;
        }

        return components;
    }

    [MethodImpl(Compile.Inline)]
    private void Join(int one, int other)
    {
        one = RootOf(one);
        other = RootOf(other);
        if (one != other)
        {
            _parents[Math.Max(one, other)] = Math.Min(one, other);
            Count--;
        }
    }

    [MethodImpl(Compile.Inline)]
    private int RootOf(int node)
    {
        while (_parents[node] != node)
        {
            node = _parents[node] = _parents[_parents[node]];
        }

        return node;
    }
}
