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

    // The own cells that have a ghost among their neighbours, and their nodes.
    private readonly Column<int> _frontier;
    private readonly Column<int> _frontierNodes;

    // The first cell of each border's ghosts, padded to a power of two for the search.
    private readonly Column<int> _borderStarts;

    // The picks for the next generation are in use while those for the one after are being ordered.
    private readonly Order[] _orders;

    public OrderedGhosts(Rules rules, Subgraph graph, ISelection selection)
    {
        int own = graph.Nodes.Length,
            padding = (int)BitOperations.RoundUpToPowerOf2((uint)graph.Borders.Length) - graph.Borders.Length;
        int[] frontier = FrontierOf(graph);
        (_rules, _graph, _selection) = (rules, graph, selection);
        (_frontier, _frontierNodes) = (new(frontier), new(Array.ConvertAll(frontier, cell => graph.Nodes[cell])));
        _borderStarts = new([
            .. graph.Borders.Select(border => own + border.FirstGhost),
            .. Enumerable.Repeat(int.MaxValue, padding),
        ]);
        _orders = [new(frontier.Length, graph.Borders.Length), new(frontier.Length, graph.Borders.Length)];
    }

    public ISelection Selection => this;

    /// <summary>
    /// How many ghosts an ordering partition needs room for, or null if it should mirror them instead.
    /// </summary>
    public static int? CapacityFor(Rules rules, Subgraph graph) =>
        !rules.NeedsAllGhosts
        && graph.GhostCount > Math.Min(graph.Nodes.Length, GhostsWorthOrdering * graph.Borders.Length)
            ? FrontierOf(graph).Length
            : null;

    public int[][] Plan(int generation)
    {
        var order = _orders[generation % 2];
        order.Count = 0;
        for (int first = 0; first < _frontier.Length; first += Block.Capacity)
        {
            Block.OfThisThread.Draw(_frontierNodes, first, _rules.Stream(Purpose.Breeding, generation));
            ListChoosers(Block.OfThisThread, order);
        }

        FindBorders(order);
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
        for (nint i = found < 0 ? ~found : found; i < order.Count && choosers[i] < end; i++)
        {
            parents[choosers[i] - first] = arrivals[i];
        }
    }

    private static int[] FrontierOf(Subgraph graph) =>
        [
            .. Enumerable
                .Range(0, graph.Nodes.Length)
                .Where(cell =>
                    graph.IsImplicit
                    || graph
                        .Arcs.AsSpan(graph.ArcStarts[cell]..graph.ArcStarts[cell + 1])
                        .ContainsAnyInRange(graph.Nodes.Length, int.MaxValue)
                ),
        ];

    [MethodImpl(Compile.Stage)]
    private void ListChoosers(Block block, Order order)
    {
        var (frontier, draws, choosers, picks, own) = (
            _frontier.From(block.First),
            block.PickDraws,
            order.Choosers,
            order.Picks,
            _graph.Nodes.Length
        );
        nint count = order.Count;
        for (nint i = 0; i < block.Count; i++)
        {
            int cell = frontier[i],
                pick = _graph.UniformPick(cell, draws[i]);
            (choosers[count], picks[count]) = (cell, pick);
            count += pick >= own ? 1 : 0;
        }

        order.Count = (int)count;
    }

    /// <summary>
    /// A binary search without branches: the sign of the difference decides whether to take each step.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private void FindBorders(Order order)
    {
        var (picks, borders, starts) = (order.Picks, order.Arrivals, _borderStarts);
        for (nint i = 0, count = order.Count; i < count; i++)
        {
            int border = 0;
            for (int step = starts.Length / 2; step > 0; step /= 2)
            {
                border += step & ~((picks[i] - starts[border + step]) >> 31);
            }

            borders[i] = border;
        }
    }

    /// <summary>
    /// Sorts the picked ghosts by border, and replaces each chooser's border by the cell where its genome will arrive.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private int[][] ListWants(Order order)
    {
        var (picks, arrivals, starts, own) = (order.Picks, order.Arrivals, _borderStarts, _graph.Nodes.Length);
        Span<int> filled = stackalloc int[_graph.Borders.Length];
        foreach (int border in arrivals.Slice(0, order.Count))
        {
            filled[border]++;
        }

        int[][] wants = new int[filled.Length][];
        for (int border = 0, ghosts = 0; border < wants.Length; ghosts += filled[border++])
        {
            (wants[border], order.FirstGhosts[border]) = (new int[filled[border]], ghosts);
        }

        filled.Clear();
        for (nint i = 0, count = order.Count; i < count; i++)
        {
            int border = arrivals[i],
                rank = filled[border]++;
            wants[border][rank] = picks[i] - starts[border];
            arrivals[i] = own + order.FirstGhosts[border] + rank;
            order.Sources[arrivals[i] - own] = picks[i];
        }

        return wants;
    }

    /// <summary>The own cells that pick a ghost in one generation, ascending.</summary>
    private sealed class Order(int capacity, int borders)
    {
        public int Count { get; set; }

        public Column<int> Choosers { get; } = new(capacity + 1);

        /// <summary>Each one's pick, as a cell of the subgraph.</summary>
        public Column<int> Picks { get; } = new(capacity + 1);

        /// <summary>The same, as the cell of the population where its genome arrives.</summary>
        public Column<int> Arrivals { get; } = new(capacity);

        /// <summary>The pick that arrives in each ghost cell of the population.</summary>
        public Column<int> Sources { get; } = new(capacity);

        public int[] FirstGhosts { get; } = new int[borders];
    }
}
