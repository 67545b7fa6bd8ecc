using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// A list of a block's mutants, as columns. Each carries what later stages need to know about it, because moving
/// a vector of values along is much cheaper than looking each one up again.
/// </summary>
internal readonly struct MutantList()
{
    /// <summary>
    /// (flips &lt;&lt; <see cref="Block.PlaceBits"/>) | place, so one comparison separates a group from the rest.
    /// </summary>
    public Column<int> Keys { get; } = new(Block.Capacity + Lanes.Padding);

    /// <summary>The id of each one's node.</summary>
    public Column<int> Nodes { get; } = new(Block.Capacity + Lanes.Padding);

    public Column<int> ParentSlots { get; } = new(Block.Capacity + Lanes.Padding);

    /// <summary>The levels that the flips must gain on the parent.</summary>
    public Column<int> Deficits { get; } = new(Block.Capacity + Lanes.Padding);

    /// <summary>Writes some lanes at the end of the list, in an order from <see cref="LaneFilter.Order"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public void Append(
        nint length,
        Vector<int> order,
        Vector<int> keys,
        Vector<int> nodes,
        Vector<int> parentSlots,
        Vector<int> deficits
    )
    {
        Keys.Store(length, LaneFilter.Pack(keys, order));
        Nodes.Store(length, LaneFilter.Pack(nodes, order));
        ParentSlots.Store(length, LaneFilter.Pack(parentSlots, order));
        Deficits.Store(length, LaneFilter.Pack(deficits, order));
    }
}
