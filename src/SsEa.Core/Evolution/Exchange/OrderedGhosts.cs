using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Evolution.Selections;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>
/// Only the ghosts that will be picked, ordered in advance. Without weights a pick depends on nothing but its draw,
/// so a partition knows its picks early enough to order them without an extra round of messages. However dense the
/// cut, at most one genome for each node crosses it. This is what makes the complete graph divisible.
/// </summary>
internal sealed class OrderedGhosts : IGhosts, ISelection
{
    /// <summary>Below this many ghosts for each border, the orders would cost more than they save.</summary>
    private const int GhostsWorthOrdering = 64;

    private readonly Rules _rules;
    private readonly Subgraph _graph;
    private readonly ISelection _selection;
    private readonly Column<int> _frontierNodes;

    // The first cell of each border's ghosts, padded to a power of two for the search.
    private readonly Column<int> _borderStarts;

    // The picks for the next generation and for the one after. The frontier is bred before they move on.
    private readonly Order[] _orders;

    public OrderedGhosts(Rules rules, Subgraph graph, ISelection selection)
    {
        int own = graph.Nodes.Length,
            padding = (int)BitOperations.RoundUpToPowerOf2((uint)graph.Borders.Length) - graph.Borders.Length;
        (_rules, _graph, _selection) = (rules, graph, selection);
        _frontierNodes = new(graph.Nodes.AsSpan(0, graph.Frontier));
        _borderStarts = new([
            .. graph.Borders.Select(border => own + border.FirstGhost),
            .. Enumerable.Repeat(int.MaxValue, padding),
        ]);
        _orders = [new(graph.Frontier, graph.Borders.Length), new(graph.Frontier, graph.Borders.Length)];
    }

    public ISelection Selection => this;

    /// <summary>
    /// How many ghosts an ordering partition needs room for, or null if it should mirror them instead.
    /// </summary>
    public static int? CapacityFor(Rules rules, Subgraph graph) =>
        !rules.NeedsAllGhosts
        && graph.GhostCount > Math.Min(graph.Nodes.Length, GhostsWorthOrdering * graph.Borders.Length)
            ? graph.Frontier
            : null;

    public int[][] Plan(int generation)
    {
        var (order, block) = (_orders[generation % 2], Block.OfThisThread);
        order.Count = 0;
        for (int first = 0; first < _graph.Frontier; first += Block.Capacity)
        {
            block.Draw(_frontierNodes, first, _rules.Stream(Purpose.Breeding, generation));
            _selection.Pick(block, default);
            ListChoosers(block, order);
        }

        FindBorders(order);
        SortByBorder(order);
        return ListWants(order);
    }

    public int FirstGhost(int border, int generation) => _orders[generation % 2].FirstGhosts[border];

    public int SourceOf(int parent, int generation) =>
        parent < _graph.Nodes.Length ? parent : _orders[generation % 2].Sources[parent - _graph.Nodes.Length];

    /// <summary>
    /// Picks as usual, and then points those that picked a ghost at the cell where its genome has arrived.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void Pick(Block block, Steering steering)
    {
        _selection.Pick(block, steering);
        var order = _orders[steering.Generation % 2];
        var (choosers, arrivals, parents, first, end) = (
            order.Choosers,
            order.Arrivals,
            block.Parents,
            block.First,
            block.First + block.Count
        );
        int found = choosers.Slice(0, order.Count).BinarySearch(first);
        for (nint i = found < 0 ? ~found : found, count = order.Count; i < count && choosers[i] < end; i++)
        {
            parents[choosers[i] - first] = arrivals[i];
        }
    }

    [MethodImpl(Compile.Stage)]
    private void ListChoosers(Block block, Order order)
    {
        var (cells, parents, orders) = (
            Vector<int>.Indices + new Vector<int>(block.First),
            block.Parents,
            Sieve.Orders
        );
        var (choosers, picks, firstGhost) = (order.Choosers, order.Picks, new Vector<int>(_graph.Nodes.Length));
        nint listed = order.Count;
        for (nint i = 0, count = block.Count; i < count; i += Lanes.Count, cells += new Vector<int>(Lanes.Count))
        {
            var isGhost = Vector.GreaterThanOrEqual(parents.Load(i), firstGhost) & Lanes.Within(i, count);
            var lanes = Sieve.Order(isGhost, orders);
            choosers.Store(listed, Sieve.Pack(cells, lanes));
            picks.Store(listed, Sieve.Pack(parents.Load(i), lanes));
            listed += Sieve.Count(isGhost);
        }

        order.Count = (int)listed;
    }

    /// <summary>A binary search in every lane.</summary>
    [MethodImpl(Compile.Stage)]
    private void FindBorders(Order order)
    {
        var (picks, borders, starts) = (order.Picks, order.Arrivals, _borderStarts);
        for (nint i = 0, count = order.Count; i < count; i += Lanes.Count)
        {
            Vector<int> pick = picks.Load(i) & Lanes.Within(i, count),
                border = Vector<int>.Zero;
            for (int step = starts.Length / 2; step > 0; step /= 2)
            {
                var next = border + new Vector<int>(step);
                border = Vector.ConditionalSelect(Vector.LessThan(pick, starts.Gather(next)), border, next);
            }

            borders.Store(i, border);
        }
    }

    /// <summary>
    /// Sorts the picked ghosts by border, and replaces each chooser's border by the cell where its genome will arrive.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private void SortByBorder(Order order)
    {
        var (picks, arrivals, sources, own) = (order.Picks, order.Arrivals, order.Sources, _graph.Nodes.Length);
        Span<int> next = stackalloc int[_graph.Borders.Length];
        foreach (int border in arrivals.Slice(0, order.Count))
        {
            next[border]++;
        }

        for (int border = 0; border < next.Length; border++)
        {
            order.FirstGhosts[border + 1] = order.FirstGhosts[border] + next[border];
            next[border] = order.FirstGhosts[border];
        }

        for (nint i = 0, count = order.Count; i < count; i++)
        {
            int ghost = next[arrivals[i]]++;
            (sources[ghost], arrivals[i]) = (picks[i], own + ghost);
        }
    }

    /// <summary>The places on each border that were picked.</summary>
    [MethodImpl(Compile.Stage)]
    private int[][] ListWants(Order order)
    {
        int[][] wants = new int[_graph.Borders.Length][];
        for (int border = 0; border < wants.Length; border++)
        {
            var (sources, start) = (order.Sources.From(order.FirstGhosts[border]), _borderStarts[border]);
            int[] places = wants[border] = new int[order.FirstGhosts[border + 1] - order.FirstGhosts[border]];
            for (int i = 0; i < places.Length; i++)
            {
                places[i] = sources[i] - start;
            }
        }

        return wants;
    }

    /// <summary>The own cells that pick a ghost in one generation, ascending.</summary>
    private sealed class Order(int capacity, int borders)
    {
        public int Count { get; set; }

        public Column<int> Choosers { get; } = new(capacity);

        /// <summary>Each one's pick, as a cell of the subgraph.</summary>
        public Column<int> Picks { get; } = new(capacity);

        /// <summary>The same, as the cell of the population where its genome arrives.</summary>
        public Column<int> Arrivals { get; } = new(capacity);

        /// <summary>The pick that arrives in each ghost cell of the population.</summary>
        public Column<int> Sources { get; } = new(capacity);

        /// <summary>Where each border's ghosts start, and the last one's end.</summary>
        public int[] FirstGhosts { get; } = new int[borders + 1];
    }
}
