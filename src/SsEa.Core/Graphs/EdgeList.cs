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

    /// <summary>The weight of each edge, or null. Those of a repeated edge add up.</summary>
    public List<double>? Weights { get; init; }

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
    public Graph ToGraph() => ToGraph(isDirected: false);

    /// <summary>The same, with each edge as an arc.</summary>
    public Graph ToDirectedGraph() => ToGraph(isDirected: true);

    /// <summary>
    /// Sorts a node's weights as its neighbours, and those of a repeated edge by size, so that their sum is the same in
    /// any order of the list.
    /// </summary>
    private static void SortTogether(Span<int> neighbours, Span<double> weights)
    {
        neighbours.Sort(weights);
        for (int first = 0, end = 1; end <= neighbours.Length; end++)
        {
            if (end == neighbours.Length || neighbours[end] != neighbours[first])
            {
                weights[first..end].Sort();
                first = end;
            }
        }
    }

    [MethodImpl(Compile.Stage)]
    private Graph ToGraph(bool isDirected)
    {
        int[] starts = new int[nodes + 1];
        foreach (var (from, to) in Edges)
        {
            starts[from] += isDirected ? 0 : 1;
            starts[to]++;
        }

        for (int node = 1; node <= nodes; node++)
        {
            starts[node] += starts[node - 1];
        }

        // Each entry of starts is now the end of its node's arcs, and filling backwards brings it to their start.
        int[] arcs = new int[starts[nodes]];
        double[]? weights = Weights is null ? null : new double[arcs.Length];
        int edge = 0;
        foreach (var (from, to) in Edges)
        {
            arcs[--starts[to]] = from;
            weights?[starts[to]] = Weights![edge];
            if (!isDirected)
            {
                arcs[--starts[from]] = to;
                weights?[starts[from]] = Weights![edge];
            }

            edge++;
        }

        int kept = SortAndMerge(starts, arcs, weights);
        return new Graph(starts, kept == arcs.Length ? arcs : arcs[..kept])
        {
            IsDirected = isDirected,
            Weights = kept == arcs.Length ? weights : weights?[..kept],
            JoiningEdges = _joiningEdges,
        };
    }

    [MethodImpl(Compile.Stage)]
    private int SortAndMerge(int[] starts, int[] arcs, double[]? weights)
    {
        int kept = 0;
        for (int node = 0; node < nodes; node++)
        {
            int first = starts[node];
            int end = starts[node + 1];
            if (weights is null)
            {
                arcs.AsSpan(first..end).Sort();
            }
            else
            {
                SortTogether(arcs.AsSpan(first..end), weights.AsSpan(first..end));
            }

            starts[node] = kept;
            for (int arc = first, previous = -1; arc < end; arc++)
            {
                if (arcs[arc] == previous)
                {
                    weights?[kept - 1] += weights[arc];
                }
                else
                {
                    weights?[kept] = weights[arc];
                    arcs[kept++] = previous = arcs[arc];
                }
            }
        }

        return starts[nodes] = kept;
    }
}
