using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>Builds a brood's winners. These are the only genomes that Algorithm 1 ever writes.</summary>
internal static class Replacement
{
    [MethodImpl(Compile.Inline)]
    public static void AdoptWinners(Block block, Population population)
    {
        var (brood, pool, slots) = (block.Brood, population.Pool, population.TakeSlots(block.Brood.WinnerCount));
        if (pool.OutgrowsCache)
        {
            Prefetch(brood, pool, slots);
        }

        CopyParents(brood, pool, slots);
        for (int flip = 0; flip < brood.Flips; flip++)
        {
            ApplyFlip(brood, brood.Positions.From(flip * brood.Stride), pool, slots);
        }

        Install(block, population.Next.From(block.First), slots);
        if (pool.KnowsOnes)
        {
            CountOnes(brood, pool.Ones, slots);
        }
    }

    /// <summary>
    /// A loop that does nothing else has far more cache misses under way at once than the copy would.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private static void Prefetch(Brood brood, GenomePool pool, Column<int> slots)
    {
        var (winners, parentSlots, bits, words) = (brood.Winners, brood.ParentSlots, pool.Bits, (nint)pool.Words);
        for (nint i = 0, count = brood.WinnerCount; i < count; i++)
        {
            GenomePool.Prefetch(bits, parentSlots[winners[i]], words);
            GenomePool.Prefetch(bits, slots[i], words);
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void CopyParents(Brood brood, GenomePool pool, Column<int> slots)
    {
        var (winners, parentSlots, bits, words) = (brood.Winners, brood.ParentSlots, pool.Bits, (nint)pool.Words);
        for (nint i = 0, count = brood.WinnerCount; i < count; i++)
        {
            bits.From(parentSlots[winners[i]] * words).CopyTo(bits.From(slots[i] * words), words);
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void ApplyFlip(Brood brood, Column<int> positions, GenomePool pool, Column<int> slots)
    {
        var (winners, bits, words) = (brood.Winners, pool.Bits, (nint)pool.Words);
        for (nint i = 0, count = brood.WinnerCount; i < count; i++)
        {
            nint position = positions[winners[i]];
            bits[(slots[i] * words) + (position >> 6)] ^= 1UL << (int)position;
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void Install(Block block, Column<Individual> next, Column<int> slots)
    {
        var (winners, keys, gains, parents) = (
            block.Brood.Winners,
            block.Brood.Keys,
            block.Brood.Gains,
            block.ParentIndividuals
        );
        for (nint i = 0, count = block.Brood.WinnerCount; i < count; i++)
        {
            nint winner = winners[i],
                place = keys[winner] & Block.PlaceMask;
            next[place] = new Individual(slots[i], parents[place].Level + gains[winner]);
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void CountOnes(Brood brood, Column<int> ones, Column<int> slots)
    {
        var (winners, parentSlots, gained) = (brood.Winners, brood.ParentSlots, brood.OnesGained);
        for (nint i = 0, count = brood.WinnerCount; i < count; i++)
        {
            ones[slots[i]] = ones[parentSlots[winners[i]]] + gained[winners[i]];
        }
    }
}
