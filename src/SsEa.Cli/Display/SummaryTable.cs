using Spectre.Console;
using SsEa.Problems;
using SsEa.Specs;
using SsEa.Studies.Statistics;

namespace SsEa.Cli.Display;

/// <summary>The table that ends a run without <c>--json</c>, on standard output.</summary>
internal static class SummaryTable
{
    /// <summary>Wide enough that no figure is ever wrapped, whatever the terminal.</summary>
    private const int Width = 200;

    public static void Print(RunSettings settings, RunsSummary summary)
    {
        var table = new Table().Border(TableBorder.None).AddColumn(new TableColumn("Measure").PadRight(3));
        Array.ForEach(["Mean", "Deviation", "Runs"], heading => table.AddColumn(new TableColumn(heading).RightAligned().PadRight(3)));
        table.AddRow(Row("FHT", summary.Fht, $"{summary.Fht.Count} of {summary.Runs}"));
        table.AddRow(Row("FCT", summary.Fct, $"{summary.Fct.Count} of {summary.Runs}"));
        table.AddRow(Row(summary.AreOptimaCapped ? "Distinct optima (at least)" : "Distinct optima", summary.Optima, $"all {summary.Runs}"));
        table.AddRow(Row("Best fitness", summary.BestFitness, $"all {summary.Runs}"));

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Ansi = AnsiSupport.No, Out = new AnsiConsoleOutput(Console.Out) });
        console.Profile.Width = Width;
        Console.WriteLine(Spelling.OneLine($"{Problem.Describe(settings.Problem)} on {settings.Graph}, seed {settings.Seed}"));
        Console.WriteLine();
        console.Write(table);
        if (summary.Fct.Count < summary.Runs && settings.Stop != StopRule.Hit)
        {
            Console.WriteLine($"\nTimes are means over the runs that reached them within {settings.Generations} generations.");
        }
    }

    private static string[] Row(string measure, Moments values, string runs) => [measure, Figure(values.Mean), Figure(values.Deviation), runs];

    private static string Figure(double? value) => value is null ? "-" : Values.Invariant($"{value:F2}");
}
