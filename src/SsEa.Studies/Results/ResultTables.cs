using Serilog;
using SsEa.Studies.Plans;
using SsEa.Studies.Tables;

namespace SsEa.Studies.Results;

/// <summary>
/// The tables of a result folder that grow with each run. A run's row in <c>runs.csv</c> is written after all its
/// other rows, and only that makes the run finished. So wherever a process dies, the rows to discard are known.
/// </summary>
internal sealed class ResultTables(string folder, Plan plan, ResultSchema schema)
{
    public const string RunsFile = "runs.csv";

    /// <summary>
    /// A run that took longer than this is forced onto the disk, as it would be dear to redo after a power cut.
    /// </summary>
    private const double SecondsWorthSyncing = 1;

    private readonly CsvTable _runs = new(Path.Combine(folder, RunsFile), schema.RunHeader.Columns, RunRow.Required);
    private readonly (DetailTable Contents, CsvTable File)[] _details =
    [
        .. schema
            .Details.Where(table => plan.Cases.Any(table.IsKept))
            .Select(table => (table, new CsvTable(Path.Combine(folder, table.File), table.Columns))),
    ];

    public ResultTables(string folder, Plan plan)
        : this(folder, plan, ResultSchema.Current) { }

    private IEnumerable<CsvTable> All => _details.Select(table => table.File).Append(_runs);

    /// <summary>Makes the tables that are not there yet, or whose header was cut short.</summary>
    public void Create() => All.Where(table => !table.HasRows).ToList().ForEach(table => table.Create());

    /// <summary>Lets tables that an earlier SsEa began take all columns of the runs that are still to come.</summary>
    public void AddMissingColumns() => All.ToList().ForEach(table => table.AddMissingColumns());

    /// <summary>Adds a run's rows to all tables, or on a failure to none.</summary>
    public void Add(FinishedRun run)
    {
        var lengths = All.Select(table => (Table: table, table.Length)).ToList();
        bool toDisk = run.Result.Seconds > SecondsWorthSyncing;
        try
        {
            _details
                .Where(table => table.Contents.IsKept(run.Settings))
                .ToList()
                .ForEach(table => table.File.Append(table.Contents.Rows(run), toDisk));
            _runs.Append([Array.ConvertAll(schema.RunColumns, column => column.Cell(run))], toDisk);
        }
        catch
        {
            // A table that is locked has not grown, and cannot be opened.
            lengths
                .FindAll(before => before.Table.Length != before.Length)
                .ForEach(before => before.Table.Truncate(before.Length));
            throw;
        }
    }

    /// <summary>The complete rows of <c>runs.csv</c>, in its order. Another process may be adding to it.</summary>
    public IEnumerable<RunRow> ReadRuns()
    {
        var seen = new RunSet();
        foreach (var (index, cells) in _runs.Read().Index())
        {
            yield return RunRow.Read(cells, schema) is { } row && plan.Has(row.Run) && seen.Add(row.Run)
                ? row
                : throw _runs.Altered(index + 2);
        }
    }

    /// <summary>The rows that some finished runs have in another table.</summary>
    public IEnumerable<TableRow> Read(DetailTable table, RunSet finished)
    {
        foreach (
            var row in _details.Where(each => each.Contents.File == table.File).SelectMany(each => each.File.Read())
        )
        {
            if (int.TryParse(row["run"], out int run) && run >= 0 && finished.Contains(run))
            {
                yield return row.IsWhole
                    ? row
                    : throw new InputException($"{table.File} has a row of run {run} that SsEa did not write.");
            }
        }
    }

    /// <summary>The runs that have all their rows.</summary>
    public RunSet FindFinished(ILogger log)
    {
        var finished = new RunSet();
        var rowCounts = Array.ConvertAll(_details, table =>
            table.File.LocateRuns().ToLookup(each => each.Run, each => each.Rows)
        );
        bool[] isCutShort = new bool[_details.Length];
        int incomplete = 0;
        foreach (var row in ReadRuns())
        {
            bool isComplete = true;
            for (int table = 0; table < _details.Length; table++)
            {
                // A power cut can take the end off a table. Anything else that is missing, a person took out.
                var each = plan.CaseOf(row.Run);
                var (least, most) = _details[table].Contents.IsKept(each)
                    ? _details[table].Contents.RowCount(row, each)
                    : (0, 0);
                int[] counts = [.. rowCounts[table][row.Run]];
                if (counts.Length > 1 || counts.Sum() > most || (isCutShort[table] && counts.Length > 0))
                {
                    throw _details[table].File.Altered(null);
                }

                isCutShort[table] |= counts.Sum() < least;
                isComplete &= counts.Sum() >= least;
            }

            incomplete += isComplete && finished.Add(row.Run) ? 0 : 1;
        }

        if (incomplete > 0)
        {
            log.Warning("{Runs} finished run(s) lack rows at the end of a table, and are done again.", incomplete);
        }

        return finished;
    }

    /// <summary>
    /// Leaves only some runs, in order. The runs table goes first, so no finished run is ever without its other rows.
    /// </summary>
    public void Keep(RunSet runs) => All.Reverse().ToList().ForEach(table => table.Keep(runs));
}
