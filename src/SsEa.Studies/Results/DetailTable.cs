using SsEa.Files.Text;
using SsEa.Specs;
using SsEa.Studies.Plans;

namespace SsEa.Studies.Results;

/// <summary>A table with any number of rows for each run. Its first column is the run.</summary>
/// <param name="File">Its name.</param>
/// <param name="Columns">Its header.</param>
/// <param name="IsKept">Whether a case's runs have rows in it.</param>
/// <param name="RowCount">How many rows a finished run must have.</param>
/// <param name="Rows">Those rows.</param>
internal sealed record DetailTable(
    string File,
    string[] Columns,
    Func<Case, bool> IsKept,
    Func<RunRow, Case, (int Least, int Most)> RowCount,
    Func<FinishedRun, IEnumerable<string[]>> Rows
)
{
    public static DetailTable Generations { get; } =
        Of(
            "generations.csv",
            each => each.KeepsGenerations,
            (row, _) => Exactly(row.Number("generations") + 1),
            run => run.Result.History,
            ("generation", (row, _) => Cells.Of(row.Generation)),
            ("best_fitness", (row, _) => Cells.Of(row.BestFitness)),
            ("mean_fitness", (row, _) => Cells.Of(row.MeanFitness)),
            ("optimal_share", (row, _) => Cells.Of(row.OptimalShare)),
            ("optima_held", (row, _) => Cells.Of(row.OptimaHeld)),
            ("genotypic_entropy", (row, _) => Cells.Of(row.GenotypicEntropy)),
            ("phenotypic_entropy", (row, _) => Cells.Of(row.PhenotypicEntropy)),
            ("alpha", (row, _) => Cells.Of(row.Alpha)),
            ("optima_held_capped", (row, _) => Cells.Of(row.OptimaHeldCapped)),
            ("phenotypic_entropy_capped", (row, _) => Cells.Of(row.PhenotypicEntropyCapped))
        );

    // Without the prefix, pandas, R and spreadsheets all read a string of zeros and ones as a number, and round it.
    public static DetailTable Optima { get; } =
        Of(
            "optima.csv",
            each => each.KeepsOptima,
            (row, each) =>
                Exactly(Math.Min(row.Number("optima") ?? 0, Limits.ListedOptima(each.Settings.Problem.Length))),
            run => run.Result.OptimaFound.Index(),
            ("optimum", (row, _) => Cells.Of(row.Index)),
            ("generation", (row, _) => Cells.Of(row.Item.Generation)),
            ("node", (row, run) => run.NameOf(row.Item.Node)),
            ("genome", (row, _) => $"b{row.Item.Genome}")
        );

    public static DetailTable Arrivals { get; } =
        Of(
            "arrivals.csv",
            each => each.Settings.RecordArrivals,
            (row, _) => Exactly(row.Number("optimal_share") * row.Number("nodes")),
            run => run.Result.Arrivals,
            ("node", (row, run) => run.NameOf(row.Node)),
            ("generation", (row, _) => Cells.Of(row.Generation)),
            ("source", (row, run) => run.NameOf(row.Source)),
            ("kind", (row, _) => Values.Word(row.Kind))
        );

    public static DetailTable Workers { get; } =
        Of(
            "workers.csv",
            _ => true,
            (_, _) => (1, int.MaxValue),
            run => run.Shares,
            ("worker", (row, _) => Formulas.Guard(row.Worker)),
            ("partitions", (row, _) => Cells.Of(row.Partitions)),
            ("threads", (row, _) => Cells.Of(row.Threads)),
            ("computing_seconds", (row, _) => Cells.Of(row.Work.Computing.TotalSeconds)),
            ("waiting_seconds", (row, _) => Cells.Of(row.Waiting.TotalSeconds)),
            ("messages_sent", (row, _) => Cells.Of(row.Work.Messages)),
            ("bytes_sent", (row, _) => Cells.Of(row.Work.Bytes)),
            ("remote_messages_sent", (row, _) => Cells.Of(row.Work.RemoteMessages)),
            ("remote_bytes_sent", (row, _) => Cells.Of(row.Work.RemoteBytes))
        );

    public static DetailTable[] All { get; } = [Generations, Optima, Arrivals, Workers];

    private static (int, int) Exactly(double? rows) => ((int)Math.Round(rows ?? 0), (int)Math.Round(rows ?? 0));

    private static DetailTable Of<T>(
        string file,
        Func<Case, bool> isKept,
        Func<RunRow, Case, (int, int)> rowCount,
        Func<FinishedRun, IEnumerable<T>> items,
        params (string Name, Func<T, FinishedRun, string> Cell)[] columns
    ) =>
        new(file, ["run", .. columns.Select(column => column.Name)], isKept, rowCount, run =>
            items(run)
                .Select(string[] (item) => [Cells.Of(run.Id), .. columns.Select(column => column.Cell(item, run))])
        );
}
