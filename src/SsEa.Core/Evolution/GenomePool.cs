using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The genomes of a partition, each in a numbered slot. A genome never changes while it is held, so a clone just
/// shares its parent's slot.
/// </summary>
/// <remarks>
/// Counting each slot's holders would cost every clone two scattered writes. Instead, when the free slots run out,
/// which is every few generations, the held ones are marked and the rest are swept up.
/// </remarks>
internal sealed class GenomePool
{
    /// <summary>Vector code addresses the pool by signed 32-bit indices of half words.</summary>
    public const int MostWords = (1 << 30) - 1024;

    /// <summary>
    /// In the paper's first generation no slot is shared yet, and about a third of the nodes adopt a mutant.
    /// </summary>
    private const double SlotsInUseForACell = 1.5;

    /// <summary>A pool of up to 2 MiB is assumed to stay in the cache.</summary>
    private const int CachedWords = 1 << 18;

    private const int WordsInACacheLine = 8;
    private const int MostWordsPrefetched = 64;

    // A sweep lists only so many, lowest first. That keeps the slots in use together, and so in the cache.
    private readonly int _sweptAtOnce;
    private Column<int> _free;
    private Column<byte> _isHeld;
    private Column<int> _tags;

    // Only the slots before this one are used. The system gives no memory to the rest until they are.
    private int _inUse;
    private int _nextFree;
    private int _endOfFree;

    /// <param name="words">The 64-bit words in each genome.</param>
    /// <param name="cells">How many individuals a generation has, ghosts included.</param>
    /// <param name="slots">
    /// How many genomes can be held at once. Growing beyond that would hold two copies of the pool.
    /// </param>
    /// <param name="knowsOnes">Whether to keep up <see cref="Ones"/>.</param>
    public GenomePool(int words, int cells, double slots, bool knowsOnes)
    {
        Words = words;
        KnowsOnes = knowsOnes;
        _sweptAtOnce = (cells / 2) + 1;
        Grow(Math.Max(cells, Math.Min((long)slots, MostWords / words)));
        _inUse = (int)Math.Min((SlotsInUseForACell * cells) + 1, _isHeld.Length);
    }

    /// <summary>The 64-bit words in each genome.</summary>
    public int Words { get; }

    public Column<ulong> Bits { get; private set; }

    /// <summary>Whether <see cref="Ones"/> is kept up. It need not be where the fitness says the same.</summary>
    public bool KnowsOnes { get; }

    /// <summary>The ones in each slot's genome.</summary>
    public Column<int> Ones { get; private set; }

    /// <summary>
    /// A number that is noted for a slot's genome, or 0. It goes back to 0 when the slot is freed. Until somebody asks
    /// for it, sweeps are spared the column.
    /// </summary>
    public Column<int> Tags
    {
        [MethodImpl(Compile.Inline)]
        get => _tags.Length > 0 ? _tags : _tags = new(_isHeld.Length);
    }

    public int FreeCount => _endOfFree - _nextFree;

    public bool OutgrowsCache => (long)_inUse * Words > CachedWords;

    public Span<ulong> this[int slot] => Bits.Slice((nint)slot * Words, Words);

    /// <summary>The pool from a slot's genome on.</summary>
    [MethodImpl(Compile.Inline)]
    public Column<ulong> From(int slot) => Bits.From((nint)slot * Words);

    /// <summary>Starts loading all of a genome.</summary>
    [MethodImpl(Compile.Inline)]
    public void Prefetch(int slot)
    {
        var genome = From(slot);
        for (nint word = 0, words = Math.Min(Words, MostWordsPrefetched); word < words; word += WordsInACacheLine)
        {
            genome.Prefetch(word);
        }

        genome.Prefetch(Words - 1);
    }

    /// <summary>
    /// Takes some of the <see cref="FreeCount"/> slots. They ascend, which the processor's prefetcher likes.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public Column<int> Take(int count)
    {
        var taken = _free.From(_nextFree);
        _nextFree += count;
        return taken;
    }

