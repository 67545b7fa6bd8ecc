using System.Diagnostics;
using System.Text.RegularExpressions;

namespace SsEa.Benchmarks.Sections;

/// <summary>How long a run stands still when a worker is killed.</summary>
internal static class Recovery
{
    public static async Task MeasureAsync()
    {
        double[] seconds = await Turns.MediansOfManyAsync(rounds: 5, _ => RoundAsync());
        Table.Figure("From a worker's restart on its port until the run goes on", seconds[0], "s");
        Table.Figure("From killing one of two workers until the run goes on", seconds[1], "s");
    }

    private static async Task<double[]> RoundAsync()
    {
        string address = Tool.FreeAddress();
        string join = $"worker --join {address} --threads 1";
        string fixedPort = $"{join} --listen {Tool.FreeAddress()}";
        var processes = new List<Process>();
        try
        {
            var job = Start($"run --graph ring:n=10000 --stop never --generations 1e7 --listen {address}");

            var worker = Start(fixedPort);
            await SecondsUntilAsync("generation [1-9]");

            await Child.KillAsync(worker);
            worker = Start(fixedPort);
            double again = await SecondsUntilAsync("recovers from");

            Start(join);
            await SecondsUntilAsync("resumes from|starts at");
            await Child.KillAsync(worker);
            return [again, await SecondsUntilAsync("recovers from")];

            async Task<double> SecondsUntilAsync(string pattern)
            {
                var clock = Stopwatch.StartNew();
                string line = "";
                while (!Regex.IsMatch(line, pattern))
                {
                    line = await job.StandardError.ReadLineAsync()
                        ?? throw new InvalidOperationException($"The job ended: {line}");
                }

                return clock.Elapsed.TotalSeconds;
            }
        }
        finally
        {
            await Task.WhenAll(processes.Select(Child.KillAsync));
            processes.ForEach(process => process.Dispose());
        }

        Process Start(string line)
        {
            processes.Add(
                Process.Start(
                    new ProcessStartInfo("dotnet", [Child.Beside("ssea.dll"), .. line.Split(' ')])
                    {
                        RedirectStandardError = true,
                    }
                )!
            );
            return processes[^1];
        }
    }
}
