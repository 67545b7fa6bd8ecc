using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Evolution.Judges;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The offspring of a block that may still win: the clones that can share their parent's slot, and the rest in groups
/// with the same number of flips. Within a group every lane does the same work, so no branch depends on chance.
/// </summary>
internal sealed class Contenders
{
    private readonly Offspring _waiting = new();
    private int _waitingCount;

    /// <summary>The places of the clones.</summary>
    public Column<int> Clones { get; } = new(Block.Capacity);

    public int CloneCount { get; set; }

    /// <summary>The current group. The one with no flips holds the clones of ghosts, which must be copied.</summary>
    public Offspring Group { get; } = new();

    public int Count { get; private set; }

    public int Flips { get; private set; }

    /// <summary>
    /// Lists the block's offspring, except the clones of the very genome that their node already holds. If levels
    /// are in order, it also drops those that would stay behind their node even if every flip gained a level.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void Gather(Block block, Population population, Judge judge)
    {
        var (flipCounts, parents, cells) = (
            block.FlipCounts,
            block.ParentIndividuals.As<int>(),
            population.Cells.From(block.First).As<int>()
        );
        var (nodes, waiting, clones, orders) = (population.Nodes.From(block.First), _waiting, Clones, Sieve.Orders);
        Vector<int> ghostSlots = new(population.Pool.GhostSlots),
            known = new(judge.LevelsAreInOrder ? -1 : 0),
            margin = new(judge.IsStrict ? 1 : 0),
            end = new(block.Count);
        Vector<int> firstPlace = Vector<int>.Zero,
            fewestFlips = new(int.MaxValue);
        nint listed = 0,
            cloned = 0;
        for (nint i = 0, count = block.Count; i < count; i += Lanes.Count, firstPlace += new Vector<int>(Lanes.Count))
        {
            var (parentSlot, parentLevel) = Lanes.LoadPairs(parents, i);
            var (ownSlot, ownLevel) = Lanes.LoadPairs(cells, i);
            Vector<int> place = firstPlace + Vector<int>.Indices,
                flips = flipCounts.Load(i),
                deficit = (ownLevel + margin - parentLevel) & known;
            var mayWin = Vector.AndNot(Vector.LessThan(place, end), Vector.GreaterThan(deficit, flips));
            var canShare = Vector.AndNot(
                Vector.Equals(flips, Vector<int>.Zero),
                Vector.LessThan(parentSlot, ghostSlots)
            );
            Vector<int> isClone = Vector.AndNot(mayWin & canShare, Vector.Equals(parentSlot, ownSlot)),
                waits = Vector.AndNot(mayWin, canShare);

            cloned = Sieve.AppendIndices(clones, cloned, isClone, firstPlace, orders);
            waiting.Append(
                listed,
                Sieve.Order(waits, orders),
                (flips << Block.PlaceBits) | place,
                nodes.Load(i),
                parentSlot,
                deficit
            );
            listed += Sieve.Count(waits);
            fewestFlips = Vector.Min(fewestFlips, flips | (canShare >>> 1));
        }

        (CloneCount, _waitingCount, Flips) = ((int)cloned, (int)listed, Lanes.Least(fewestFlips) - 1);
    }

    /// <summary>Moves to the group with the next higher number of flips, which may be empty.</summary>
    [MethodImpl(Compile.Stage)]
    public bool MoveNext()
    {
        var (waiting, group, orders) = (_waiting, Group, Sieve.Orders);
        var firstOfLaterGroups = new Vector<int>((++Flips + 1) << Block.PlaceBits);
        nint taken = 0,
            left = 0,
            count = _waitingCount;
        for (nint i = 0; i < count; i += Lanes.Count)
        {
            Vector<int> keys = waiting.Keys.Load(i),
                nodes = waiting.Nodes.Load(i);
            Vector<int> parentSlots = waiting.ParentSlots.Load(i),
                deficits = waiting.Deficits.Load(i);
            var isListed = Lanes.Within(i, count);
            Vector<int> isNow = isListed & Vector.LessThan(keys, firstOfLaterGroups),
                isLater = isListed ^ isNow;
            group.Append(taken, Sieve.Order(isNow, orders), keys, nodes, parentSlots, deficits);
            waiting.Append(left, Sieve.Order(isLater, orders), keys, nodes, parentSlots, deficits);
            taken += Sieve.Count(isNow);
            left += Sieve.Count(isLater);
        }

        // Scoring reads whole vectors of parents, so the lanes past the end must name a real slot.
        group.ParentSlots.Store(taken, Vector<int>.Zero);
        (Count, _waitingCount) = ((int)taken, (int)left);
        return count > 0;
    }
}