    /// <summary>For a genome's few words, a plain loop beats a call to the library's copy.</summary>
    [MethodImpl(Compile.Inline)]
    public void Write(int slot, ReadOnlySpan<ulong> genome)
    {
        var bits = Bits.From((nint)slot * Words);

        int ones = 0;
        for (int word = 0; word < genome.Length; word++)
        {
            ones += BitOperations.PopCount(bits[word] = genome[word]);
        }

        if (KnowsOnes)
        {
            Ones[slot] = ones;
        }
    }

    [MethodImpl(Compile.Inline)]
    public void Write(int slot, Column<ulong> genome)
    {
        if (KnowsOnes)
        {
            Write(slot, genome.Slice(0, Words));
        }
        else
        {
            genome.CopyTo(From(slot), Words);
        }
    }

    [MethodImpl(Compile.Inline)]
    public void Read(int slot, Span<ulong> genome)
    {
        var bits = Bits.From((nint)slot * Words);
        for (int word = 0; word < genome.Length; word++)
        {
            genome[word] = bits[word];
        }
    }

    /// <summary>Saves these individuals' slots from the next sweep.</summary>
    [MethodImpl(Compile.Stage)]
    public void Mark(Column<Individual> individuals, nint count)
    {
        var isHeld = _isHeld;
        nint i = 0;
        for (; i + 4 <= count; i += 4)
        {
            isHeld[individuals[i].Slot] = isHeld[individuals[i + 1].Slot] = 1;
            isHeld[individuals[i + 2].Slot] = isHeld[individuals[i + 3].Slot] = 1;
        }

        for (; i < count; i++)
        {
            isHeld[individuals[i].Slot] = 1;
        }
    }

    /// <summary>Frees unmarked slots: at least so many. It may replace the columns, so read them afterwards.</summary>
    public void Sweep(int needed)
    {
        // With little to spare, the next sweep would come at once.
        long lacking = (long)needed + (_inUse / 16) - _isHeld.Span[.._inUse].Count((byte)0);
        if (lacking > 0)
        {
            long wanted = _inUse + lacking + (_inUse / 8);
            if (_isHeld.Span.Count((byte)0) < needed)
            {
                Grow(wanted);
            }

            _inUse = (int)Math.Min(wanted, _isHeld.Length);
        }

        ListFree(Math.Max(needed, _sweptAtOnce));
        _isHeld.Span[.._inUse].Clear();
    }

    /// <summary>Starts loading a genome's two ends, which for the paper's sizes is nearly all of it.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Prefetch(Column<ulong> bits, nint slot, nint words)
    {
        bits.Prefetch(slot * words);
        bits.Prefetch((slot * words) + words - 1);
    }

    [MethodImpl(Compile.Stage)]
    private void ListFree(nint wanted)
    {
        var free = _free;
        var isHeld = _isHeld;
        var tags = _tags;
        var orders = LaneFilter.Orders;
        nint listed = 0;
        for (nint slot = 0, end = _inUse; slot < end && listed < wanted; slot += Lanes.Count)
        {
            var marks = Vector.WidenLower(Vector.WidenLower(isHeld.Load<Vector128<byte>>(slot).AsVector()));
            var isFree = Vector.Equals(Vector.AsVectorInt32(marks), Vector<int>.Zero) & Lanes.Within(slot, end);
            listed = LaneFilter.AppendIndices(free, listed, isFree, new Vector<int>((int)slot), orders);
            if (tags.Length > 0)
            {
                tags.Store(slot, Vector.AndNot(tags.Load(slot), isFree));
            }
        }

        _nextFree = 0;
        _endOfFree = (int)listed;
    }

    private void Grow(long capacity)
    {
        if (capacity * Words > MostWords)
        {
            throw new InvalidOperationException(
                "One partition cannot hold more than 8 GiB of genomes. Use more partitions."
            );
        }

        Bits = Bits.GrownTo((int)capacity * Words);
        Ones = KnowsOnes ? Ones.GrownTo((int)capacity) : default;
        _tags = _tags.Length > 0 ? _tags.GrownTo((int)capacity) : default;
        _isHeld = _isHeld.GrownTo((int)capacity);
        _free = new((int)capacity);
    }
}
