using System.Diagnostics;
using System.Text.Json;

namespace SsEa.Benchmarks;

internal static class Measure
{
    /// <summary>The median of each measurement. Each gets the round's number as its seed.</summary>
    public static async Task<double[]> InTurnsAsync(int rounds, params Func<int, Task<double>>[] measurements)
    {
        var values = Array.ConvertAll(measurements, _ => new List<double>());
        for (int round = 1; round <= rounds; round++)
        {
            foreach (var (measure, list) in measurements.Zip(values))
            {
                list.Add(await measure(round));
            }
        }

        return Array.ConvertAll(values, list => list.Order().ElementAt(rounds / 2));
    }

    /// <summary>Runs a program, and returns its standard output.</summary>
    public static async Task<string> OutputOfAsync(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} exited with {process.ExitCode}.");
    }

    /// <summary>The seconds that a generation takes in a real <c>ssea run</c>.</summary>
    public static async Task<double> GenerationOfAsync(string options)
    {
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "ssea.dll"), .. $"run --json --verbosity quiet {options}".Split(' ')];
        using var run = JsonDocument.Parse(await OutputOfAsync("dotnet", arguments));
        return run.RootElement.GetProperty("seconds").GetDouble() / run.RootElement.GetProperty("generations").GetInt32();
    }
}
