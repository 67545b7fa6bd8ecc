using SsEa.Actors;
using SsEa.Graphs;
using SsEa.Specs;

namespace SsEa.Studies.Results;

/// <summary>A finished run, with what its rows need.</summary>
internal sealed record FinishedRun(RunResult Result, GraphSource Graph, IReadOnlyList<WorkerShare> Shares)
{
    public string NameOf(int? node) => node is { } known ? Cells.Guard(Graph.NameOf(known)) : "";
}

/// <summary>A table with any number of rows for each run. Its first column is the run.</summary>
internal sealed record DetailTable(string File, string[] Columns, Func<FinishedRun, IEnumerable<string[]>> Rows)
{
    public static DetailTable Generations { get; } = Of(
        "generations.csv",
        run => run.Result.History,
        ("generation", (row, _) => Cells.Of(row.Generation)),
        ("best_fitness", (row, _) => Cells.Of(row.BestFitness)),
        ("mean_fitness", (row, _) => Cells.Of(row.MeanFitness)),
        ("optimal_share", (row, _) => Cells.Of(row.OptimalShare)),
        ("optima_held", (row, _) => Cells.Of(row.OptimaHeld)),
        ("genotypic_entropy", (row, _) => Cells.Of(row.GenotypicEntropy)),
        ("phenotypic_entropy", (row, _) => Cells.Of(row.PhenotypicEntropy)),
        ("optima_held_capped", (row, _) => Cells.Of(row.OptimaHeldCapped)),
        ("phenotypic_entropy_capped", (row, _) => Cells.Of(row.PhenotypicEntropyCapped)));

    // Without the prefix, pandas, R and spreadsheets all read a string of zeros and ones as a number, and round it.
    public static DetailTable Optima { get; } = Of(
        "optima.csv",
        run => run.Result.OptimaFound.Index(),
        ("optimum", (row, _) => Cells.Of(row.Index)),
        ("generation", (row, _) => Cells.Of(row.Item.Generation)),
        ("node", (row, run) => run.NameOf(row.Item.Node)),
        ("genome", (row, _) => $"b{row.Item.Genome}"));

    public static DetailTable Arrivals { get; } = Of(
        "arrivals.csv",
        run => run.Result.Arrivals,
        ("node", (row, run) => run.NameOf(row.Node)),
        ("generation", (row, _) => Cells.Of(row.Generation)),
        ("source", (row, run) => run.NameOf(row.Source)),
        ("kind", (row, _) => Values.Word(row.Kind)));

    public static DetailTable Workers { get; } = Of(
        "workers.csv",
        run => run.Shares,
        ("worker", (row, _) => Cells.Guard(row.Worker)),
        ("partitions", (row, _) => Cells.Of(row.Partitions)),
        ("threads", (row, _) => Cells.Of(row.Threads)),
        ("computing_seconds", (row, _) => Cells.Of(row.Effort.Computing.TotalSeconds)),
        ("waiting_seconds", (row, _) => Cells.Of(row.Waiting.TotalSeconds)),
        ("messages_sent", (row, _) => Cells.Of(row.Effort.Messages)),
        ("bytes_sent", (row, _) => Cells.Of(row.Effort.Bytes)),
        ("remote_messages_sent", (row, _) => Cells.Of(row.Effort.RemoteMessages)),
        ("remote_bytes_sent", (row, _) => Cells.Of(row.Effort.RemoteBytes)));

    public static DetailTable[] All { get; } = [Generations, Optima, Arrivals, Workers];

    private static DetailTable Of<T>(
        string file, Func<FinishedRun, IEnumerable<T>> items, params (string Name, Func<T, FinishedRun, string> Cell)[] columns) => new(
        file,
        ["run", .. columns.Select(column => column.Name)],
        run => items(run).Select(string[] (item) => [Cells.Of(run.Result.Run), .. columns.Select(column => column.Cell(item, run))]));
}
