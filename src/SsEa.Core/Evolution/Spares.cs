using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// Keeps the slots that a block's nodes free for that same block's next genomes. With one free list for all, a large
/// population's genomes would soon lie scattered over the whole pool, and nearly every access would miss the cache.
/// </summary>
internal sealed class Spares(GenomePool pool, int cells)
{
    private readonly Column<int> _slots = new(cells);
    private readonly int[] _counts = new int[((cells - 1) / Block.Capacity) + 1];

    /// <summary>
    /// Puts a block's spare slots on top of the pool's free ones, and returns how many were free before.
    /// </summary>
    public int Lend(int firstCell)
    {
        int before = pool.FreeCount;
        ref int count = ref _counts[firstCell / Block.Capacity];
        _slots.Slice(firstCell, count).CopyTo(pool.Free.Slice(before, count));
        (pool.FreeCount, count) = (before + count, 0);
        return before;
    }

    /// <summary>Takes the pool's free slots above some number for a block, as far as it has room.</summary>
    public void Keep(int firstCell, int above)
    {
        ref int count = ref _counts[firstCell / Block.Capacity];
        int kept = Math.Clamp(pool.FreeCount - above, 0, Math.Min(Block.Capacity, cells - firstCell) - count);
        pool.FreeCount -= kept;
        pool.Free.Slice(pool.FreeCount, kept).CopyTo(_slots.Slice(firstCell + count, kept));
        count += kept;
    }
}
