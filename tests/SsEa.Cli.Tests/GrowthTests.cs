using SsEa.Actors;
using SsEa.Measures;
using SsEa.Studies;
using SsEa.Studies.Plans;
using SsEa.Studies.Reports;
using SsEa.Studies.Results;

namespace SsEa.Cli.Tests;

/// <summary>Released folders must go on working when a later SsEa has more columns.</summary>
public class GrowthTests : ToolTest
{
    /// <summary>This build with one more measure in each table.</summary>
    private static readonly ResultSchema Grown = new(
        [.. MeasureTable.OfRuns, MeasureTable.OfRun<double?>("first_best", run => run.History[0].BestFitness)],
        [
            .. MeasureTable.OfGenerations,
            MeasureTable.OfGeneration<double?>("lead", each => each.BestFitness - each.MeanFitness),
        ]
    );

    public GrowthTests() => Scratch.CopyFrom(Path.Combine(AppContext.BaseDirectory, "Fixtures", "format-1", "study"));

    [Fact]
    public async Task A_version_1_folder_resumes_extends_and_reports_once_each_table_has_another_column()
    {
        var log = new LogLines();
        await using var engine = Engine.Start(threads: 1, log: log.Logger);
        async Task FillAsync(Func<Plan, Plan>? extend)
        {
            using var folder = ResultFolder.Reopen(
                Scratch["killed"],
                extend,
                new BusyFiles(log.Logger, CancellationToken.None),
                Grown
            );
            using var runner = new PlanRunner(folder.Plan, folder, new Silent(), log.Logger);
            await runner.RunAsync(job => engine.RunAsync(job));
            runner.Conclude(threads: 1);
        }

        await FillAsync(extend: null);
        AssertSameResults("finished", "killed");
        await FillAsync(plan => plan.ExtendedBy(Study.Of("More", [(plan.Cases[0], 3)])));

        // Run 0 was finished in version 1. Run 1 had a checkpoint, and run 2 is new.
        var results = StoredResults.Read(Scratch["killed"]);
        var generations = results.ReadTable("generations").ToLookup(row => row.Number("run"));
        Assert.Matches("Run 1 resumes from generation [1-9]", log.Text);
        Assert.Equal(
            [null, generations[1].First().Number("best_fitness"), generations[2].First().Number("best_fitness")],
            results.Runs.Select(run => run.Number("first_best"))
        );
        Assert.Equal(Enumerable.Repeat<double?>(null, 61), generations[0].Select(row => row.Number("lead")));
        Assert.Equal(
            122,
            generations[1]
                .Concat(generations[2])
                .Count(row => row.Number("lead") == row.Number("best_fitness") - row.Number("mean_fitness"))
        );
        Assert.Contains("3 of 3 runs are finished", await File.ReadAllTextAsync(Scratch["killed/report.html"]));
    }

    [Fact]
    public void Columns_are_found_by_name_and_those_of_a_later_SsEa_are_kept()
    {
        // A later SsEa has all of this one's columns too, and opening the folder adds them.
        ResultFolder.Reopen(Scratch["killed"]).Dispose();
        foreach (string table in (string[])["killed/runs.csv", "killed/generations.csv"])
        {
            var rows = File.ReadAllLines(Scratch[table]).Select(line => line.Split(','));
            var moved = rows.Select(
                (cells, line) => string.Join(',', [cells[0], line == 0 ? "later" : "7", .. cells[1..].Reverse()])
            );
            File.WriteAllText(Scratch[table], string.Concat(moved.Select(line => line + "\n")));
        }

        var resumed = Run("resume killed --json");
        Run("report finished");

        AssertSameResults("finished", "killed");
        Assert.Equal(Table("finished/runs.csv").Select(row => row["digest"]), resumed.Digests);
        Assert.Equal(["7", ""], Table("killed/runs.csv").Select(row => row["later"]));
        Assert.All(Directory.GetFiles(Scratch["finished/figures"], "*.csv"), file =>
            Assert.Equal(File.ReadAllText(file), File.ReadAllText(Scratch[$"killed/figures/{Path.GetFileName(file)}"]))
        );
    }

    [Fact]
    public void A_curve_is_not_drawn_from_only_the_runs_that_have_its_measure()
    {
        string[][] rows = [.. File.ReadAllLines(Scratch["killed/generations.csv"]).Select(line => line.Split(','))];
        int column = Array.IndexOf(rows[0], "genotypic_entropy");
        File.WriteAllText(
            Scratch["killed/generations.csv"],
            string.Concat(rows.Select(cells => string.Join(',', cells.Where((_, at) => at != column)) + "\n"))
        );

        Run("resume killed");

        var curves = Curves.Read(new ResultData(Scratch["killed"]), [0])[0];
        Assert.Equal(61, Table("killed/generations.csv").Count(row => row["genotypic_entropy"] != ""));
        Assert.Equal((0, 61), (curves.Mean("genotypic_entropy").Count(), curves.Mean("mean_fitness").Count()));
    }

    [Fact]
    public void A_trace_that_was_begun_with_other_columns_is_written_anew()
    {
        using var islands = new Scratch();
        islands.CopyFrom(Path.Combine(AppContext.BaseDirectory, "Fixtures", "format-1", "islands"));
        string messages = islands["killed/traces/run-1/messages.csv"];
        File.WriteAllText(
            messages,
            File.ReadAllText(messages).Replace("adopted", "adopted_", StringComparison.Ordinal)
        );

        Assert.Contains("Falling back to generation 0", Run($"resume \"{islands["killed"]}\"").Log);

        // A new trace of a formula follows its best genomes too, in a file that the released one lacks.
        string sizes = islands["killed/traces/run-1/sizes.csv"];
        Assert.StartsWith("best.csv,", File.ReadLines(sizes).Last());
        File.WriteAllText(sizes, string.Concat(File.ReadAllLines(sizes)[..^1].Select(line => line + "\n")));
        File.Delete(islands["killed/traces/run-1/best.csv"]);
        AssertSameResults(islands["finished"], islands["killed"]);
    }

    private sealed class Silent : IPlanListener;
}
