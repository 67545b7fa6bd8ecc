using System.Runtime.InteropServices;
using SsEa.Graphs;

namespace SsEa.Files.Networks;

/// <summary>
/// The edges that a reader has found, without loops. It keeps directions and weights only if they are wanted.
/// </summary>
internal sealed class ListedEdges(GraphReading reading)
{
    private readonly List<Edge> _edges = [];
    private readonly List<bool?>? _areArcs = reading.Directed ? [] : null;
    private readonly List<double>? _weights = reading.EdgeWeights ? [] : null;

    public int Count => _edges.Count;

    /// <summary>How many repeats were merged in making the graph.</summary>
    public long Merged { get; private set; }

    /// <summary>Whether they were the entries of a symmetric matrix.</summary>
    public bool AreMirrored { get; private set; }

    public void Add(int from, int to, bool? isArc, double? weight)
    {
        _edges.Add(new Edge(from, to));
        _areArcs?.Add(isArc);
        _weights?.Add(weight!.Value);
    }

    /// <param name="order">The nodes, in the order of their new numbers.</param>
    /// <param name="areArcs">What those edges are that do not say it themselves.</param>
    /// <param name="isMatrix">Whether two equal entries across the diagonal stand for one edge.</param>
    public Graph ToGraph(int[] order, bool areArcs, bool isMatrix)
    {
        Renumber(order);
        bool isDirected = _areArcs?.Exists(isArc => isArc ?? areArcs) is true;
        if (isDirected)
        {
            AddWaysBack(areArcs);
        }

        var list = new EdgeList(order.Length, _edges) { Weights = _weights };
        if (!isDirected && isMatrix && list.ToDirectedGraph() is var arcs && arcs.IsSymmetric())
        {
            AreMirrored = true;
            Merged = Count - arcs.Edges;
            return new Graph(arcs.ArcStarts, arcs.Arcs) { Weights = arcs.Weights };
        }

        var graph = isDirected ? list.ToDirectedGraph() : list.ToGraph();
        Merged = Count - graph.Edges;
        return graph;
    }

    private void Renumber(int[] order)
    {
        int[] numbers = new int[order.Length];
        for (int number = 0; number < order.Length; number++)
        {
            numbers[order[number]] = number;
        }

        foreach (ref var edge in CollectionsMarshal.AsSpan(_edges))
        {
            edge = new Edge(numbers[edge.From], numbers[edge.To]);
        }
    }

    /// <summary>Among arcs, an edge is one in each direction.</summary>
    private void AddWaysBack(bool areArcs)
    {
        for (int edge = 0; edge < _areArcs!.Count; edge++)
        {
            if (!(_areArcs[edge] ?? areArcs))
            {
                _edges.Add(new Edge(_edges[edge].To, _edges[edge].From));
                _weights?.Add(_weights[edge]);
            }
        }
    }
}
