using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Selections;

/// <summary>The vector form of <see cref="Operators.Selections.BestSelection"/>, for stored arcs.</summary>
/// <remarks>
/// Nodes are taken in groups, one to a vector lane. A group's arcs lie in rows: each node's first, then each one's
/// second, and so on. A node with fewer than the others is filled up with a cell that never ties.
/// </remarks>
internal sealed class BestPicker : IParentPicker
{
    private readonly Population _population;
    private readonly Column<int> _groupStarts;
    private readonly Column<int> _rows;

    // By cell. The one after the last fills up the rows. It has NaN, which equals no fitness, not even an infeasible
    // one.
    private readonly Column<double> _fitness;

    // That of one group's rows.
    private readonly Column<double> _seen;

    public BestPicker(Subgraph graph, Population population)
    {
        int[] heights =
        [
            .. Enumerable
                .Range(0, population.Size)
                .Select(cell => graph.NeighboursOf(cell).Length)
                .Chunk(Width)
                .Select(degrees => degrees.Max()),
        ];
        int end = 0;
        _population = population;
        _groupStarts = new([0, .. heights.Select(height => end = checked(end + (height * Width)))]);
        _seen = new(heights.Max() * Width);
        _fitness = new(population.Cells.Length + 1);
        _fitness.Span[^1] = double.NaN;
        _rows = new(end);
        _rows.Span.Fill(population.Cells.Length);
        for (int cell = 0; cell < population.Size; cell++)
        {
            int at = _groupStarts[cell / Width] + (cell % Width);
            foreach (int neighbour in graph.NeighboursOf(cell))
            {
                _rows[at] = neighbour;
                at += Width;
            }
        }
    }

    private static int Width => Vector<double>.Count;

    [MethodImpl(Compile.Stage)]
    public void Pick(Block block, Column<int> words, Column<int> picks, int generation)
    {
        if (block.First == 0)
        {
            NoteFitness();
        }

        var groupStarts = _groupStarts.From(block.First / Width);
        var fitness = _fitness;
        var seen = _seen;
        for (nint place = 0, group = 0, count = block.Count; place < count; place += Width, group++)
        {
            var rows = _rows.From(groupStarts[group]);
            nint end = groupStarts[group + 1] - groupStarts[group];
            var highest = new Vector<double>(double.NegativeInfinity);
            for (nint row = 0; row < end; row += Width)
            {
                var candidates = fitness.GatherDoubles(rows.From(row));
                seen.Store(row, candidates);
                highest = Vector.ConditionalSelect(Vector.GreaterThan(candidates, highest), candidates, highest);
            }

            var arcs =
                ChooseAmongTies(seen, end, highest, words.Load<Vector<uint>>(place))
                + Vector<long>.Indices
                + new Vector<long>(groupStarts[group]);
            picks.Store(place, Vector.Narrow(arcs, arcs));
        }

        _rows.Lookup(picks, block.Count, picks);
    }

    /// <summary>For each lane, where the row starts that its word chooses among those of the highest fitness.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<long> ChooseAmongTies(
        Column<double> seen,
        nint end,
        Vector<double> highest,
        Vector<uint> words
    )
    {
        // A true comparison is -1.
        var ties = Vector<long>.Zero;
        for (nint row = 0; row < end; row += Width)
        {
            ties -= Vector.Equals(seen.Load(row), highest);
        }

        var toPass = Vector.AsVectorInt64(
            Lanes.MultiplyLowHalves(Vector.WidenLower(words), Vector.AsVectorUInt64(ties)) >> 32
        );
        var chosen = Vector<long>.Zero;
        for (nint row = 0; row < end; row += Width)
        {
            toPass += Vector.Equals(seen.Load(row), highest);
            chosen += Vector.AndNot(new Vector<long>(Width), Vector.IsNegative(toPass));
        }

        return chosen;
    }

    [MethodImpl(Compile.Stage)]
    private void NoteFitness()
    {
        var cells = _population.Cells;
        var values = _population.Scale.Values;
        var fitness = _fitness;
        for (nint cell = 0; cell < cells.Length; cell++)
        {
            fitness[cell] = values[cells[cell].Level];
        }
    }
}
