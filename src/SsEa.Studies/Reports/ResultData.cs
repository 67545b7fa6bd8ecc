using SsEa.Studies.Plans;
using SsEa.Studies.Results;

namespace SsEa.Studies.Reports;

/// <summary>What a report needs of one run.</summary>
internal readonly record struct Outcome(
    int Run,
    int Generations,
    int? Fht,
    int? Fct,
    int Optima,
    bool AreOptimaCapped,
    double BestFitness,
    double? Bytes
);

/// <summary>A result folder as it is now. It takes no lock, so a job may be adding to the folder.</summary>
internal sealed class ResultData
{
    private readonly ResultTables _tables;
    private readonly Dictionary<string, int> _indices;
    private readonly RunSet _finished = new();

    public ResultData(string folder)
    {
        Plan = ManifestFile.Read(folder);
        _tables = new ResultTables(folder, Plan);
        Axes = new Axes(Plan.Cases);
        _indices = Plan
            .Cases.Index()
            .DistinctBy(each => each.Item.Key)
            .ToDictionary(each => each.Item.Key, each => each.Index);
        Outcomes = Array.ConvertAll(Plan.Cases, _ => new List<Outcome>());
        foreach (var row in _tables.ReadRuns())
        {
            _finished.Add(row.Run);
            Seconds += row.Number("seconds") ?? 0;
            Outcomes[Plan.Locate(row.Run).Case]
                .Add(
                    new Outcome(
                        row.Run,
                        (int)row.Number("generations")!,
                        (int?)row.Number("fht"),
                        (int?)row.Number("fct"),
                        (int)row.Number("optima")!,
                        row.Flag("optima_capped"),
                        (double)row.Number("best_fitness")!,
                        row.Number("bytes")
                    )
                );
        }

        Array.ForEach(Outcomes, outcomes => outcomes.Sort((one, other) => one.Run.CompareTo(other.Run)));
        Failures =
        [
            .. new CsvTable(Path.Combine(folder, ResultFolder.FailuresFile), ResultFolder.FailureColumns).Read(),
        ];
    }

    public Plan Plan { get; }

    public Axes Axes { get; }

    /// <summary>The finished runs of each case.</summary>
    public List<Outcome>[] Outcomes { get; }

    public int Finished => _finished.Count;

    /// <summary>The time that the finished runs spent evolving, added up.</summary>
    public double Seconds { get; }

    public string[][] Failures { get; }

    public int IndexOf(Case each) =>
        _indices.TryGetValue(each.Key, out int index)
            ? index
            : throw new InputException($"The folder lacks a case that its report needs: {each.Key}.");

    /// <summary>The rows that a table has for each finished run of some cases, one run at a time.</summary>
    public IEnumerable<(int Case, int Run, List<string[]> Rows)> Read(DetailTable table, IReadOnlySet<int> cases)
    {
        var rows = new List<string[]>();
        string cell = "";
        var run = -1;
        bool isWanted = false;

        // An empty row after the last lets the loop hand out the last run too.
        foreach (string[] row in cases.Count == 0 ? [] : _tables.Read(table).Append([""]))
        {
            if (row[0] != cell)
            {
                if (rows.Count > 0)
                {
                    yield return (Plan.Locate(run).Case, run, rows);
                }

                rows = [];
                cell = row[0];
                isWanted =
                    int.TryParse(cell, out run)
                    && run >= 0
                    && _finished.Contains(run)
                    && cases.Contains(Plan.Locate(run).Case);
            }

            if (isWanted)
            {
                rows.Add(
                    row.Length == table.Columns.Length
                        ? row
                        : throw new InputException($"{table.File} has a row of run {run} that SsEa did not write.")
                );
            }
        }
    }
}
