using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// Neighbours are picked in proportion to the weights of the arcs to them (Eq. 12), and the weights follow the
/// fitness differences (Eq. 13). They follow a generation just before the next is bred, when its ghosts are in.
/// </summary>
/// <remarks>
/// Nodes are taken in groups, one to a vector lane. A group's arcs lie in rows: each node's first, then each one's
/// second, and so on. A node with fewer than the others is filled up with arcs to itself, whose weight stays 0.
/// </remarks>
internal sealed class EdgeWeights : IParentPicker
{
    private readonly Population _population;

    private readonly Column<int> _degrees;
    private readonly Column<int> _groupStarts;
    private readonly Column<int> _arcs;
    private readonly Column<int> _weights;
    private readonly int _selfArcs;
    private readonly int _otherArcs;

    public EdgeWeights(Subgraph graph, Population population)
    {
        _population = population;

        int[] degrees =
        [
            .. Enumerable.Range(0, population.Size).Select(cell => graph.ArcStarts[cell + 1] - graph.ArcStarts[cell]),
        ];
        int end = 0;
        _degrees = new(degrees);
        _groupStarts = new([
            0,
            .. degrees.Chunk(Lanes.Count).Select(group => end = checked(end + (group.Max() * Lanes.Count))),
        ]);
        _arcs = new(end);
        _weights = new(end);
        for (int cell = 0; cell < degrees.Length; cell++)
        {
            var neighbours = graph.NeighboursOf(cell);
            for (int rank = 0; ArcOf(cell, rank) < _groupStarts[(cell / Lanes.Count) + 1]; rank++)
            {
                _arcs[ArcOf(cell, rank)] = rank < neighbours.Length ? neighbours[rank] : cell;
                this[cell, rank] = rank < neighbours.Length ? graph.FirstWeightOf(cell, rank) : 0;
            }

            _selfArcs += neighbours.Count(cell);
        }

        _otherArcs = graph.Arcs.Length - _selfArcs;
    }

    /// <summary>The weight of a node's neighbour of some rank.</summary>
    public int this[int cell, int rank]
    {
        get => _weights[ArcOf(cell, rank)];
        set => _weights[ArcOf(cell, rank)] = value;
    }

    /// <summary>A node's weights, in the order of its neighbours.</summary>
    public int[] WeightsOf(int cell) =>
        [.. Enumerable.Range(0, _degrees[cell]).Select(rank => _weights[ArcOf(cell, rank)])];

    public void SetWeights(int cell, ReadOnlySpan<int> weights)
    {
        if (weights.Length != _degrees[cell] || weights.ContainsAnyExceptInRange(0, Weights.One))
        {
            throw new InvalidDataException("Some stored weights do not fit this graph.");
        }

        for (int rank = 0; rank < weights.Length; rank++)
        {
            _weights[ArcOf(cell, rank)] = weights[rank];
        }
    }

    /// <summary>Adds up the weights of the arcs between different nodes.</summary>
    [MethodImpl(Compile.Stage)]
    public WeightCounts Count()
    {
        var weights = _weights;
        var sums = Vector<long>.Zero;
        var zeros = Vector<int>.Zero;
        var lowHalf = new Vector<long>(uint.MaxValue);
        for (nint row = 0, end = weights.Length; row < end; row += Lanes.Count)
        {
            var pairs = weights.Load<Vector<long>>(row);
            sums += (pairs & lowHalf) + (pairs >>> 32);
            zeros -= Vector.Equals(weights.Load(row), Vector<int>.Zero);
        }

        int padding = weights.Length - _otherArcs - _selfArcs;
        return new WeightCounts(
            _otherArcs,
            Vector.Sum(sums) - ((long)_selfArcs * Weights.One),
            Vector.Sum(zeros) - padding
        );
    }

    /// <summary>Lets a block's weights follow the last generation, by an α in weight units.</summary>
    public void Follow(Block block, long alpha)
    {
        if (alpha != 0 && _population.Scale.LevelsAreInOrder)
        {
            FollowLevels(block, (int)Math.Clamp(alpha, -Weights.One, Weights.One));
        }
        else if (alpha != 0)
        {
            FollowFitness(block, alpha);
        }
    }

    /// <summary>
    /// The index of the first neighbour at which the running sum of a node's weights exceeds the word's share of their
    /// total. Null if all its weights are 0.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public int? SpinRouletteWheel(int cell, int word)
    {
        long total = 0;
        for (int rank = 0; rank < _degrees[cell]; rank++)
        {
            total += _weights[ArcOf(cell, rank)];
        }

        long left = (long)(Math.BigMul(total, (long)(uint)word) >> 32);
        for (int rank = 0; rank < _degrees[cell]; rank++)
        {
            left -= _weights[ArcOf(cell, rank)];
            if (left < 0)
            {
                return rank;
            }
        }

        return null;
    }

    public void Pick(Block block, Column<int> words, Column<int> picks, int generation) =>
        SpinRouletteWheels(block, words, picks);

    [MethodImpl(Compile.Inline)]
    private int ArcOf(int cell, int rank) =>
        _groupStarts[cell / Lanes.Count] + (rank * Lanes.Count) + (cell % Lanes.Count);

