using SsEa.Files.Text;
using SsEa.Measures;
using SsEa.Specs;
using SsEa.Studies.Tables;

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
    Func<RunSettings, bool> IsKept,
    Func<RunRow, RunSettings, (int Least, int Most)> RowCount,
    Func<FinishedRun, IEnumerable<string[]>> Rows
)
{
    public static DetailTable Generations => ResultSchema.Current.Details[0];

    public static DetailTable Optima { get; } =
        Of(
            "optima.csv",
            each => each.KeepsOptima,
            (row, each) =>
                Exactly(
                    Math.Min(row.Number("optima") ?? (row.Number("fht") is null ? 0 : 1), each.Genomes.ListedOptima)
                ),
            run => run.Result.OptimaFound.Index(),
            ("optimum", (row, _) => Cells.Of(row.Index)),
            ("generation", (row, _) => Cells.Of(row.Item.Generation)),
            ("node", (row, run) => run.NameOf(row.Item.Node)),
            ("genome", (row, run) => run.Settings.Genomes.Prefix + row.Item.Genome)
        );

    public static DetailTable Arrivals { get; } =
        Of(
            "arrivals.csv",
            each => each.RecordArrivals,
            (row, each) =>
                Exactly(row.Number("optimal_share") * row.Number("nodes")) is var (held, _) && each.IsElitist
                    ? (held, held)
                    : (held, each.Graph.Nodes),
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

    public static DetailTable Population { get; } =
        Of(
            "population.csv",
            each => each.KeepsPopulation,
            (row, _) => Exactly(row.Number("nodes")),
            run =>
                run.Population.SelectMany(
                    piece => Enumerable.Range(0, piece.Nodes.Length),
                    (piece, index) => (Piece: piece, Index: index)
                ),
            ("node", (row, run) => run.NameOf(row.Piece.Nodes[row.Index])),
            ("fitness", (row, run) =>
                row.Piece.Fitness[row.Index] is var score && double.IsFinite(score)
                    ? Cells.Of(run.Settings.Signed(score))
                    : ""
            ),
            ("genome", (row, run) => run.Settings.Genomes.TextOf(row.Piece.GenomeOf(row.Index)))
        );

    public static DetailTable Weights { get; } =
        Of(
            "weights.csv",
            each => each.KeepsWeights,
            (row, each) =>
                Exactly(
                    (row.Number("edges") - (each.CutsEdges ? row.Number("cut_edges") : 0))
                        * (each.Graph.IsDirected ? 1 : 2)
                ),
            run =>
                from piece in run.Population
                from index in Enumerable.Range(0, piece.Nodes.Length)
                from arc in Enumerable.Zip(piece.NeighboursOf(index).ToArray(), piece.WeightsOf(index).ToArray())
                select (Node: piece.Nodes[index], Neighbour: arc.First, Weight: arc.Second),
            ("node", (row, run) => run.NameOf(row.Node)),
            ("neighbour", (row, run) => run.NameOf(row.Neighbour)),
            ("weight", (row, _) => Cells.Of(Policies.Weights.ValueOf(row.Weight)))
        );

    public static DetailTable Islands { get; } =
        Of(
            "islands.csv",
            each => each.KeepsIslands,
            (row, each) => Exactly((row.Number("generations") + 1) * each.ChosenPartitions),
            run => run.Result.IslandHistory,
            ("generation", (row, _) => Cells.Of(row.Generation)),
            ("island", (row, _) => Cells.Of(row.Island)),
            ("island_generation", (row, _) => Cells.Of(row.Bred)),
            ("best_fitness", (row, _) => CellOf(row.BestFitness)),
            ("mean_fitness", (row, _) => CellOf(row.MeanFitness)),
            ("optimal_share", (row, _) => Cells.Of(row.OptimalShare))
        );

    public static DetailTable Lags { get; } =
        Of(
            "lags.csv",
            each => each.IsBarrierFree,
            (row, each) =>
                (row.Number("messages") > 0 ? 1 : 0, each.ChosenPartitions!.Value * each.ChosenPartitions.Value),
            run => run.Result.Lags,
            ("from", (row, _) => Cells.Of(row.From)),
            ("to", (row, _) => Cells.Of(row.To)),
            ("messages", (row, _) => Cells.Of(row.Messages)),
            ("lost_messages", (row, _) => Cells.Of(row.Lost)),
            ("skipped_messages", (row, _) => Cells.Of(row.Skipped)),
            ("mean_lag", (row, _) => Cells.Of(row.MeanLag)),
            ("least_lag", (row, _) => Cells.Of(row.LeastLag)),
            ("greatest_lag", (row, _) => Cells.Of(row.GreatestLag))
        );

    public static DetailTable Paces { get; } =
        Of(
            "paces.csv",
            each => each.IsBarrierFree,
            (_, each) => Exactly(each.ChosenPartitions),
            run => run.Result.Paces,
            ("island", (row, _) => Cells.Of(row.Island)),
            ("island_generations", (row, _) => Cells.Of(row.Generations)),
            ("seconds", (row, _) => Cells.Of(row.Seconds))
        );

    public static DetailTable GenerationsOf(IEnumerable<Measure<GenerationMeasures>> measures) =>
        Of(
            "generations.csv",
            each => each.KeepsGenerations,
            (row, _) => Exactly(row.Number("generations") + 1),
            run => run.Result.History,
            [
                .. measures.Select(
                    (string, Func<GenerationMeasures, FinishedRun, string>) (measure) =>
                        (measure.Name, (row, run) => run.CellOf(measure, row))
                ),
            ]
        );

    private static string CellOf(double measure) => double.IsNaN(measure) ? "" : Cells.Of(measure);

    private static (int, int) Exactly(double? rows) => ((int)Math.Round(rows ?? 0), (int)Math.Round(rows ?? 0));

    private static DetailTable Of<T>(
        string file,
        Func<RunSettings, bool> isKept,
        Func<RunRow, RunSettings, (int, int)> rowCount,
        Func<FinishedRun, IEnumerable<T>> items,
        params (string Name, Func<T, FinishedRun, string> Cell)[] columns
    ) =>
        new(file, ["run", .. columns.Select(column => column.Name)], isKept, rowCount, run =>
            items(run)
                .Select(string[] (item) => [Cells.Of(run.Id), .. columns.Select(column => column.Cell(item, run))])
        );
}
