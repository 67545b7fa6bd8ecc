using System.Globalization;
using System.Text;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Files.Text;
using SsEa.Graphs;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Specs;
using SsEa.Studies.Plans;
using SsEa.Studies.Results;
using SsEa.Studies.Tables;
using SsEa.Topologies;
using SsEa.Tracing;

namespace SsEa.Studies.Traces;

/// <summary>The trace of one finished run, read back from its files.</summary>
internal sealed class StoredTrace
{
    private readonly string _folder;
    private readonly Assignment _run;
    private readonly Dictionary<string, int>? _nodes;

    private StoredTrace(string resultFolder, Plan plan, RunRow row)
    {
        _folder = new TraceFolder(resultFolder, plan).FolderOf(row.Run);
        _run = plan.AssignmentOf(row.Run);
        Row = row;
        Files = CheckSizes();
        FollowsBest =
            row.Number("fht") is null
            && row.Number("best_fitness") is not null
            && Files.Contains(TraceFile.Best.In(Settings));
        _nodes = (Settings.Graph as Network)
            ?.Names.Index()
            .ToDictionary(each => Formulas.Guard(each.Item), each => each.Index);
        int partitions = Settings.ChosenPartitions!.Value;
        int[] owners = [.. Read(TraceFile.Nodes, cells => Below(partitions, cells["partition"]))];
        Layout =
            owners.Length == Settings.Graph.Nodes
                ? new Layout(owners.Length, partitions, owners)
                : throw Damaged(TraceFile.Nodes);
    }

    public RunRow Row { get; }

    public RunSettings Settings => _run.Settings;

    public Layout Layout { get; }

    /// <summary>Those that it was written with.</summary>
    public TraceFile[] Files { get; }

    /// <summary>Whether no optimum was found, and the genomes of the run's best fitness stand in for one.</summary>
    public bool FollowsBest { get; }

    /// <summary>What sentences call the genomes that it follows.</summary>
    public string Followed => FollowsBest ? "best genome" : "optimum";

    /// <summary>The run's graph, built again from its seed.</summary>
    public Graph Graph => field ??= Settings.ForRun(_run.Run).BuildGraph();

    public int Generations => (int)Row.Number("generations")!;

    public IEnumerable<BoundaryMessage> Messages =>
        Read(TraceFile.Messages, cells => new BoundaryMessage(
            Below(Settings.IsBarrierFree ? Generations + 1 : Generations, cells["generation"]),
            Below(Layout.Partitions, cells["from"]),
            Below(Layout.Partitions, cells["to"]),
            Below(int.MaxValue, cells["genomes"]),
            Real(cells["best_fitness"]),
            Below(int.MaxValue, cells["optima"]),
            Enum.Parse<Fate>(cells["fate"], ignoreCase: true),
            Below(int.MaxValue, cells["adopted"])
        )
        {
            Step = StepOf(cells),
        });

    /// <summary>The trace of a run, or of the first finished run that has one. Null if there is no such run.</summary>
    public static StoredTrace? Find(string resultFolder, Plan plan, int? run)
    {
        var row = new ResultTables(resultFolder, plan)
            .ReadRuns()
            .Where(row => (run ?? row.Run) == row.Run && plan.CaseOf(row.Run).IsTraced)
            .MinBy(row => row.Run);
        return row is null ? null : new StoredTrace(resultFolder, plan, row);
    }

    /// <summary>The same, for a user who has asked for one.</summary>
    public static StoredTrace Open(string resultFolder, int? run) =>
        Find(resultFolder, ManifestFile.Read(resultFolder), run)
        ?? throw new InputException(
            $"{Spelling.Quote(resultFolder)} has no finished{(run is null ? " run" : $" run {run}")} with a trace. "
                + "Use --trace when you run, or ssea replay to trace a stored run."
        );

    /// <summary>The rows of one of its tables.</summary>
    public IEnumerable<TableRow> RowsOf(TraceFile file) => Read(file, cells => cells);

