using SsEa.Problems;
using SsEa.Specs;
using SsEa.Studies.Plans;
using SsEa.Studies.Statistics;

namespace SsEa.Cli.Display;

/// <summary>The table that ends a run without <c>--json</c>, on standard output.</summary>
internal static class SummaryTable
{
    private const int MostCases = 60;
    private const int LongestGenome = 300;

    /// <param name="plan">The runs.</param>
    /// <param name="summaries">One for each case that has finished runs.</param>
    /// <param name="missing">How many runs are not finished.</param>
    public static void Print(Plan plan, SortedDictionary<int, RunsSummary> summaries, int missing)
    {
        if (summaries.Count is 0 or > MostCases)
        {
            return;
        }

        var settings = plan.Cases[0];
        Console.WriteLine(
            Spelling.OneLine(
                plan.Title
                    ?? $"{Problem.Describe(settings.Problem)} on {settings.Graph}, "
                        + $"{(settings.IsMinimized ? "minimised, " : "")}seed {settings.Seed}{LayoutOf(settings)}"
            )
        );
        Console.WriteLine();
        Console.WriteLine(
            plan.IsStudy ? OfCases(plan.Cases, new Axes(plan.Cases), summaries) : OfMeasures(summaries[0], settings)
        );
        if (summaries.Values.Sum(summary => summary.Runs - summary.BestFitness.Count) is > 0 and int infeasible)
        {
            Console.WriteLine($"\nThe best fitness leaves out {infeasible} run(s) that had no feasible genome.");
        }

        if (plan.Cases.All(each => each.Optimum is null))
        {
            Console.WriteLine("\nThe optimum is not known, so there is no FHT or FCT. --target can stand in for it.");
        }
        else if (
            summaries.Any(each => each.Value.Fct.Count < each.Value.Runs && plan.Cases[each.Key].Stop != StopRule.Hit)
        )
        {
            Console.WriteLine(
                plan.Cases.Any(each => each.Stall is not null || each.MaxEvaluations is not null)
                    ? "\nTimes are means over the runs that reached them before they stalled or met a limit, "
                        + "so they may be too low."
                    : "\nTimes are means over the runs that reached them within the generation limit."
            );
        }

        if (plan.Cases.Any(each => each.HasSlowIslands))
        {
            Console.WriteLine(
                "\nSlow islands make fewer evaluations in a generation, so FHT and FCT count time, not work."
            );
        }

        if (plan.Cases.Any(each => each.IsBarrierFree))
        {
            Console.WriteLine(
                "\nRuns without a barrier depend on timing, so their seeds do not repeat them. "
                    + "ssea replay does, from --out.\n"
                    + "One of their generations is as many updates as there are nodes, on whichever islands.\n"
                    + "Their messages count only if they were taken in."
            );
        }

        if (missing > 0)
        {
            Console.WriteLine(
                $"\n{missing} more run(s) are not finished. Slow runs finish last, so these means may be too low."
            );
        }

        if (!plan.IsStudy && summaries[0].Best is { } best && best.BestGenomeOf(settings.Genomes) is { } genome)
        {
            string found =
                $"fitness {best.Text("best_fitness")}, run {best.Run}, generation {best.Text("best_generation")}";
            Console.WriteLine(
                genome.Length <= LongestGenome
                    ? $"\nBest genome ({found}):\n{genome}"
                    : "\nThe best genomes are too long to show. --json and runs.csv have them."
            );
        }
    }

    private static string LayoutOf(RunSettings settings) =>
        settings.KeepsLayout ? $", {settings.ChosenPartitions} partition(s) by {settings.ChosenPartitioner}" : "";

    private static string OfMeasures(RunsSummary summary, RunSettings settings) =>
        TextTable.Of(
            ["Measure", "Mean", "Deviation", "Runs"],
            [
                Row("FHT", summary.Fht, Reached(summary.Fht, summary)),
                Row("FCT", summary.Fct, Reached(summary.Fct, summary)),
                Row(
                    summary.AreOptimaCapped ? "Distinct optima (at least)" : "Distinct optima",
                    settings.Optimum is null ? new Moments() : summary.Optima,
                    $"all {summary.Runs}"
                ),
                [
                    "Best fitness",
                    Fitness(summary.BestFitness.Mean),
                    Fitness(summary.BestFitness.Deviation),
                    summary.BestFitness.Count == summary.Runs
                        ? $"all {summary.Runs}"
                        : Reached(summary.BestFitness, summary),
                ],
                .. summary.Megabytes.Count > 0
                    ? [Row("MB sent", summary.Megabytes, $"all {summary.Runs}")]
                    : Array.Empty<string[]>(),
                .. settings.HasSlowIslands || settings.IsTimed
                    ? [Row("Evaluations to the hit", summary.HitEvaluations, Reached(summary.HitEvaluations, summary))]
                    : Array.Empty<string[]>(),
                .. settings.IsTimed ? OfTiming(summary) : [],
            ],
            0
        );

    private static string[][] OfTiming(RunsSummary summary) =>
        [
            Row("Milliseconds to the hit", summary.HitMilliseconds, Reached(summary.HitMilliseconds, summary)),
            Row("Mean absolute lag", summary.Lag, Reached(summary.Lag, summary)),
        ];

    private static string OfCases(RunSettings[] cases, Axes axes, SortedDictionary<int, RunsSummary> summaries) =>
        TextTable.Of(
            [
                "Case",
                "Mean FHT",
                "Reached",
                "Mean FCT",
                "Reached",
                "Mean optima",
                "Mean best",
                .. cases.Any(each => each.HasSlowIslands) ? ["Mean evaluations to the hit"] : Array.Empty<string>(),
            ],
            summaries.Select(
                string[] (each) =>
                    [
                        axes.LabelOf(each.Key),
                        Figure(each.Value.Fht.Mean),
                        Reached(each.Value.Fht, each.Value),
                        Figure(each.Value.Fct.Mean),
                        Reached(each.Value.Fct, each.Value),
                        cases[each.Key].Optimum is null
                            ? Figure(null)
                            : $"{(each.Value.AreOptimaCapped ? "at least " : "")}{Figure(each.Value.Optima.Mean)}",
                        Fitness(each.Value.BestFitness.Mean)
                            + (
                                each.Value.BestFitness.Count < each.Value.Runs
                                    ? $" ({Reached(each.Value.BestFitness, each.Value)})"
                                    : ""
                            ),
                        .. cases.Any(each => each.HasSlowIslands)
                            ? [Figure(each.Value.HitEvaluations.Mean)]
                            : Array.Empty<string>(),
                    ]
            ),
            0
        );

    private static string[] Row(string measure, Moments values, string runs) =>
        [measure, Figure(values.Mean), Figure(values.Deviation), runs];

    private static string Reached(Moments time, RunsSummary summary) => $"{time.Count} of {summary.Runs}";

    /// <summary>Some problems differ only in the fourth decimal place, or beyond.</summary>
    private static string Fitness(double? value) =>
        value is { } known && known != Math.Round(known, 2) ? Values.Invariant($"{known:G7}") : Figure(value);

    private static string Figure(double? value) => value is null ? "-" : Values.Invariant($"{value:F2}");
}
