using System.Runtime.CompilerServices;
using SsEa.Evolution.Vectorised.Mutations;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>Builds the winners among mutants that were scored without being built.</summary>
internal static class MutantAdoption
{
    /// <summary>Returns their slots.</summary>
    [MethodImpl(Compile.Inline)]
    public static Column<int> BuildWinners(
        MutantBatch batch,
        Population population,
        IBatchMutation mutation,
        int generation
    )
    {
        var pool = population.Pool;
        var slots = population.TakeSlots(batch.WinnerCount);
        if (pool.OutgrowsCache)
        {
            CopyParentsFromMemory(batch, pool, slots);
        }
        else
        {
            CopyParents(batch, pool, slots);
        }

        mutation.Apply(batch, new Targets(batch.WinnerCount, batch.Winners, slots, pool.Bits, pool.Words), generation);
        if (pool.KnowsOnes)
        {
            CountOnes(batch, pool.Ones, slots);
        }

        return slots;
    }

    /// <summary>The same, while the genomes of later winners are on their way into the cache.</summary>
    [MethodImpl(Compile.Stage)]
    private static void CopyParentsFromMemory(MutantBatch batch, GenomePool pool, Column<int> slots)
    {
        const int WinnersAhead = 16;
        var winners = batch.Winners;
        var parentSlots = batch.ParentSlots;
        var bits = pool.Bits;
        nint words = pool.Words;
        for (nint i = -WinnersAhead, count = batch.WinnerCount; i < count; i++)
        {
            if (i + WinnersAhead < count)
            {
                GenomePool.Prefetch(bits, parentSlots[winners[i + WinnersAhead]], words);
                GenomePool.Prefetch(bits, slots[i + WinnersAhead], words);
            }

            if (i >= 0)
            {
                bits.From(parentSlots[winners[i]] * words).CopyTo(bits.From(slots[i] * words), words);
            }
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
