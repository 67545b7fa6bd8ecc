using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>Builds a batch's winners. These are the only genomes that Algorithm 1 ever writes.</summary>
internal static class MutantAdoption
{
    [MethodImpl(Compile.Inline)]
    public static void AdoptWinners(Block block, Population population)
    {
        var batch = block.Batch;
        var pool = population.Pool;
        var slots = population.TakeSlots(block.Batch.WinnerCount);
        if (pool.OutgrowsCache)
        {
            Prefetch(batch, pool, slots);
        }

        CopyParents(batch, pool, slots);
        for (int flip = 0; flip < batch.Flips; flip++)
        {
            ApplyFlip(batch, batch.Positions.From(flip * batch.Stride), pool, slots);
        }

        Install(block, population.Next.From(block.First), slots);
        if (pool.KnowsOnes)
        {
            CountOnes(batch, pool.Ones, slots);
        }
    }

    /// <summary>
    /// A loop that does nothing else has far more cache misses under way at once than the copy would.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private static void Prefetch(MutantBatch batch, GenomePool pool, Column<int> slots)
    {
        var winners = batch.Winners;
        var parentSlots = batch.ParentSlots;
        var bits = pool.Bits;
        nint words = pool.Words;
        for (nint i = 0, count = batch.WinnerCount; i < count; i++)
        {
            GenomePool.Prefetch(bits, parentSlots[winners[i]], words);
            GenomePool.Prefetch(bits, slots[i], words);
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void CopyParents(MutantBatch batch, GenomePool pool, Column<int> slots)
    {
        var winners = batch.Winners;
        var parentSlots = batch.ParentSlots;
        var bits = pool.Bits;
        nint words = pool.Words;
        for (nint i = 0, count = batch.WinnerCount; i < count; i++)
        {
            bits.From(parentSlots[winners[i]] * words).CopyTo(bits.From(slots[i] * words), words);
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void ApplyFlip(MutantBatch batch, Column<int> positions, GenomePool pool, Column<int> slots)
    {
        var winners = batch.Winners;
        var bits = pool.Bits;
        nint words = pool.Words;
        for (nint i = 0, count = batch.WinnerCount; i < count; i++)
        {
            nint position = positions[winners[i]];
            bits[(slots[i] * words) + (position >> 6)] ^= 1UL << (int)position;
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void Install(Block block, Column<Individual> next, Column<int> slots)
    {
        var winners = block.Batch.Winners;
        var keys = block.Batch.Keys;
        var gains = block.Batch.Gains;
        var parents = block.ParentIndividuals;
        for (nint i = 0, count = block.Batch.WinnerCount; i < count; i++)
        {
            nint winner = winners[i],
                place = keys[winner] & Block.PlaceMask;
            next[place] = new Individual(slots[i], parents[place].Level + gains[winner]);
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void CountOnes(MutantBatch batch, Column<int> ones, Column<int> slots)
    {
        var winners = batch.Winners;
        var parentSlots = batch.ParentSlots;
        var gained = batch.OnesGained;
        for (nint i = 0, count = batch.WinnerCount; i < count; i++)
        {
            ones[slots[i]] = ones[parentSlots[winners[i]]] + gained[winners[i]];
        }
    }
}
