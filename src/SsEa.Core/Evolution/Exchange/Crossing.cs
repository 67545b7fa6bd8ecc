using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>Packs and unpacks the parcels of one border.</summary>
/// <param name="rules">The run.</param>
/// <param name="partition">The number of this side.</param>
/// <param name="border">The other side.</param>
/// <param name="population">This side's individuals.</param>
internal sealed class Crossing(Rules rules, int partition, Border border, Population population)
{
    private const int GenomesAhead = 12;

    private static readonly Parcel Nothing = new([], [], [], null);

    private readonly bool _isLoose = rules.Coupling.IsLoose;

    // What the neighbour asked for in its last parcel.
    private int[]? _wanted;

    // For a neighbour that mirrors: the slot that each place held at the last parcel, and room to list the changed.
    private int[]? _sentSlots;
    private int[] _changed = [];
    private Individual[] _chosen = [];

    private int[] AllPlaces => field ??= [.. Enumerable.Range(0, Width)];

    private int Width => border.Exports.Length == 0 ? population.Size : border.Exports.Length;

    /// <summary>The parcel before the first genomes, which only tells the neighbour what to send.</summary>
    public static Parcel Opening(int[]? wants) => Nothing with { Wants = wants };

    /// <param name="generation">The generation that is sent.</param>
    /// <param name="cells">Its individuals. Only the frontier need be bred yet.</param>
    /// <param name="wants">What to ask of the neighbour.</param>
    public Parcel Pack(int generation, Column<Individual> cells, int[]? wants)
    {
        if (_isLoose)
        {
            return PackMigrants(generation, cells);
        }

        var parcel = Fill(cells, _wanted ?? FindChanged(cells), namesPlaces: _wanted is null, wants);
        return rules.WatchesMessages ? parcel with { Label = Describe(cells, AllPlaces, isLost: false) } : parcel;
    }

    [MethodImpl(Compile.Stage)]
    public void Unpack(Parcel parcel, int firstGhost)
    {
        var (pool, scale, fitness, bits) = (population.Pool, population.Scale, parcel.Fitness, parcel.Bits);
        var slots = population.TakeSlots(fitness.Length);
        var ghosts = population.Ghosts[firstGhost..];
        _wanted = parcel.Wants;
        for (int i = 0; i < fitness.Length; i++)
        {
            ghosts[parcel.PlaceOf(i)] = new Individual(slots[i], scale.LevelOf(fitness[i]));
        }

        for (int i = 0, words = pool.Words; i < fitness.Length; i++)
        {
            pool.Write(slots[i], new ReadOnlySpan<ulong>(bits, i * words, words));
        }
    }

    private static bool Happens(ulong draw, double probability) => (uint)draw < probability * (1L << 32);

    /// <summary>
    /// The link model. Generation 0 crosses whole, because a genome that stays behind leaves the old ghost in place,
    /// and there is none yet. A lost message still goes, without its genomes, so that the receiver need not guess.
    /// </summary>
    private Parcel PackMigrants(int generation, Column<Individual> cells)
    {
        var (share, loss) = generation == 0 ? (1, 0) : (rules.Coupling.MigrationShare, rules.Coupling.MessageLoss);
        var migration = rules.Stream(Purpose.Migration, generation);
        int[] places =
            share == 1
                ? AllPlaces
                : Array.FindAll(AllPlaces, place =>
                    Happens(migration.Draw(population.Nodes[CellAt(place)], border.Partition), share)
                );
        bool isLost = Happens(rules.Stream(Purpose.Loss, generation).Draw(partition, border.Partition), loss);
        return Fill(cells, isLost ? [] : places, namesPlaces: places.Length < Width, null) with
        {
            Label = Describe(cells, places, isLost),
        };
    }

    [MethodImpl(Compile.Stage)]
    private Parcel Fill(Column<Individual> cells, int[] places, bool namesPlaces, int[]? wants)
    {
        if (places.Length == 0)
        {
            return wants is null ? Nothing : Opening(wants);
        }

        // Finding the individuals and copying their genomes are loops of their own, so their cache misses overlap.
        var own = cells.Slice(0, population.Size);
        var chosen = _chosen = _chosen.Length < places.Length ? new Individual[places.Length * 5L / 4] : _chosen;
        for (int i = 0; i < places.Length; i++)
        {
            chosen[i] = own[CellAt(places[i])];
        }

        var (pool, scale, words) = (population.Pool, population.Scale, population.Pool.Words);
        double[] fitness = GC.AllocateUninitializedArray<double>(places.Length);
        ulong[] bits = GC.AllocateUninitializedArray<ulong>(checked(places.Length * words));
        for (int i = 0; i < fitness.Length; i++)
        {
            GenomePool.Prefetch(pool.Bits, chosen[Math.Min(i + GenomesAhead, fitness.Length - 1)].Slot, words);
            fitness[i] = scale.ValueOf(chosen[i].Level);
            pool.Read(chosen[i].Slot, new Span<ulong>(bits, i * words, words));
        }

        return new Parcel(namesPlaces ? places : [], fitness, bits, wants);
    }

    [MethodImpl(Compile.Stage)]
    private Label Describe(Column<Individual> cells, int[] places, bool isLost)
    {
        if (!rules.IsTraced || places.Length == 0)
        {
            return new Label(places.Length, double.NaN, 0, isLost);
        }

        int[] exported =
            border.Exports.Length == 0 ? places
            : places == AllPlaces ? border.Exports
            : Array.ConvertAll(places, CellAt);
        var (best, optima) = population.Scale.Survey(cells, exported, population.Optimum);
        return new Label(places.Length, best, optima, isLost);
    }

    [MethodImpl(Compile.Inline)]
    private int CellAt(int place) => border.Exports.Length == 0 ? place : border.Exports[place];

    /// <summary>
    /// The places whose genomes changed since the last parcel. That was one generation ago, and a slot is not reused
    /// within a generation, so the same slot means the same genome.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private int[] FindChanged(Column<Individual> cells)
    {
        if (_sentSlots is null)
        {
            (_sentSlots, _changed) = ([.. Enumerable.Repeat(-1, Width)], new int[Width + 1]);
        }

        var (sent, changed) = (_sentSlots, _changed);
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