    public string NameOf(int node) => Settings.Graph.NameOf(node);

    /// <summary>
    /// Each node's first optimum, by generation, the changes from one optimum to another, and any losses.
    /// </summary>
    public Spread ReadSpread()
    {
        Loss[] losses = Settings.IsElitist
            ? []
            : [.. Read(TraceFile.Losses, LossOf).Where(loss => IsFollowed(loss.Fitness))];
        if (FollowsBest)
        {
            var births = Read(TraceFile.Best, cells =>
                (Birth: BirthOf(cells) with { Fitness = Real(cells["fitness"]) }, Hash: cells["genome_hash"])
            );
            return BestSpread.Of(this, births.Where(each => IsFollowed(each.Birth.Fitness)), losses);
        }

        OptimalBirth[] arrivals = [.. ReadOptima(TraceFile.Arrivals)];
        return arrivals.Length - losses.Length == Math.Round((double)Row.Number("optimal_share")! * Layout.Nodes)
            ? new Spread(
                Layout.Nodes,
                [.. arrivals, .. ReadOptima(TraceFile.Switches)],
                losses,
                areAllOne: !Settings.Genomes.HasDistinctOptima,
                () => Damaged(TraceFile.Switches)
            )
            : throw Damaged(TraceFile.Arrivals);
    }

    /// <summary>
    /// The births that led to the genome which a node held at some time, from generation 0
    /// on.
    /// </summary>
    public List<Birth> Ancestry(int node, (int Step, int Turn) time)
    {
        var ancestry = new List<Birth>();
        var table = TableOf(TraceFile.Adoptions);
        byte[] cell = CellOf(node);
        foreach (var line in BackwardLines.Of(PathOf(TraceFile.Adoptions)))
        {
            if (
                line.Span[Math.Max(0, line.Span.IndexOf((byte)','))..].StartsWith(cell)
                && Parse(TraceFile.Adoptions, table.Parse(Encoding.UTF8.GetString(line.Span)), AdoptionOf) is var birth
                && birth.Time.CompareTo(time) <= 0
            )
            {
                ancestry.Add(birth);
                if (birth.Source < 0)
                {
                    ancestry.Reverse();
                    return ancestry;
                }

                cell = CellOf(birth.Source);
                time = birth.SeenTime;
            }
        }

        throw Damaged(TraceFile.Adoptions);
    }

    /// <summary>The snapshots by generation, and within one by partition. They hold scores.</summary>
    public IEnumerable<Snapshot> ReadSnapshots()
    {
        using var reader = new BinaryReader(File.OpenRead(PathOf(TraceFile.Fitness)));
        byte[] heading = Encoding.ASCII.GetBytes($"{TraceFile.Fitness.Heading}\n");
        bool isSound = reader.ReadBytes(heading.Length).SequenceEqual(heading);
        for (int count = 0; !isSound || reader.BaseStream.Position < reader.BaseStream.Length; count++)
        {
            var snapshot = isSound ? Guarded(TraceFile.Fitness, reader.Snapshot) : null;
            yield return snapshot?.Partition == count % Layout.Partitions
            && snapshot.Shades.Length == Layout.SizeOf(snapshot.Partition)
                ? (Settings.IsMinimized ? snapshot.Negated() : snapshot)
                : throw Damaged(TraceFile.Fitness);
        }
    }

    /// <summary>A whole number from 0, or −1 for an empty cell.</summary>
    private static int Optional(string cell) => cell.Length == 0 ? -1 : Below(int.MaxValue, cell);

    private static int Below(int bound, string cell) =>
        int.Parse(cell, NumberStyles.None, CultureInfo.InvariantCulture) is var value && value < bound
            ? value
            : throw new FormatException();

