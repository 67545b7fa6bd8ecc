using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// As much of a group of contenders as there is room to list the flips of. That is usually all of it.
/// </summary>
internal sealed class Brood : Mutants
{
    public Brood()
        : base(Block.Capacity) => (Positions, Flipped) = (new(4 * Block.Capacity), new(4 * Block.Capacity));

    /// <inheritdoc cref="Offspring.Keys"/>
    public Column<int> Keys { get; private set; }

    /// <inheritdoc cref="Offspring.Nodes"/>
    public Column<int> Nodes { get; private set; }

    /// <inheritdoc cref="Offspring.Deficits"/>
    public Column<int> Deficits { get; private set; }

    /// <summary>Which of the brood replace their nodes' genomes.</summary>
    public Column<int> Winners { get; } = new(Block.Capacity);

    public int WinnerCount { get; set; }

    public int PlaceOf(int mutant) => Keys[mutant] & Block.PlaceMask;

    public int PositionOf(int mutant, int flip) => Positions[(flip * Stride) + mutant];

    [MethodImpl(Compile.Stage)]
    public void Take(Contenders contenders, int first, GenomePool pool)
    {
        // A draw gives two words, so an odd number of flips needs room for one more.
        int rows = Math.Max(2, (contenders.Flips + 1) & -2);
        if (Positions.Length < rows * Lanes.Padding)
        {
            Positions = new(2 * rows * Lanes.Padding);
            Flipped = new(Positions.Length);
        }

        var group = contenders.Group;
        Count = Math.Min(contenders.Count - first, (Positions.Length / rows) & -Lanes.Padding);
        (Flips, Stride) = (contenders.Flips, (Count + Lanes.Padding - 1) & -Lanes.Padding);
        (Bits, HalfWords) = (pool.Bits.As<int>(), 2 * pool.Words);
        (Keys, Nodes) = (group.Keys.From(first), group.Nodes.From(first));
        (ParentSlots, Deficits) = (group.ParentSlots.From(first), group.Deficits.From(first));
    }

    /// <summary>Reads the parents' bits that are flipped, which is all of its parent that most mutants need.</summary>
    [MethodImpl(Compile.Stage)]
    public void ReadFlipped()
    {
        var (parentSlots, positions, flipped, gained) = (ParentSlots, Positions, Flipped, OnesGained);
        var (halfWords, count, stride, end) = (
            new Vector<int>(HalfWords),
            (nint)Count,
            (nint)Stride,
            (nint)Flips * Stride
        );
        for (nint i = 0; i < stride; i += Lanes.Count)
        {
            var (parent, isListed) = (parentSlots.Load(i) * halfWords, Lanes.Within(i, count));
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
}
