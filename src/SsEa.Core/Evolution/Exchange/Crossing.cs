using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>Packs and unpacks the parcels of one border.</summary>
internal sealed class Crossing(Border border, Population population)
{
    private static readonly Parcel Nothing = new([], [], [], null);

    // What the neighbour asked for in its last parcel.
    private int[]? _wanted;

    // For a neighbour that mirrors: the slot that each place held at the last parcel, and room to list the changed.
    private int[]? _sentSlots;
    private int[] _changed = [];

    /// <summary>The parcel before the first genomes, which only tells the neighbour what to send.</summary>
    public static Parcel Opening(int[]? wants) => Nothing with { Wants = wants };

    [MethodImpl(Compile.Stage)]
    public Parcel Pack(int[]? wants)
    {
        int[] places = _wanted ?? FindChanged();
        if (places.Length == 0)
        {
            return wants is null ? Nothing : Opening(wants);
        }

        var (pool, words) = (population.Pool, population.Pool.Words);
        var own = population.Cells.Slice(0, population.Size);
        double[] fitness = new double[places.Length];
        ulong[] bits = GC.AllocateUninitializedArray<ulong>(checked(places.Length * words));
        for (int i = 0; i < places.Length; i++)
        {
            var (slot, level) = own[CellAt(places[i])];
            fitness[i] = population.Scale.ValueOf(level);
            pool[slot].CopyTo(bits.AsSpan(i * words));
        }

        return new Parcel(_wanted is null ? places : [], fitness, bits, wants);
    }

    [MethodImpl(Compile.Stage)]
    public void Unpack(Parcel parcel, int firstGhost)
    {
        var (pool, words) = (population.Pool, population.Pool.Words);
        var ghosts = population.Cells.Span[population.Size..];
        _wanted = parcel.Wants;
        for (int i = 0; i < parcel.Fitness.Length; i++)
        {
            int ghost = firstGhost + (parcel.Places.Length == 0 ? i : parcel.Places[i]);
            ghosts[ghost] = new Individual(ghost, population.Scale.LevelOf(parcel.Fitness[i]));
            var genome = parcel.Bits.AsSpan(i * words, words);
            genome.CopyTo(pool[ghost]);
            pool.Traits[ghost].Ones = Genome.CountOnes(genome);
        }
    }

    private int Width => border.Exports.Length == 0 ? population.Size : border.Exports.Length;

    [MethodImpl(Compile.Inline)]
    private int CellAt(int place) => border.Exports.Length == 0 ? place : border.Exports[place];

    /// <summary>
    /// The places whose genomes changed since the last parcel. That was one generation ago, and a slot is not reused
    /// within a generation, so the same slot means the same genome.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private int[] FindChanged()
    {
        if (_sentSlots is null)
        {
            (_sentSlots, _changed) = ([.. Enumerable.Repeat(-1, Width)], new int[Width + 1]);
        }

        var (sent, changed, cells) = (_sentSlots, _changed, population.Cells);
        int count = 0;
        for (int place = 0; place < sent.Length; place++)
        {
            int slot = cells[CellAt(place)].Slot;
            changed[count] = place;
            count += slot != sent[place] ? 1 : 0;
            sent[place] = slot;
        }

        return changed[..count];
    }
}
