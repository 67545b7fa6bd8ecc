using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>
/// Only the ghosts that will be picked, requested in advance. Without weights a pick depends on nothing but its draw,
/// so a partition knows its picks early enough to request them without an extra round of messages. However dense the
/// cut, at most one genome for each node crosses it. This is what makes the complete graph divisible.
/// </summary>
internal sealed class RequestedGhosts : IGhosts, IParentPicker
{
    /// <summary>Below this many ghosts for each border, the requests would cost more than they save.</summary>
    private const int GhostsWorthRequesting = 64;

    private readonly ResolvedSettings _run;
    private readonly Subgraph _graph;
    private readonly IParentPicker _selection;
    private readonly Column<int> _frontierNodes;

    // The first cell of each border's ghosts, padded to a power of two for the search.
    private readonly Column<int> _borderStarts;

    // The picks for the next generation and for the one after. The frontier is bred before they move on.
    private readonly Request[] _requests;

    public RequestedGhosts(ResolvedSettings run, Subgraph graph, IParentPicker selection)
    {
        int own = graph.Nodes.Length,
            padding = (int)BitOperations.RoundUpToPowerOf2((uint)graph.Borders.Length) - graph.Borders.Length;
        _run = run;
        _graph = graph;
        _selection = selection;
        _frontierNodes = new(graph.Nodes.AsSpan(0, graph.Frontier));
        _borderStarts = new([
            .. graph.Borders.Select(border => own + border.FirstGhost),
            .. Enumerable.Repeat(int.MaxValue, padding),
        ]);
        _requests = [new(graph.Frontier, graph.Borders.Length), new(graph.Frontier, graph.Borders.Length)];
    }

    /// <summary>
    /// How many ghosts a requesting partition needs room for, or null if it should mirror them instead.
    /// </summary>
    public static int? CapacityFor(ResolvedSettings run, Subgraph graph) =>
        !run.Settings.NeedsAllGhosts
        && graph.GhostCount > Math.Min(graph.Nodes.Length, GhostsWorthRequesting * graph.Borders.Length)
            ? graph.Frontier
            : null;

    public int[][] Plan(int generation)
    {
        var request = _requests[generation % 2];
        var block = Block.OfThisThread;
        request.Count = 0;
        for (int first = 0; first < _graph.Frontier; first += Block.Capacity)
        {
            block.MoveTo(first, _graph.Frontier);
            block.Draw(_frontierNodes, _run.Stream(Purpose.Breeding, generation));
            _selection.Pick(block, block.PickDraws, block.Parents, generation);
            ListChoosers(block, request);
        }

        FindBorders(request);
        SortByBorder(request);
        return ListRequestedPlaces(request);
    }

    public int FirstGhost(int border, int generation) => _requests[generation % 2].FirstGhosts[border];

    public int CellOfPick(int chooser, int pick, int generation)
    {
        var request = _requests[generation % 2];
        return request.Arrivals[request.Choosers.Slice(0, request.Count).BinarySearch(chooser)];
    }

    public int SourceOf(int parent, int generation) =>
        parent < _graph.Nodes.Length ? parent : _requests[generation % 2].Sources[parent - _graph.Nodes.Length];

    /// <summary>
    /// Picks as usual, and then points those that picked a ghost at the cell where its genome has arrived.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void Pick(Block block, Column<int> words, Column<int> picks, int generation)
    {
        _selection.Pick(block, words, picks, generation);
        var request = _requests[generation % 2];
        var choosers = request.Choosers;
        var arrivals = request.Arrivals;
        var first = block.First;
        var end = block.First + block.Count;
        int found = choosers.Slice(0, request.Count).BinarySearch(first);
        for (nint i = found < 0 ? ~found : found, count = request.Count; i < count && choosers[i] < end; i++)
        {
            picks[choosers[i] - first] = arrivals[i];
        }
    }

    [MethodImpl(Compile.Stage)]
    private void ListChoosers(Block block, Request request)
    {
        var cells = Vector<int>.Indices + new Vector<int>(block.First);
        var parents = block.Parents;
        var orders = LaneFilter.Orders;
        var choosers = request.Choosers;
        var picks = request.Picks;
        var firstGhost = new Vector<int>(_graph.Nodes.Length);
        nint listed = request.Count;
        for (nint i = 0, count = block.Count; i < count; i += Lanes.Count, cells += new Vector<int>(Lanes.Count))
        {
            var isGhost = Vector.GreaterThanOrEqual(parents.Load(i), firstGhost) & Lanes.Within(i, count);
            var lanes = LaneFilter.Order(isGhost, orders);
            choosers.Store(listed, LaneFilter.Pack(cells, lanes));
            picks.Store(listed, LaneFilter.Pack(parents.Load(i), lanes));
            listed += LaneFilter.Count(isGhost);
        }

        request.Count = (int)listed;
    }

    /// <summary>A binary search in every lane.</summary>
    [MethodImpl(Compile.Stage)]
    private void FindBorders(Request request)
    {
        var picks = request.Picks;
        var borders = request.Arrivals;
        var starts = _borderStarts;
        for (nint i = 0, count = request.Count; i < count; i += Lanes.Count)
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
    private void SortByBorder(Request request)
    {
        var picks = request.Picks;
        var arrivals = request.Arrivals;
        var sources = request.Sources;
        var own = _graph.Nodes.Length;
        Span<int> next = stackalloc int[_graph.Borders.Length];
        foreach (int border in arrivals.Slice(0, request.Count))
        {
            next[border]++;
        }

        for (int border = 0; border < next.Length; border++)
        {
            request.FirstGhosts[border + 1] = request.FirstGhosts[border] + next[border];
            next[border] = request.FirstGhosts[border];
        }

        for (nint i = 0, count = request.Count; i < count; i++)
        {
            int ghost = next[arrivals[i]]++;
            sources[ghost] = picks[i];
            arrivals[i] = own + ghost;
        }
    }

    /// <summary>The places on each border that were picked.</summary>
    [MethodImpl(Compile.Stage)]
    private int[][] ListRequestedPlaces(Request request)
    {
        int[][] requests = new int[_graph.Borders.Length][];
        for (int border = 0; border < requests.Length; border++)
        {
            var sources = request.Sources.From(request.FirstGhosts[border]);
            var start = _borderStarts[border];
            int[] places = requests[border] = new int[request.FirstGhosts[border + 1] - request.FirstGhosts[border]];
            for (int i = 0; i < places.Length; i++)
            {
                places[i] = sources[i] - start;
            }
        }

        return requests;
    }

    /// <summary>The own cells that pick a ghost in one generation, ascending.</summary>
    private sealed class Request(int capacity, int borders)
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
