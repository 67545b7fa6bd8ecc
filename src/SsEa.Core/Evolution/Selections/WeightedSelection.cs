using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Selections;

/// <summary>
/// Neighbours are picked in proportion to the weights of the arcs to them (Eq. 12), and the weights follow the
/// fitness differences (Eq. 13). A node whose weights are all 0 picks uniformly.
/// </summary>
/// <remarks>
/// Degrees vary, so a loop over one node's arcs would end unpredictably. The stages run over all the arcs of a
/// stretch of nodes instead. The weights follow a generation just before the next is bred, when its ghosts are in.
/// </remarks>
internal sealed class WeightedSelection : ISelection
{
    private const int StretchArcs = 1024;

    /// <summary>Arcs handled for every node whatever its degree. Only a node with more costs a misprediction.</summary>
    private const int UsualDegree = 16;

    private readonly Population _population;
    private readonly Column<int> _arcStarts;
    private readonly Column<int> _arcs;
    private readonly Column<int> _weights;
    private readonly Column<double> _fitness;

    // For each arc of the stretch: first its chooser's fitness, then the fitness difference along it.
    private readonly Column<double> _differences;

    // For each arc of the stretch, and its end: the sum of the weights before it.
    private readonly Column<long> _sums;
    private readonly int _span;

    public WeightedSelection(Subgraph graph, Population population)
    {
        (_population, _arcStarts, _arcs) = (population, new(graph.ArcStarts), new(graph.Arcs));
        _fitness = new Column<double>(population.Cells.Length);
        _weights = new Column<int>(graph.Arcs.Length);
        _weights.Span.Fill(Weights.One);
        int highestDegree = Enumerable.Range(0, population.Size).Max(cell => graph.ArcStarts[cell + 1] - graph.ArcStarts[cell]);
        int longest = Math.Min(graph.Arcs.Length, Math.Max(StretchArcs, highestDegree));
        (_differences, _sums) = (new(longest + UsualDegree), new(longest + 1 + UsualDegree));
        _span = Math.Min(UsualDegree, highestDegree);
    }

    public Span<int> WeightsOf(int cell) => _weights.Span[_arcStarts[cell].._arcStarts[cell + 1]];

    [MethodImpl(Compile.Stage)]
    public void Pick(Block block, Steering steering)
    {
        if (block.First == 0)
        {
            _population.Scale.ValuesOf(_population.Cells, _fitness);
        }

        for (int first = block.First, last = block.First + block.Count, end; first < last; first = end)
        {
            int fitting = _arcStarts.Span[(first + 1)..(last + 1)].BinarySearch(_arcStarts[first] + StretchArcs);
            end = first + Math.Max(1, fitting < 0 ? ~fitting : fitting + 1);
            if (steering.Alpha != 0)
            {
                FindDifferences(first, end);
                Follow(_arcStarts[first], _arcStarts[end] - _arcStarts[first], steering.Alpha);
            }

            Accumulate(_arcStarts[first], _arcStarts[end] - _arcStarts[first]);
            Spin(block, first, end);
        }
    }

    [MethodImpl(Compile.Stage)]
    private void FindDifferences(nint first, nint end)
    {
        var (arcStarts, arcs, fitness, differences) = (_arcStarts, _arcs, _fitness, _differences);
        nint origin = arcStarts[first], span = _span;
        for (nint cell = first; cell < end; cell++)
        {
            // Writing past a node's own arcs is harmless: the next node overwrites them.
            nint arc = arcStarts[cell] - origin, stop = Longer(arc + span, arcStarts[cell + 1] - origin);
            for (var own = new Vector<double>(fitness[cell]); arc < stop; arc += Vector<double>.Count)
            {
                differences.Store(arc, own);
            }
        }

        for (nint arc = 0, count = arcStarts[end] - origin; arc < count; arc++)
        {
            differences[arc] -= fitness[arcs[origin + arc]];
        }
    }

    /// <summary>Eq. 13, with each step rounded to the nearest weight unit.</summary>
    [MethodImpl(Compile.Stage)]
    private void Follow(nint origin, nint count, double alpha)
    {
        var (weights, differences) = (_weights, _differences);
        for (nint arc = 0; arc < count; arc += Lanes.Count)
        {
            var steps = Vector.Narrow(Step(differences.Load(arc), alpha), Step(differences.Load(arc + Vector<double>.Count), alpha));
            var moved = weights.Load(origin + arc) + (steps & Lanes.Within(arc, count));
            weights.Store(origin + arc, Vector.Min(Vector.Max(moved, Vector<int>.Zero), new Vector<int>(Weights.One)));
        }
    }

    /// <summary>Adding 1.5 × 2^52 rounds to a whole number and leaves it in the low bits, on any vector unit.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<long> Step(Vector<double> differences, double alpha)
    {
        var limit = new Vector<double>(Weights.One);
        var steps = Vector.MinNative(Vector.MaxNative(differences * alpha, -limit), limit);
        return Vector.AsVectorInt64(steps + new Vector<double>(6755399441055744.0));
    }

    [MethodImpl(Compile.Stage)]
    private void Accumulate(nint origin, nint count)
    {
        var (weights, sums) = (_weights, _sums);
        long sum = 0;
        for (nint arc = 0; arc < count; arc++)
        {
            sums[arc + 1] = sum += weights[origin + arc];
        }

        // Spin reads past the last arc, and must find no sum there that a target could reach.
        sums.Slice(count + 1, UsualDegree).Fill(long.MaxValue);
    }

    /// <summary>The roulette wheel. The sums only rise, so counting those that a target has passed finds its arc.</summary>
    [MethodImpl(Compile.Stage)]
    private void Spin(Block block, nint first, nint end)
    {
        var (arcStarts, arcs, sums, draws, parents) = (_arcStarts, _arcs, _sums, block.PickDraws, block.Parents);
        nint origin = arcStarts[first], span = _span;
        for (nint cell = first, place = first - block.First; cell < end; cell++, place++)
        {
            nint start = arcStarts[cell] - origin, stop = arcStarts[cell + 1] - origin;
            long total = sums[stop] - sums[start];
            var target = new Vector<long>(sums[start] + Share(total, (uint)draws[place]));
            var passed = Vector<long>.Zero;
            for (nint arc = start, last = Longer(start + span, stop); arc < last; arc += Vector<long>.Count)
            {
                passed -= Vector.LessThanOrEqual(sums.Load(arc + 1), target);
            }

            long hasWeight = -total >> 63, uniform = RandomStream.Below(draws[place], (int)(stop - start));
            parents[place] = arcs[origin + start + (nint)((Vector.Sum(passed) & hasWeight) | (uniform & ~hasWeight))];
        }
    }

    /// <summary>The whole part of total × word / 2^32, in two halves so that nothing overflows.</summary>
    [MethodImpl(Compile.Inline)]
    private static long Share(long total, uint word) => ((total >> 32) * word) + (long)(((ulong)(uint)total * word) >> 32);

    /// <summary>Math.Max without its branch.</summary>
    [MethodImpl(Compile.Inline)]
    private static nint Longer(nint a, nint b) => a - ((a - b) & (nint)((long)(a - b) >> 63));
}
