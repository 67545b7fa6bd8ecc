using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>What is known about the genome in a slot.</summary>
internal struct Traits
{
    public int Ones;

    /// <summary>How many own nodes hold it. The slot is free at zero.</summary>
    public int Holders;
}

/// <summary>
/// The genomes of a partition, each in a numbered slot. A genome never changes while it is held, so a clone just
/// shares its parent's slot. The first slots belong to the ghosts, one each, and are never shared.
/// </summary>
internal sealed class GenomePool
{
    /// <summary>Vector code addresses the pool by signed 32-bit indices of half words.</summary>
    public const int MostWords = (1 << 30) - 1024;

    public GenomePool(int words, int ghosts, int nodes)
    {
        (Words, GhostSlots) = (words, ghosts);

        // The first generation is the fullest: no slot is shared yet, and about a third of the nodes adopt a mutant.
        Grow(ghosts + nodes + (nodes * 2L / 5) + 1);
    }

    /// <summary>The 64-bit words in each genome.</summary>
    public int Words { get; }

    public int GhostSlots { get; }

    public Column<ulong> Bits { get; private set; }

    public Column<Traits> Traits { get; private set; }

    /// <summary>A stack, so that the slot that is reused first is the one most likely still in the cache.</summary>
    public Column<int> Free { get; private set; }

    public int FreeCount { get; set; }

    public Span<ulong> this[int slot] => Bits.Slice((nint)slot * Words, Words);

    /// <summary>Makes sure of that many free slots. It may replace the columns, so read them afterwards.</summary>
    [MethodImpl(Compile.Inline)]
    public void Reserve(int slots)
    {
        if (FreeCount < slots)
        {
            Grow((long)Traits.Length + slots + (Traits.Length / 8));
        }
    }

    public int Take()
    {
        Reserve(1);
        return Free[--FreeCount];
    }

    private void Grow(long capacity)
    {
        if (capacity * Words > MostWords)
        {
            throw new InvalidOperationException(
                "One partition cannot hold more than 8 GiB of genomes. Use more partitions."
            );
        }

        int firstNew = Math.Max(GhostSlots, Traits.Length);
        Bits = Bits.GrownTo((int)capacity * Words);
        Traits = Traits.GrownTo((int)capacity);
        Free = Free.GrownTo((int)capacity + 1);
        for (int slot = (int)capacity - 1; slot >= firstNew; slot--)
        {
            Free[FreeCount++] = slot;
        }
    }
}
