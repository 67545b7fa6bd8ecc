using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// Asks for what a block is about to use, when the pool is too large for the cache. A stage that misses the cache has
/// only a few misses under way at once; these loops do nothing else, and so keep the memory busy.
/// </summary>
internal static class Prefetch
{
    /// <summary>A pool of up to 2 MiB is assumed to stay in the cache.</summary>
    public const int CachedWords = 1 << 18;

    [MethodImpl(Compile.Stage)]
    public static void Genomes(Column<Individual> individuals, nint count, GenomePool pool)
    {
        var (bits, traits, words) = (pool.Bits, pool.Traits, (nint)pool.Words);
        for (nint i = 0; i < count; i++)
        {
            Slot(individuals[i].Slot, bits, traits, words);
        }
    }

    /// <summary>The free slots that will be taken next.</summary>
    [MethodImpl(Compile.Stage)]
    public static void FreeSlots(nint count, GenomePool pool)
    {
        var (free, bits, traits, words) = (pool.Free, pool.Bits, pool.Traits, (nint)pool.Words);
        for (nint i = pool.FreeCount - count, end = pool.FreeCount; i < end; i++)
        {
            Slot(free[i], bits, traits, words);
        }
    }

    [MethodImpl(Compile.Stage)]
    public static void Traits(Column<Individual> individuals, nint count, GenomePool pool)
    {
        var traits = pool.Traits;
        for (nint i = 0; i < count; i++)
        {
            traits.Prefetch(individuals[i].Slot);
        }
    }

    /// <summary>A genome's two ends, which for the paper's sizes is nearly all of it.</summary>
    [MethodImpl(Compile.Inline)]
    private static void Slot(nint slot, Column<ulong> bits, Column<Traits> traits, nint words)
    {
        bits.Prefetch(slot * words);
        bits.Prefetch((slot * words) + words - 1);
        traits.Prefetch(slot);
    }
}
