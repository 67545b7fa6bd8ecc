using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>Packs the payloads for one partition that has ghosts of this one.</summary>
/// <param name="run">The run.</param>
/// <param name="partition">The number of this side.</param>
/// <param name="export">The other side, and what it sees.</param>
/// <param name="population">This side's individuals.</param>
internal sealed class BorderChannel(ResolvedSettings run, int partition, Export export, Population population)
{
    private const int GenomesAhead = 12;

    private static readonly BoundaryPayload Nothing = new([], [], [], null);

    private readonly bool _isLoose = run.Coupling.IsLoose;

    // For a neighbour that mirrors: the slot that each place held at the last payload, and room to list the changed.
    private int[]? _sentSlots;
    private int[] _changed = [];
    private Individual[] _chosen = [];

    /// <summary>What the neighbour asked for in its last payload, unless it mirrors.</summary>
    public int[]? Requested { get; set; }

    private int[] AllPlaces => field ??= [.. Enumerable.Range(0, Width)];

    private int Width => export.Cells.Length == 0 ? population.Size : export.Cells.Length;

    /// <summary>The payload before the first genomes, which only tells the neighbour what to send.</summary>
    public static BoundaryPayload Opening(int[]? requests) => Nothing with { Requests = requests };

    /// <param name="generation">The generation that is sent.</param>
    /// <param name="cells">Its individuals. Only the frontier need be bred yet.</param>
    /// <param name="requests">What to ask of the neighbour.</param>
    public BoundaryPayload Pack(int generation, Column<Individual> cells, int[]? requests)
    {
        if (_isLoose)
        {
            return PackMigrants(generation, cells);
        }

        // Updates in place can use a slot again within a generation, and so hide a change.
        var payload = Fill(
            cells,
            Requested ?? (run.Settings.IsSequential ? AllPlaces : FindChanged(cells)),
            namesPlaces: Requested is null,
            requests
        );
        return run.Settings.KeepsLayout ? payload with { Stats = Describe(cells, AllPlaces, isLost: false) } : payload;
    }

    /// <summary>
    /// The link model. Generation 0 crosses whole, because a genome that stays behind leaves the old ghost in place,
    /// and there is none yet. A lost message still goes, without its genomes, so that the receiver need not guess.
    /// </summary>
    private BoundaryPayload PackMigrants(int generation, Column<Individual> cells)
    {
        double share = generation == 0 ? 1 : run.Coupling.MigrationShare;

        var migration = run.Stream(Purpose.Migration, generation);
        int[] places =
            share == 1
                ? AllPlaces
                : Array.FindAll(AllPlaces, place =>
                    Variates.Happens((int)migration.Draw(population.Nodes[CellAt(place)], export.Partition), share)
                );
        bool isLost = run.Loses(partition, export.Partition, generation);
        return Fill(cells, isLost ? [] : places, namesPlaces: places.Length < Width, null) with
        {
            Stats = Describe(cells, places, isLost),
        };
    }

    [MethodImpl(Compile.Stage)]
    private BoundaryPayload Fill(Column<Individual> cells, int[] places, bool namesPlaces, int[]? requests)
    {
        if (places.Length == 0)
        {
            return requests is null ? Nothing : Opening(requests);
        }

        // Finding the individuals and copying their genomes are loops of their own, so their cache misses overlap.
        var own = cells.Slice(0, population.Size);
        if (_chosen.Length < places.Length)
        {
            _chosen = new Individual[places.Length * 5L / 4];
        }

        var chosen = _chosen;
        for (int i = 0; i < places.Length; i++)
        {
            chosen[i] = own[CellAt(places[i])];
        }

        var pool = population.Pool;
        var scale = population.Scale;
        var words = population.Pool.Words;
        double[] fitness = GC.AllocateUninitializedArray<double>(places.Length);
        ulong[] bits = GC.AllocateUninitializedArray<ulong>(checked(places.Length * words));
        for (int i = 0; i < fitness.Length; i++)
        {
            GenomePool.Prefetch(pool.Bits, chosen[Math.Min(i + GenomesAhead, fitness.Length - 1)].Slot, words);
            fitness[i] = scale.ValueOf(chosen[i].Level);
            pool.Read(chosen[i].Slot, new Span<ulong>(bits, i * words, words));
        }

        return new BoundaryPayload(namesPlaces ? places : [], fitness, bits, requests);
    }

    [MethodImpl(Compile.Stage)]
    private MessageStats Describe(Column<Individual> cells, int[] places, bool isLost)
    {
        if (!run.Settings.IsTraced || places.Length == 0)
        {
            return new MessageStats(places.Length, double.NaN, 0, isLost);
        }

        int[] exported =
            export.Cells.Length == 0 ? places
            : places == AllPlaces ? export.Cells
            : Array.ConvertAll(places, CellAt);
        var (best, optima) = population.Scale.FindBestAndOptimal(cells, exported, population.Optimum);
        return new MessageStats(places.Length, best, optima, isLost);
    }

    [MethodImpl(Compile.Inline)]
    private int CellAt(int place) => export.Cells.Length == 0 ? place : export.Cells[place];

    /// <summary>
    /// The places whose genomes changed since the last payload. That was one generation ago, and a slot is not reused
    /// within a generation, so the same slot means the same genome.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private int[] FindChanged(Column<Individual> cells)
    {
        if (_sentSlots is null)
        {
            _sentSlots = [.. Enumerable.Repeat(-1, Width)];
            _changed = new int[Width + 1];
        }

        var sent = _sentSlots;
        var changed = _changed;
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
