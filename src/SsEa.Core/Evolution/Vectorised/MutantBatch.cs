using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// As much of a group of children as there is room to list the mutations of, or to build.
/// </summary>
internal sealed class MutantBatch : Mutants
{
    private const int MostPositionsKept = 1 << 18;

    public MutantBatch()
        : base(Block.Capacity) => Reserve(4 * Block.Capacity);

    /// <inheritdoc cref="MutantList.Keys"/>
    public Column<int> Keys { get; private set; }

    /// <inheritdoc cref="MutantList.Nodes"/>
    public Column<int> Nodes { get; private set; }

    /// <inheritdoc cref="MutantList.Deficits"/>
    public Column<int> Deficits { get; private set; }

    /// <summary>Which of the batch replace their nodes' genomes.</summary>
    public Column<int> Winners { get; } = new(Block.Capacity);

    public int WinnerCount { get; set; }

    [MethodImpl(Compile.Inline)]
    public int PlaceOf(int mutant) => Keys[mutant] & Block.PlaceMask;

    [MethodImpl(Compile.Inline)]
    public int PositionOf(int mutant, int flip) => Positions[(flip * Stride) + mutant];

    [MethodImpl(Compile.Stage)]
    public void Take(MutantGroups groups, int first, int most, GenomePool pool)
    {
        // A draw gives two words, so an odd number of flips needs room for one more.
        int rows = Math.Max(2, (groups.Flips + 1) & -2);
        if (Positions.Length < rows * Lanes.Padding)
        {
            Reserve(2 * rows * Lanes.Padding);
        }

        var group = groups.Group;
        Count = Math.Min(Math.Min(groups.Count - first, most), (Positions.Length / rows) & -Lanes.Padding);
        Flips = groups.Flips;
        Stride = (Count + Lanes.Padding - 1) & -Lanes.Padding;
        Bits = pool.Bits.As<int>();
        HalfWords = 2 * pool.Words;
        Keys = group.Keys.From(first);
        Nodes = group.Nodes.From(first);
        ParentSlots = group.ParentSlots.From(first);
        Deficits = group.Deficits.From(first);
    }

    /// <inheritdoc cref="Block.Release"/>
    public void Release()
    {
        Bits = default;
        if (Positions.Length > MostPositionsKept)
        {
            Reserve(4 * Block.Capacity);
        }
    }

    /// <summary>Reads the parents' bits that are flipped, which is all of its parent that most mutants need.</summary>
    [MethodImpl(Compile.Stage)]
    public void ReadFlipped()
    {
        var parentSlots = ParentSlots;
        var positions = Positions;
        var flipped = Flipped;
        var gained = OnesGained;
        var halfWords = new Vector<int>(HalfWords);
        nint count = Count;
        nint stride = Stride;
        var end = (nint)Flips * Stride;
        for (nint i = 0; i < stride; i += Lanes.Count)
        {
            var parent = parentSlots.Load(i) * halfWords;
            var isListed = Lanes.Within(i, count);
            for (nint flip = i; flip < end; flip += stride)
            {
                flipped.Store(flip, (parent + (positions.Load(flip) >>> 5)) & isListed);
            }
        }

        Bits.Lookup(flipped, end, flipped);
        for (nint i = 0; i < count; i += Lanes.Count)
        {
            var ones = Vector<int>.Zero;
            for (nint flip = i; flip < end; flip += stride)
            {
                ones += OnesGainedBy(flipped.Load(flip), positions.Load(flip));
            }

            gained.Store(i, ones);
        }
    }

    private void Reserve(int positions)
    {
        Positions = new(positions);
        Flipped = new(positions);
        Notes = new(positions);
    }
}
