using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Graphs;

/// <summary>A graph under construction.</summary>
internal sealed class EdgeList(int nodes, List<Edge> edges)
{
    private int _joiningEdges;

    public EdgeList(int nodes, int expectedEdges)
        : this(nodes, new List<Edge>(expectedEdges)) { }

    public Span<Edge> Edges => CollectionsMarshal.AsSpan(edges);

    public void Add(int from, int to) => edges.Add(new Edge(from, to));

    /// <summary>Adds another graph, with its nodes numbered from <paramref name="first"/> on.</summary>
    public void Add(EdgeList part, int first)
    {
        _joiningEdges += part._joiningEdges;
        foreach (var (from, to) in part.Edges)
        {
            Add(first + from, first + to);
        }
    }

    /// <summary>Joins each stray component to the largest with one edge, between a random node of each.</summary>
    public void JoinComponents(RandomSequence random)
    {
        var components = new Components(nodes, Edges);
        if (components.Count == 1)
        {
            return;
        }

        var members = components.ListMembers();
        var largest = members.MaxBy(component => component.Count);
        edges.Capacity = Math.Max(edges.Capacity, edges.Count + members.Length - 1);
        foreach (var stray in members.Where(component => component != largest))
        {
            Add(stray[random.Below(stray.Count)], largest[random.Below(largest.Count)]);
            _joiningEdges++;
        }
    }

    /// <summary>The finished graph, with repeated edges merged. The list must hold no loop.</summary>
    [MethodImpl(Compile.Stage)]
    public Graph ToGraph()
    {
        int[] starts = new int[nodes + 1];
        foreach (var (from, to) in Edges)
        {
            starts[from]++;
            starts[to]++;
        }

        for (int node = 1; node <= nodes; node++)
        {
            starts[node] += starts[node - 1];
        }

        // Each entry of starts is now the end of its node's arcs, and filling backwards brings it to their start.
        int[] arcs = new int[starts[nodes]];
        foreach (var (from, to) in Edges)
        {
            arcs[--starts[from]] = to;
            arcs[--starts[to]] = from;
        }

        int kept = SortAndMerge(starts, arcs);
        return new Graph(starts, kept == arcs.Length ? arcs : arcs[..kept]) { JoiningEdges = _joiningEdges };
    }

    [MethodImpl(Compile.Stage)]
    private int SortAndMerge(int[] starts, int[] arcs)
    {
        int kept = 0;
        for (int node = 0; node < nodes; node++)
        {
            var neighbours = arcs.AsSpan(starts[node]..starts[node + 1]);
            neighbours.Sort();
            starts[node] = kept;
            int previous = -1;
            foreach (int neighbour in neighbours)
            {
                if (neighbour != previous)
                {
                    arcs[kept++] = previous = neighbour;
                }
            }
        }

        return starts[nodes] = kept;
    }
}
