using System.Diagnostics;
using System.Text.Json;

namespace SsEa.Benchmarks;

internal static class Measure
{
    /// <summary>
    /// The median of each figure that some measurements give. Each gets the round's number as its seed.
    /// </summary>
    public static async Task<double[]> InTurnsAsync(int rounds, params Func<int, Task<double[]>>[] measurements)
    {
        var figures = new List<(int Index, double Item)>();
        for (int round = 1; round <= rounds; round++)
        {
            var ofRound = new List<double>();
            foreach (var measure in measurements)
            {
                ofRound.AddRange(await measure(round));
            }

            figures.AddRange(ofRound.Index());
        }

        return
        [
            .. figures
                .GroupBy(figure => figure.Index, figure => figure.Item)
                .Select(values => values.Order().ElementAt(rounds / 2)),
        ];
    }

    /// <summary>Runs a program, and returns its standard output.</summary>
    public static async Task<string> OutputOfAsync(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} exited with {process.ExitCode}.");
    }

    /// <summary>The seconds that a generation takes in each run of a real <c>ssea run</c>.</summary>
    public static async Task<double[]> GenerationsOfAsync(string options)
    {
        string[] arguments =
        [
            Path.Combine(AppContext.BaseDirectory, "ssea.dll"),
            .. $"run --json --verbosity quiet {options}".Split(' '),
        ];
        string output = await OutputOfAsync("dotnet", arguments);
        var runs = output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line));
        return
        [
            .. runs.Select(run => run.GetProperty("seconds").GetDouble() / run.GetProperty("generations").GetInt32()),
        ];
    }
}