    /// <summary>Eq. 13 for any fitness, with each step rounded to the nearest weight unit.</summary>
    private void FollowFitness(Block block, double alpha)
    {
        for (int cell = block.First; cell < block.First + block.Count; cell++)
        {
            for (int rank = 0; rank < _degrees[cell]; rank++)
            {
                int arc = ArcOf(cell, rank);
                double step = Math.Round(alpha * (_population.FitnessIn(cell) - _population.FitnessIn(_arcs[arc])));
                // Two infeasible genomes differ by NaN, and are equally fit.
                _weights[arc] = double.IsNaN(step)
                    ? _weights[arc]
                    : (int)Math.Clamp(_weights[arc] + step, 0, Weights.One);
            }
        }
    }

    /// <summary>
    /// Eq. 13 where levels differ as fitnesses do. A step beyond ±1 does no more than ±1, so nothing overflows.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private void FollowLevels(Block block, int alpha)
    {
        var cells = _population.Cells.As<int>();
        var groupStarts = _groupStarts;
        var arcs = _arcs;
        var weights = _weights;
        var individuals = _population.Cells;
        Vector<int> one = new(Weights.One),
            saturating = new(((Weights.One - 1) / Math.Abs(alpha)) + 1),
            alphas = new(alpha);
        for (nint cell = block.First, end = cell + block.Count; cell < end; cell += Lanes.Count)
        {
            var own = Lanes.LoadPairs(cells, cell).Seconds;
            var isOwn = Lanes.Within(cell, end);
            for (
                nint row = groupStarts[cell / Lanes.Count], last = groupStarts[(cell / Lanes.Count) + 1];
                row < last;
                row += Lanes.Count
            )
            {
                var difference = (own - LevelsAt(individuals, arcs, row)) & isOwn;
                var step = Clamp(Clamp(difference, -saturating, saturating) * alphas, -one, one);
                weights.Store(row, Clamp(weights.Load(row) + step, Vector<int>.Zero, one));
            }
        }
    }

    /// <summary>
    /// The same for a vector of nodes: a node takes the arc after those whose running sum its draw has passed, or picks
    /// uniformly if all its weights are 0. Sums need 64 bits, so the even and the odd lanes are added up apart.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private void SpinRouletteWheels(Block block, Column<int> words, Column<int> picks)
    {
        var groupStarts = _groupStarts.From(block.First / Lanes.Count);
        var weights = _weights;
        var lowHalf = new Vector<long>(uint.MaxValue);
        for (nint place = 0, group = 0; place < block.Count; place += Lanes.Count, group++)
        {
            nint first = groupStarts[group],
                last = groupStarts[group + 1];
            Vector<long> even = Vector<long>.Zero,
                odd = Vector<long>.Zero,
                passed = Vector<long>.Zero;
            for (nint row = first; row < last; row += Lanes.Count)
            {
                var pairs = weights.Load<Vector<long>>(row);
                even = even + (pairs & lowHalf);
                odd = odd + (pairs >>> 32);
            }

            var draws = words.Load<Vector<long>>(place);
            var hasNoWeight = Vector.ConditionalSelect(
                lowHalf,
                Vector.Equals(even, Vector<long>.Zero),
                Vector.Equals(odd, Vector<long>.Zero)
            );
            even = Share(even, draws);
            odd = Share(odd, draws >>> 32);
            for (nint row = first; row < last; row += Lanes.Count)
            {
                // A share turns negative at the picked arc. Each sign is counted in its own half of the lane.
                var pairs = weights.Load<Vector<long>>(row);
                even = even - (pairs & lowHalf);
                odd = odd - (pairs >>> 32);
                passed += (~even >>> 63) + ((~odd >>> 63) << 32);
            }

            var uniform = RandomStream.Below(Vector.AsVectorInt32(draws), _degrees.Load(block.First + place));
            var rank = Vector.ConditionalSelect(
                Vector.AsVectorInt32(hasNoWeight),
                uniform,
                Vector.AsVectorInt32(passed)
            );
            picks.Store(place, _arcs.Gather(new Vector<int>((int)first) + (rank * Lanes.Count) + Vector<int>.Indices));
        }
    }

    /// <summary>
    /// The levels at the ends of a row of arcs. Plain loads beat the gather instruction on AMD's processors.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<int> LevelsAt(Column<Individual> cells, Column<int> arcs, nint row) =>
        Lanes.Count == 8
            ? Vector256.Create(FourAt(cells, arcs, row), FourAt(cells, arcs, row + 4)).AsVector()
            : cells.As<int>().Gather((arcs.Load(row) << 1) + Vector<int>.One);

    [MethodImpl(Compile.Inline)]
    private static Vector128<int> FourAt(Column<Individual> cells, Column<int> arcs, nint first) =>
        Vector128.Create(
            cells[arcs[first]].Level,
            cells[arcs[first + 1]].Level,
            cells[arcs[first + 2]].Level,
            cells[arcs[first + 3]].Level
        );

    /// <summary>The whole part of total × word / 2^32, for the word in each lane's low half.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<long> Share(Vector<long> totals, Vector<long> words)
    {
        Vector<ulong> total = Vector.AsVectorUInt64(totals),
            word = Vector.AsVectorUInt64(words);
        return Vector.AsVectorInt64(
            Lanes.MultiplyLowHalves(total >> 32, word) + (Lanes.MultiplyLowHalves(total, word) >> 32)
        );
    }

    [MethodImpl(Compile.Inline)]
    private static Vector<int> Clamp(Vector<int> values, Vector<int> least, Vector<int> most) =>
        Vector.Min(Vector.Max(values, least), most);
}
