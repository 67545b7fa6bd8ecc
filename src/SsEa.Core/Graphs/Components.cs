using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Graphs;

/// <summary>The connected components of a list of edges, by union-find.</summary>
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
            int from = RootOf(edge.From), to = RootOf(edge.To);
            if (from != to)
            {
                _parents[Math.Max(from, to)] = Math.Min(from, to);
                Count--;
            }
        }
    }

    public int Count { get; }

    /// <summary>Each component's nodes in ascending order, and the components in the order of their lowest nodes.</summary>
    public ArraySegment<int>[] ListMembers()
    {
        int[] cursors = new int[_parents.Length], members = new int[_parents.Length];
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
                (cursors[root], start) = (start, start + cursors[root]);
            }

            members[cursors[root]++] = node;
        }

        return components;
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
