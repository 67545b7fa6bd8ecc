using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// The mutants of a block that may still win, in groups with the same number of flips. Within a group every lane does
/// the same work, so no branch depends on chance.
/// </summary>
internal sealed class MutantGroups
{
    private readonly MutantList _waiting = new();
    private int _waitingCount;

    public MutantList Group { get; } = new();

    public int Count { get; private set; }

    public int Flips { get; private set; }

    /// <summary>
    /// Fills the block's next cells with the clones, which just share their parents' slots, and else with the nodes'
    /// own individuals. Lists the mutants that are not crossed. It leaves out the children that cannot win, whatever
    /// they flip.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void GatherCopies(
        Block block,
        Population population,
        Column<int> isCrossed,
        Column<int> parentLoses,
        int margin,
        GainBound bound
    )
    {
        var flipCounts = block.FlipCounts;
        var parents = block.ParentIndividuals.As<int>();
        var cells = block.Residents.As<int>();
        var next = population.Next.From(block.First).As<int>();
        var nodes = block.Nodes;
        var waiting = _waiting;
        var orders = LaneFilter.Orders;
        Vector<int> known = new(population.Scale.LevelsAreInOrder ? -1 : 0),
            margins = new(margin),
            place = Vector<int>.Indices,
            fewestFlips = new(int.MaxValue);
        nint listed = 0;
        for (nint i = 0, count = block.Count; i < count; i += Lanes.Count, place += new Vector<int>(Lanes.Count))
        {
            var (parentSlot, parentLevel) = Lanes.LoadPairs(parents, i);
            Vector<int> flips = flipCounts.Load(i),
                deficit = ((Lanes.LoadPairs(cells, i).Seconds + margins - parentLevel) & known) | parentLoses.Load(i);
            Vector<int> mayWin = Vector.AndNot(
                    Vector.GreaterThanOrEqual(bound.Of(flips, parentLevel), deficit),
                    isCrossed.Load(i)
                ),
                isClone = Vector.Equals(flips, Vector<int>.Zero),
                waits = Vector.AndNot(mayWin, isClone);
            Lanes.StorePairs(next, i, mayWin & isClone, parents, cells);
            waiting.Append(
                listed,
                LaneFilter.Order(waits, orders),
                (flips << Block.PlaceBits) | place,
                nodes.Load(i),
                parentSlot,
                deficit
            );
            listed += LaneFilter.Count(waits);
            fewestFlips = Vector.Min(fewestFlips, flips);
        }

        Start(block, listed, firstGroup: Math.Max(1, Lanes.Least(fewestFlips)));
    }

    /// <summary>Lists the children that are crossed.</summary>
    [MethodImpl(Compile.Stage)]
    public void GatherCrossed(Block block, Column<int> isCrossed)
    {
        var flipCounts = block.FlipCounts;
        var parents = block.ParentIndividuals.As<int>();
        var nodes = block.Nodes;
        var waiting = _waiting;
        var orders = LaneFilter.Orders;
        var place = Vector<int>.Indices;
        var fewestFlips = new Vector<int>(int.MaxValue);
        nint listed = 0;
        for (nint i = 0, count = block.Count; i < count; i += Lanes.Count, place += new Vector<int>(Lanes.Count))
        {
            var flips = flipCounts.Load(i);
            var waits = isCrossed.Load(i);
            waiting.Append(
                listed,
                LaneFilter.Order(waits, orders),
                (flips << Block.PlaceBits) | place,
                nodes.Load(i),
                Lanes.LoadPairs(parents, i).Firsts,
                Vector<int>.Zero
            );
            listed += LaneFilter.Count(waits);
            fewestFlips = Vector.Min(fewestFlips, flips);
        }

        Start(block, listed, firstGroup: Lanes.Least(fewestFlips));
    }

    /// <summary>Moves to the group with the next higher number of flips, which may be empty.</summary>
    [MethodImpl(Compile.Stage)]
    public bool MoveNext()
    {
        var waiting = _waiting;
        var group = Group;
        var orders = LaneFilter.Orders;
        var firstOfLaterGroups = new Vector<uint>((uint)(++Flips + 1) << Block.PlaceBits);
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
            Vector<int> isNow =
                    isListed & Vector.AsVectorInt32(Vector.LessThan(Vector.AsVectorUInt32(keys), firstOfLaterGroups)),
                isLater = isListed ^ isNow;
            group.Append(taken, LaneFilter.Order(isNow, orders), keys, nodes, parentSlots, deficits);
            waiting.Append(left, LaneFilter.Order(isLater, orders), keys, nodes, parentSlots, deficits);
            taken += LaneFilter.Count(isNow);
            left += LaneFilter.Count(isLater);
        }

        // Scoring reads whole vectors of parents, so the lanes past the end must name a real slot.
        group.ParentSlots.Store(taken, Vector<int>.Zero);
        Count = (int)taken;
        _waitingCount = (int)left;
        return count > 0;
    }

    [MethodImpl(Compile.Inline)]
    private void Start(Block block, nint listed, int firstGroup)
    {
        // The last vector can reach past the block.
        while (listed > 0 && (_waiting.Keys[listed - 1] & Block.PlaceMask) >= block.Count)
        {
            listed--;
        }

        _waitingCount = (int)listed;
        Flips = firstGroup - 1;
    }
}
