namespace SsEa.Graphs;

/// <summary>
/// A graph on the nodes 0 to n − 1, without loops or repeated edges. A node's <em>neighbours</em> are those that it can
/// select. In a directed graph, they are the nodes with an arc to it.
/// </summary>
internal sealed class Graph
{
    /// <summary>A graph from each node's sorted neighbours, laid end to end.</summary>
    public Graph(int[] arcStarts, int[] arcs)
    {
        Nodes = arcStarts.Length - 1;
        ArcStarts = arcStarts;
        Arcs = arcs;
    }

    private Graph(int nodes)
    {
        Nodes = nodes;
        IsImplicit = true;
    }

    public int Nodes { get; }

    /// <summary>In a directed graph, each arc counts as one.</summary>
    public long Edges =>
        IsImplicit ? (long)Nodes * (Nodes - 1) / 2
        : IsDirected ? Arcs.Length
        : Arcs.Length / 2;

    /// <summary>True for the complete graph, which stores no arcs.</summary>
    public bool IsImplicit { get; }

    public bool IsDirected { get; init; }

    /// <summary>Where each node's neighbours start in <see cref="Arcs"/>, and where the last node's end.</summary>
    public int[] ArcStarts { get; } = [];

    public int[] Arcs { get; } = [];

    /// <summary>The weight that the user gave each of the <see cref="Arcs"/>, or null.</summary>
    public double[]? Weights { get; init; }

    /// <summary>How many of the edges a generator added to connect the graph.</summary>
    public int JoiningEdges { get; init; }

    private Graph Reversed => field ??= IsDirected ? ListEdges(isReversed: true).ToDirectedGraph() : this;

    public static Graph Complete(int nodes) => new(nodes);

    /// <summary>
    /// A node's neighbours in ascending order. An implicit graph needs <see cref="WithStoredArcs"/> first.
    /// </summary>
    public ReadOnlySpan<int> Neighbours(int node) => Arcs.AsSpan(ArcStarts[node]..ArcStarts[node + 1]);

    /// <summary>The nodes that can select one, in ascending order. Its genome can flow to them.</summary>
    public ReadOnlySpan<int> Successors(int node) => Reversed.Neighbours(node);

    /// <summary>
    /// Each node's distance from one along the arcs, or −1 where there is no path among the nodes that are open.
    /// </summary>
    public int[] DistancesFrom(int source, Predicate<int>? isOpen = null)
    {
        isOpen ??= _ => true;
        int[] distances = [.. Enumerable.Range(0, Nodes).Select(node => IsImplicit && isOpen(node) ? 1 : -1)];
        distances[source] = 0;
        var queue = new Queue<int>(IsImplicit ? [] : [source]);
        while (queue.TryDequeue(out int node))
        {
            foreach (int successor in Successors(node))
            {
                if (distances[successor] < 0 && isOpen(successor))
                {
                    distances[successor] = distances[node] + 1;
                    queue.Enqueue(successor);
                }
            }
        }

        return distances;
    }

    /// <summary>Whether every node can reach every other along the arcs.</summary>
    public bool IsStronglyConnected() => !DistancesFrom(0).Contains(-1) && !Reversed.DistancesFrom(0).Contains(-1);

    /// <summary>Whether every arc has a reverse of the same weight.</summary>
    public bool IsSymmetric()
    {
        for (int node = 0; node < Nodes; node++)
        {
            for (int arc = ArcStarts[node]; arc < ArcStarts[node + 1]; arc++)
            {
                int rank = Neighbours(Arcs[arc]).BinarySearch(node);
                if (rank < 0 || Weights?[arc] != Weights?[ArcStarts[Arcs[arc]] + rank])
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>For what only asks which nodes are joined. It may have lost the weights.</summary>
    public Graph WithoutDirections() => IsDirected ? ListEdges(isReversed: false).ToGraph() : this;

    /// <summary>
    /// The graph of some whole components, whose ascending nodes are numbered by their place in the list.
    /// </summary>
    public Graph Among(ArraySegment<int> members)
    {
        List<int> starts = [0],
            arcs = [];
        List<double> weights = [];
        foreach (int member in members)
        {
            foreach (int neighbour in Neighbours(member))
            {
                arcs.Add(members.AsSpan().BinarySearch(neighbour));
            }

            weights.AddRange(Weights is null ? [] : Weights.AsSpan(ArcStarts[member]..ArcStarts[member + 1]));
            starts.Add(arcs.Count);
        }

        return new Graph([.. starts], [.. arcs])
        {
            IsDirected = IsDirected,
            Weights = Weights is null ? null : [.. weights],
        };
    }

    public Graph WithStoredArcs()
    {
        if (!IsImplicit)
        {
            return this;
        }

        int degree = Nodes - 1;
        int[] arcs = new int[checked(Nodes * degree)];
        for (int arc = 0; arc < arcs.Length; arc++)
        {
            (int node, int rank) = Math.DivRem(arc, degree);
            arcs[arc] = rank < node ? rank : rank + 1;
        }

        return new Graph([.. Enumerable.Range(0, Nodes + 1).Select(node => node * degree)], arcs);
    }

    private EdgeList ListEdges(bool isReversed)
    {
        var list = new EdgeList(Nodes, Arcs.Length);
        for (int node = 0; node < Nodes; node++)
        {
            foreach (int neighbour in Neighbours(node))
            {
                list.Add(isReversed ? node : neighbour, isReversed ? neighbour : node);
            }
        }

        return list;
    }
}
