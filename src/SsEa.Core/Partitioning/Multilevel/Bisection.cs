using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Partitioning.Multilevel;

/// <summary>The least and the most that the left side of a cut may weigh.</summary>
internal readonly record struct Sizes(int Least, int Most);

/// <summary>
/// A graph in two sides, improved by Fiduccia and Mattheyses's method: move the node that gains most, even at a loss,
/// each node once, and then go back to the best state on the way.
/// </summary>
internal sealed class Bisection
{
    private const int MostPasses = 8;
    private const int Locked = -1;

    private readonly WeightedGraph _graph;
    private readonly Sizes _sizes;

    // For each node: the weight of its arcs to the other side, and of all its arcs.
    private readonly int[] _across;
    private readonly int[] _degrees;

    // A node is queued again whenever its gain changes, and only its newest entry counts. The stamps also break
    // ties, newest first, so the result does not depend on how the queue works.
    private readonly PriorityQueue<int, long>[] _queues = [new(), new()];
    private readonly int[] _stamps;
    private int _lastStamp;
    private int _leftWeight;
    private long _cut;

    [MethodImpl(Compile.Stage)]
    public Bisection(WeightedGraph graph, byte[] sides, Sizes sizes)
    {
        // Heavy nodes cannot meet the sizes exactly. The finer levels will.
        int slack = graph.NodeWeights.Max() - 1;
        _graph = graph;
        Sides = sides;
        _sizes = new(sizes.Least - slack, sizes.Most + slack);
        _across = new int[graph.Nodes];
        _degrees = new int[graph.Nodes];
        _stamps = new int[graph.Nodes];
        for (int node = 0; node < graph.Nodes; node++)
        {
            for (int arc = graph.ArcStarts[node]; arc < graph.ArcStarts[node + 1]; arc++)
            {
                _degrees[node] += graph.ArcWeights[arc];
                _across[node] += (sides[node] ^ sides[graph.Arcs[arc]]) * graph.ArcWeights[arc];
            }

            _leftWeight += sides[node] == 0 ? graph.NodeWeights[node] : 0;
            _cut += sides[node] == 0 ? _across[node] : 0;
        }
    }

    /// <summary>0 for the left and 1 for the right.</summary>
    public byte[] Sides { get; }

    /// <summary>Lower is better. Balance comes first.</summary>
    public (int Imbalance, long Cut) Score => (Imbalance, _cut);

    private int Imbalance => Math.Max(0, Math.Max(_sizes.Least - _leftWeight, _leftWeight - _sizes.Most));

    public Bisection Improved()
    {
        int passes = 0;
        while (Pass() && (++passes < MostPasses || Imbalance > 0)) { }

        return this;
    }

    /// <summary>Returns whether it found a better state.</summary>
    [MethodImpl(Compile.Stage)]
    private bool Pass()
    {
        Array.Clear(_stamps);
        Array.ForEach(_queues, queue => queue.Clear());
        _lastStamp = 0;
        for (int node = 0; node < _stamps.Length; node++)
        {
            Enqueue(node, evenIfInside: false);
        }

        var moves = new List<int>();
        var best = Score;
        int kept = 0;
        int unvisited = 0;
        int timeout = Math.Clamp(_graph.Nodes / 20, 25, 200);
        while (moves.Count - kept < timeout && Choose(ref unvisited) is { } node)
        {
            _stamps[node] = Locked;
            Move(node, requeues: true);
            moves.Add(node);
            if (Score.CompareTo(best) < 0)
            {
                best = Score;
                kept = moves.Count;
            }
        }

        moves[kept..].ForEach(node => Move(node, requeues: false));
        return kept > 0;
    }

    /// <summary>The best node of the side that is too heavy, or else of both.</summary>
    private int? Choose(ref int unvisited)
    {
        if (Imbalance == 0)
        {
            var left = BestOn(0);
            var right = BestOn(1);
            return left is null || (right is not null && GainOf(right.Value) > GainOf(left.Value)) ? right : left;
        }

        // In a disconnected graph the heavy side may have no node at the cut.
        int side = _leftWeight > _sizes.Most ? 0 : 1;
        for (; BestOn(side) is null && unvisited < _stamps.Length; unvisited++)
        {
            Enqueue(unvisited, evenIfInside: Sides[unvisited] == side);
        }

        return BestOn(side);
    }

    [MethodImpl(Compile.Stage)]
    private int? BestOn(int side)
    {
        for (var queue = _queues[side]; queue.TryPeek(out int node, out long priority); queue.Dequeue())
        {
            if (priority == PriorityOf(node))
            {
                return node;
            }
        }

        return null;
    }

    [MethodImpl(Compile.Stage)]
    private void Move(int node, bool requeues)
    {
        _cut -= GainOf(node);
        _leftWeight += Sides[node] == 0 ? -_graph.NodeWeights[node] : _graph.NodeWeights[node];
        Sides[node] ^= 1;
        _across[node] = _degrees[node] - _across[node];
        for (int arc = _graph.ArcStarts[node]; arc < _graph.ArcStarts[node + 1]; arc++)
        {
            int other = _graph.Arcs[arc];
            _across[other] += Sides[other] == Sides[node] ? -_graph.ArcWeights[arc] : _graph.ArcWeights[arc];
            if (requeues)
            {
                Enqueue(other, evenIfInside: false);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Enqueue(int node, bool evenIfInside)
    {
        if (_stamps[node] != Locked && (evenIfInside || _across[node] > 0))
        {
            _stamps[node] = ++_lastStamp;
            _queues[Sides[node]].Enqueue(node, PriorityOf(node));
        }
    }

    [MethodImpl(Compile.Inline)]
    private int GainOf(int node) => _across[node] - (_degrees[node] - _across[node]);

    [MethodImpl(Compile.Inline)]
    private long PriorityOf(int node) => -(((long)GainOf(node) << 32) + _stamps[node]);
}
