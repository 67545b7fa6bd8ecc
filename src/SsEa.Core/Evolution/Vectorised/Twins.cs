using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// A crossed child without a mutation often equals its parent or its mate. It then shares that <em>twin's</em>
/// individual, and is neither scored nor stored.
/// </summary>
internal sealed class Twins(Population population, BatchReplacement replacement, int capacity)
{
    private const int IsParent = 1;
    private const int IsMate = 2;

    // For each child, which of the two it equals.
    private readonly Column<int> _likeness = new(capacity);

    // The children that have a twin, and the others.
    private readonly Column<int> _alike = new(capacity);
    private readonly Column<int> _others = new(capacity);

    /// <summary>
    /// Decides the updates of the batch's twins. The other children move to the front, and are counted.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public int Settle(Block block, Column<ulong> children, Column<int> mateSlots)
    {
        nint count = block.Batch.Count;
        Compare(children, block.Batch.ParentSlots, mateSlots, count);

        var orders = LaneFilter.Orders;
        nint alike = 0;
        nint others = 0;
        for (nint i = 0; i < count; i += Lanes.Count)
        {
            var isOther = Vector.Equals(_likeness.Load(i), Vector<int>.Zero);
            var first = new Vector<int>((int)i);
            alike = LaneFilter.AppendIndices(
                _alike,
                alike,
                Vector.AndNot(Lanes.Within(i, count), isOther),
                first,
                orders
            );
            others = LaneFilter.AppendIndices(_others, others, Lanes.Within(i, count) & isOther, first, orders);
        }

        if (alike > 0)
        {
            Replace(block, alike);
            MoveToFront(children, block.Batch.Keys, others);
        }

        return (int)others;
    }

    [MethodImpl(Compile.Stage)]
    private void Compare(Column<ulong> children, Column<int> parentSlots, Column<int> mateSlots, nint count)
    {
        var likeness = _likeness;
        var bits = population.Pool.Bits;
        nint words = population.Pool.Words;
        nint last = (words - 1) & -Vector<ulong>.Count;
        var isInLast = Vector.LessThan(Vector<ulong>.Indices, new Vector<ulong>((ulong)(words - last)));
        for (nint i = 0; i < count; i++)
        {
            var child = children.From(i * words);
            var parent = bits.From(parentSlots[i] * words);
            var mate = bits.From(mateSlots[i] * words);
            var fromParent = (child.Load(last) ^ parent.Load(last)) & isInLast;
            var fromMate = (child.Load(last) ^ mate.Load(last)) & isInLast;
            for (nint word = 0; word < last; word += Vector<ulong>.Count)
            {
                fromParent |= child.Load(word) ^ parent.Load(word);
                fromMate |= child.Load(word) ^ mate.Load(word);
            }

            likeness[i] =
                (IsParent * (fromParent == Vector<ulong>.Zero ? 1 : 0))
                + (IsMate * (fromMate == Vector<ulong>.Zero ? 1 : 0));
        }
    }

    [MethodImpl(Compile.Stage)]
    private void Replace(Block block, nint count)
    {
        var keys = block.Batch.Keys;
        var parents = block.ParentIndividuals;
        var mates = block.MateIndividuals;
        var next = population.Next.From(block.First);
        var values = population.Scale.Values;
        for (nint i = 0; i < count; i++)
        {
            // Of two equal genomes, the one in the lower slot spreads. Where parent and mate share it, none is crossed.
            nint place = keys[_alike[i]] & Block.PlaceMask;
            int likeness = _likeness[_alike[i]];
            int isMateLower = mates[place].Slot < parents[place].Slot ? 1 : 0;
            int takesMate = (likeness == IsMate ? 1 : 0) | (isMateLower & (likeness == IsParent + IsMate ? 1 : 0));
            var twin = Individual.Choose(takesMate, mates[place], parents[place]);
            int wins = replacement.Wins(values[twin.Level], values[next[place].Level]);
            next[place] = Individual.Choose(wins, twin, next[place]);
        }
    }

    [MethodImpl(Compile.Stage)]
    private void MoveToFront(Column<ulong> children, Column<int> keys, nint count)
    {
        var others = _others;
        for (nint i = 0, words = population.Pool.Words; i < count; i++)
        {
            keys[i] = keys[others[i]];
            children.From(others[i] * words).CopyTo(children.From(i * words), words);
        }
    }
}
