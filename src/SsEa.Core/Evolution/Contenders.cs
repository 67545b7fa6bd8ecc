using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The offspring of a block that may still win, handed out in groups with the same number of flips. Loops over the
/// flips of such a group always turn equally often, so the processor never mispredicts their end.
/// </summary>
internal sealed class Contenders
{
    /// <summary>The "flips" of a clone that can share its parent's slot. A ghost's clone has 0, and is copied.</summary>
    public const int SharedClone = -1;

    // Each entry is (flips << PlaceBits) | place, so one comparison separates a group from the rest.
    private readonly Column<int> _waiting = new(Block.Capacity);
    private int _waitingCount;

    /// <summary>The current group, as places in the block.</summary>
    public Column<int> Places { get; } = new(Block.Capacity);

    public int Count { get; private set; }

    public int Flips { get; private set; }

    /// <summary>
    /// Lists the block's offspring, except those that could not match their node's fitness even if every flip gained
    /// all it can, and the clones of the very genome that their node already holds.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void Gather(Block block, Population population, float maxGainPerFlip)
    {
        var (flipCounts, parents, parentSlots, parentFitness) = (block.FlipCounts, block.Parents, block.ParentSlots, block.ParentFitness);
        var (fitness, slots, waiting, packings) = (population.Fitness, population.Slots, _waiting, Lanes.Packings);
        var firstGhost = new Vector<int>(population.Size);
        nint listed = 0, first = block.First, half = Vector<double>.Count;
        for (nint place = 0, count = block.Count; place < count; place += Lanes.Count)
        {
            var low = fitness.Load(first + place) - parentFitness.Load(place);
            var high = fitness.Load(first + place + half) - parentFitness.Load(place + half);
            var isBehind = Vector.Narrow(Vector.GreaterThan(low, Vector<double>.Zero), Vector.GreaterThan(high, Vector<double>.Zero));
            var flips = flipCounts.Load(place);
            var isClone = Vector.Equals(flips, Vector<int>.Zero);
            var isOutOfReach = Vector.GreaterThan(Vector.Narrow(low, high), Vector.ConvertToSingle(flips) * maxGainPerFlip);
            var isSameGenome = Vector.Equals(parentSlots.Load(place), slots.Load(first + place));
            var isDropped = Vector.ConditionalSelect(isClone, isBehind | isSameGenome, isOutOfReach);

            // A true comparison is -1, which turns 0 flips into SharedClone.
            flips += isClone & Vector.LessThan(parents.Load(place), firstGhost);
            var entries = (flips << Block.PlaceBits) + Vector<int>.Indices + new Vector<int>((int)place);
            listed = Lanes.Append(waiting, listed, entries, Vector.AndNot(Lanes.Within(place, count), isDropped), packings);
        }

        (_waitingCount, Flips) = ((int)listed, FewestFlips(listed) - 1);
    }

    /// <summary>Moves to the group with the next higher number of flips, which may be empty.</summary>
    [MethodImpl(Compile.Stage)]
    public bool MoveNext()
    {
        var (waiting, places, packings) = (_waiting, Places, Lanes.Packings);
        var firstOfLaterGroups = new Vector<int>((++Flips + 1) << Block.PlaceBits);
        nint taken = 0, left = 0, count = _waitingCount;
        for (nint i = 0; i < count; i += Lanes.Count)
        {
            Vector<int> entries = waiting.Load(i), isListed = Lanes.Within(i, count);
            var isNow = Vector.LessThan(entries, firstOfLaterGroups);
            taken = Lanes.Append(places, taken, entries & new Vector<int>(Block.PlaceMask), isListed & isNow, packings);
            left = Lanes.Append(waiting, left, entries, Vector.AndNot(isListed, isNow), packings);
        }

        (Count, _waitingCount) = ((int)taken, (int)left);
        return count > 0;
    }

    [MethodImpl(Compile.Inline)]
    private int FewestFlips(nint listed)
    {
        // The first few entries nearly always hold a clone. Only high mutation rates need the whole search.
        int least = int.MaxValue;
        for (nint i = 0; i < listed && least >= Block.Capacity; i++)
        {
            least = Math.Min(least, _waiting[i]);
        }

        return least < Block.Capacity ? SharedClone : least >> Block.PlaceBits;
    }
}
