namespace SsEa.Graphs;

/// <summary>An undirected graph on the nodes 0 to n − 1, without loops or repeated edges.</summary>
internal sealed class Graph
{
    /// <summary>A graph from each node's sorted neighbours, laid end to end.</summary>
    public Graph(int[] arcStarts, int[] arcs)
    {
        Nodes = arcStarts.Length - 1;
        Edges = arcs.Length / 2;
        ArcStarts = arcStarts;
        Arcs = arcs;
    }

    private Graph(int nodes)
    {
        Nodes = nodes;
        Edges = (long)nodes * (nodes - 1) / 2;
        IsImplicit = true;
    }

    public int Nodes { get; }

    public long Edges { get; }

    /// <summary>True for the complete graph, which stores no arcs.</summary>
    public bool IsImplicit { get; }

    /// <summary>Where each node's neighbours start in <see cref="Arcs"/>, and where the last node's end.</summary>
    public int[] ArcStarts { get; } = [];

    public int[] Arcs { get; } = [];

    /// <summary>How many of the edges a generator added to connect the graph.</summary>
    public int JoiningEdges { get; init; }

    public static Graph Complete(int nodes) => new(nodes);

    /// <summary>
    /// A node's neighbours in ascending order. An implicit graph needs <see cref="WithStoredArcs"/> first.
    /// </summary>
    public ReadOnlySpan<int> Neighbours(int node) => Arcs.AsSpan(ArcStarts[node]..ArcStarts[node + 1]);

    /// <summary>Each node's distance from one, or −1 where there is no path among the nodes that are open.</summary>
    public int[] DistancesFrom(int source, Predicate<int>? isOpen = null)
    {
        isOpen ??= _ => true;
        int[] distances = [.. Enumerable.Range(0, Nodes).Select(node => IsImplicit && isOpen(node) ? 1 : -1)];
        distances[source] = 0;
        var queue = new Queue<int>(IsImplicit ? [] : [source]);
        while (queue.TryDequeue(out int node))
        {
            foreach (int neighbour in Neighbours(node))
            {
                if (distances[neighbour] < 0 && isOpen(neighbour))
                {
                    distances[neighbour] = distances[node] + 1;
                    queue.Enqueue(neighbour);
                }
            }
        }

        return distances;
    }

    /// <summary>
    /// The graph of some whole components, whose ascending nodes are numbered by their place in the list.
    /// </summary>
    public Graph Among(ArraySegment<int> members)
    {
        List<int> starts = [0],
            arcs = [];
        foreach (int member in members)
        {
            foreach (int neighbour in Neighbours(member))
            {
                arcs.Add(members.AsSpan().BinarySearch(neighbour));
            }

            starts.Add(arcs.Count);
        }

        return new Graph([.. starts], [.. arcs]);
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
}