    private static double Real(string cell) =>
        cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);

    /// <summary>A file may be deleted to save space. That shows only when it is needed.</summary>
    private TraceFile[] CheckSizes()
    {
        var sizes = Read(TraceFile.Sizes, cells => $"{cells["file"]} {cells["bytes"]}").ToHashSet();
        var files = TraceFile.Of(Settings, sizes.Count);
        foreach (var file in files)
        {
            if (
                new FileInfo(Path.Combine(_folder, file.Name)) is { Exists: true } found
                && !sizes.Contains(Values.Invariant($"{file.Name} {found.Length}"))
            )
            {
                throw Damaged(sizes.Count == files.Length ? file : TraceFile.Sizes);
            }
        }

        return files;
    }

    private bool IsFollowed(double fitness) =>
        FollowsBest ? fitness == Row.Number("best_fitness") : Settings.Signed(fitness) >= Settings.OptimalScore;

    private Loss LossOf(TableRow cells) =>
        new(Below(Generations + 1, cells["generation"]), NodeOf(cells["node"]), Real(cells["fitness"]), TurnOf(cells))
        {
            Step = StepOf(cells),
        };

    private int StepOf(TableRow cells) => Below(int.MaxValue, cells[Settings.IsBarrierFree ? "step" : "generation"]);

    private int TurnOf(TableRow cells) =>
        !Settings.HasTurns ? 0
        : cells["turn"] == TraceFile.TurnOfImmigrants ? Birth.TurnOfImmigrants
        : Below(Layout.Nodes, cells["turn"]);

    private IEnumerable<OptimalBirth> ReadOptima(TraceFile file) =>
        Read(file, cells => new OptimalBirth(BirthOf(cells), default, file == TraceFile.Arrivals)
        {
            Optimum = Optional(cells["optimum"]),
            Distance = Optional(cells["distance"]),
        });

    private Birth AdoptionOf(TableRow cells) =>
        BirthOf(cells) with
        {
            Flips = Optional(cells["flips"]),
            Fitness = Real(cells["fitness"]),
        };

    private Birth BirthOf(TableRow cells)
    {
        int generation = Below(Generations + 1, cells["generation"]);
        int source = generation == 0 ? -1 : NodeOf(cells["source"]);
        int step = StepOf(cells);
        int seen = generation == 0 ? -1 : Below(generation + 1, cells["source_generation"]);
        int seenStep =
            generation == 0
                ? -1
                : Below(
                    Settings.HasTurns ? step + 1 : step,
                    cells[Settings.IsBarrierFree ? "source_step" : "source_generation"]
                );
        return new Birth(
            generation,
            NodeOf(cells["node"]),
            source,
            seen,
            Enum.Parse<ArrivalKind>(cells["kind"], ignoreCase: true),
            0,
            double.NaN
        )
        {
            Turn = TurnOf(cells),
            Step = step,
            SeenStep = seenStep,
        };
    }

    private int NodeOf(string cell) => _nodes?[cell] ?? Below(Layout.Nodes, cell);

    private byte[] CellOf(int node) => Encoding.UTF8.GetBytes($",{Cells.Field(NameOf(node))},");

    private IEnumerable<T> Read<T>(TraceFile file, Func<TableRow, T> parse) =>
        TableOf(file).Read().Select(cells => Parse(file, cells, parse));

    private CsvTable TableOf(TraceFile file) => new(PathOf(file), file.In(Settings).Columns);

    private T Parse<T>(TraceFile file, TableRow cells, Func<TableRow, T> parse) =>
        cells.IsWhole ? Guarded(file, () => parse(cells)) : throw Damaged(file);

    private T Guarded<T>(TraceFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error
                    is FormatException
                        or OverflowException
                        or ArgumentException
                        or IndexOutOfRangeException
                        or KeyNotFoundException
                        or EndOfStreamException
                        or InvalidDataException
            )
        {
            throw Damaged(file);
        }
    }

    private string PathOf(TraceFile file) =>
        Path.Combine(_folder, file.Name) is var path && File.Exists(path) ? path : throw Damaged(file);

    public InputException Damaged(TraceFile file) =>
        new(
            $"{Spelling.Quote(Path.Combine(_folder, file.Name))} is missing, cut short or altered. "
                + "ssea replay traces the run again."
        );
}
