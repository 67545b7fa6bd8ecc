using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>What is known about the genome in a slot.</summary>
internal struct Traits
{
    /// <summary>Its fitness, as a level of the <see cref="Measures.FitnessTally"/>.</summary>
    public int Level;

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
    private readonly int _ghosts;

    public GenomePool(int words, int ghosts, int nodes)
    {
        (Words, _ghosts) = (words, ghosts);

        // The first generation is the fullest: no slot is shared yet, and about a third of the nodes adopt a mutant.
        Grow(ghosts + nodes + (nodes * 2L / 5) + 1);
    }

    /// <summary>The 64-bit words in each genome.</summary>
    public int Words { get; }

    public Column<ulong> Bits { get; private set; }

    public Column<Traits> Traits { get; private set; }

    /// <summary>A stack, so that the slot that is reused first is the one most likely still in the cache.</summary>
    public Column<int> Free { get; private set; }

    public int FreeCount { get; set; }

    public Span<ulong> this[int slot] => Bits.Slice((nint)slot * Words, Words);

    /// <summary>Copies a genome. For so few words, a plain loop beats the call to the library's copy.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Copy(Column<ulong> bits, nint from, nint to, nint words)
    {
        if (words < Vector128<ulong>.Count)
        {
            bits[to] = bits[from];
            return;
        }

        nint last = words - Vector128<ulong>.Count;
        for (nint word = 0; word < last; word += Vector128<ulong>.Count)
        {
            bits.Store(to + word, bits.Load<Vector128<ulong>>(from + word));
        }

        bits.Store(to + last, bits.Load<Vector128<ulong>>(from + last));
    }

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
        if (capacity * Words > Array.MaxLength - 1024)
        {
            throw new InvalidOperationException("One partition cannot hold more than 16 GiB of genomes. Use more partitions.");
        }

        int firstNew = Math.Max(_ghosts, Traits.Length);
        Bits = Bits.GrownTo((int)capacity * Words);
        Traits = Traits.GrownTo((int)capacity);
        Free = Free.GrownTo((int)capacity + 1);
        for (int slot = (int)capacity - 1; slot >= firstNew; slot--)
        {
            Free[FreeCount++] = slot;
        }
    }
}
