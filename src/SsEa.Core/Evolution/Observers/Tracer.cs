using System.Runtime.CompilerServices;
using SsEa.Evolution.Exchange;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Tracing;
using SsEa.Vectors;

namespace SsEa.Evolution.Observers;

/// <summary>
/// Writes one partition's share of a trace. It only reads the population, so it cannot change the run.
/// </summary>
/// <remarks>
/// A trace depends on the settings and the layout alone. Which genomes share a slot does not, as a restore unshares
/// them, so what counts as a birth is decided by the bits.
/// </remarks>
internal sealed class Tracer(
    ResolvedSettings run,
    Subgraph graph,
    Population population,
    IGhosts ghosts,
    MessageLedger ledger
) : IAdoptionObserver
{
    private readonly List<OptimalBirth> _optima = [];
    private readonly List<Birth> _births = [];
    private readonly List<BestBirth> _bests = [];
    private readonly List<Loss> _losses = [];

    // The cells that immigrants have taken in this generation.
    private readonly HashSet<int> _settled = [];
    private readonly bool _tracesBest = run.Settings.TracesBest;
    private readonly bool _isElitist = run.Settings.IsElitist;

    // The partition's highest fitness in the last generation. The run's best is no lower, and the coordinator drops
    // what is below that.
    private double _highest = run.Settings.TracesBest ? double.NegativeInfinity : double.PositiveInfinity;

    private int[] CellsByNode => field ??= [.. Enumerable.Range(0, population.Size).OrderBy(graph.NodeIn)];

    public void ObserveFirstGeneration()
    {
        _highest = _tracesBest ? Enumerable.Range(0, population.Size).Max(population.FitnessIn) : _highest;
        for (int cell = 0; cell < population.Size; cell++)
        {
            var birth = new Birth(
                0,
                population.Nodes[cell],
                -1,
                -1,
                ArrivalKind.Initial,
                0,
                population.FitnessIn(cell)
            );
            Note(birth, population.Cells[cell], isFirst: true);
        }
    }

    [MethodImpl(Compile.Stage)]
    public void Observe(Block block, int generation)
    {
        var parents = block.Parents;
        var own = population.Size;
        var cells = population.Cells.From(block.First);
        var next = population.Next.From(block.First);
        int lowestLevel =
            run.Settings.TracesAncestry || _tracesBest || !_isElitist ? 0 : population.Scale.LowestOptimalLevel;
        foreach (int place in block.Changes.Slice(0, block.ChangeCount))
        {
            if (
                (parents[place] >= own || next[place].Level >= lowestLevel)
                && !population.AreAlike(next[place], cells[place])
            )
            {
                int source = ghosts.SourceOf(parents[place], generation);
                int seen = source < own ? SeenOfOwn(source, generation) : ledger.Adopt(source - own);
                if (next[place].Level >= lowestLevel)
                {
                    Note(block, place, generation, graph.NodeIn(source), seen);
                }
            }
        }
    }

    public void Observe(Immigration immigration)
    {
        var (cell, individual, source, sent, generation) = immigration;
        double fitness = population.Scale.ValueOf(individual.Level);
        _settled.Add(cell);
        NoteChange(
            new Birth(generation, population.Nodes[cell], source, sent, ArrivalKind.Migration, 0, fitness)
            {
                Turn = Birth.TurnOfImmigrants,
            },
            cell,
            individual
        );
    }

    /// <summary>What happened since the last report.</summary>
    public TracePiece Report(int generation)
    {
        var piece = new TracePiece(
            ledger.Close(isEnd: false),
            [.. _optima],
            [.. _births],
            IsSnapshotDue(generation) ? [TakeSnapshot(generation)] : []
        )
        {
            Bests = [.. _bests],
            Losses = [.. _losses],
        };
        _highest = _tracesBest ? HeldLevels().Max(population.Scale.ValueOf) : _highest;
        _settled.Clear();
        _bests.Clear();
        _losses.Clear();
        _optima.Clear();
        _births.Clear();
        return piece;
    }

    /// <summary>What is left to say when the run is over.</summary>
    public TracePiece Finish(int generation) =>
        new(ledger.Close(isEnd: true), [], [], IsSnapshotDue(generation) ? [] : [TakeSnapshot(generation)]);

    [MethodImpl(Compile.Stage)]
    private void Note(Block block, int place, int generation, int source, int seen)
    {
        var cell = block.First + place;
        var kind = population.KindOf(block, place);
        double fitness = population.Scale.ValueOf(population.Next[cell].Level);
        NoteChange(
            new Birth(generation, population.Nodes[cell], source, seen, kind, block.FlipCounts[place], fitness)
            {
                Turn = block.Turn,
            },
            cell,
            population.Next[cell]
        );
    }

    /// <summary>An update in place and an immigrant are seen in the very generation that they belong to.</summary>
    [MethodImpl(Compile.Inline)]
    private int SeenOfOwn(int cell, int generation) =>
        run.Settings.IsSequential || (_settled.Count > 0 && _settled.Contains(cell)) ? generation : generation - 1;

    [MethodImpl(Compile.Inline)]
    private void NoteChange(Birth birth, int cell, Individual born)
    {
        Note(birth, born, isFirst: !population.IsOptimal(population.Cells[cell]));
        double fitness = birth.Fitness;

        double had = population.FitnessIn(cell);
        // The best so far is also given up for a better genome, which may not last until the generation's end.
        bool givesUp = had >= population.Optimum ? fitness < population.Optimum : had >= _highest && had != fitness;
        if (givesUp && !_isElitist && double.IsFinite(had))
        {
            _losses.Add(new Loss(birth.Generation, birth.Node, had, birth.Turn));
        }
    }

    [MethodImpl(Compile.Stage)]
    private void Note(Birth birth, Individual born, bool isFirst)
    {
        if (run.Settings.TracesAncestry)
        {
            _births.Add(birth);
        }

        if (birth.Fitness >= population.Optimum)
        {
            _optima.Add(new OptimalBirth(birth, population.Genomes.OptimumHashOf(population.Pool[born.Slot]), isFirst));
        }

        if (birth.Fitness >= _highest && double.IsFinite(birth.Fitness))
        {
            _bests.Add(new BestBirth(birth, Genome.HashOf(population.Pool[born.Slot])));
        }
    }

    private IEnumerable<int> HeldLevels() =>
        Enumerable.Range(0, population.Scale.Counts.Length).Where(level => population.Scale.Counts[level] > 0);

    /// <summary>An island without a barrier cannot know which of its generations the coordinator will want.</summary>
    private bool IsSnapshotDue(int generation) => run.Coupling.IsBarrierFree || Snapshot.IsDue(run.Nodes, generation);

    [MethodImpl(Compile.Stage)]
    private Snapshot TakeSnapshot(int generation)
    {
        var scale = population.Scale;
        var cells = population.Cells;
        var byNode = CellsByNode;
        int[] held = [.. HeldLevels().Where(level => double.IsFinite(scale.ValueOf(level)))];
        double lowest = held.Select(scale.ValueOf).DefaultIfEmpty(double.NaN).Min();
        double highest = held.Select(scale.ValueOf).DefaultIfEmpty(double.NaN).Max();
        byte[] shadeOfLevel = new byte[scale.Counts.Length],
            shades = new byte[population.Size];
        foreach (int level in highest > lowest ? held : [])
        {
            shadeOfLevel[level] = (byte)
                Math.Round(byte.MaxValue * ((scale.ValueOf(level) - lowest) / (highest - lowest)));
        }

        for (int i = 0; i < shades.Length; i++)
        {
            shades[i] = shadeOfLevel[cells[byNode[i]].Level];
        }

        return new Snapshot(generation, graph.Partition, lowest, highest, shades);
    }
}
