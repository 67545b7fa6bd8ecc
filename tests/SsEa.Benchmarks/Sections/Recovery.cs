using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using SsEa.Actors.Connections;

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
        string address = FreeAddress();
        string join = $"worker --join {address} --threads 1";
        string fixedPort = $"{join} --listen {FreeAddress()}";
        var processes = new List<Process>();
        try
        {
            var job = Start($"run --graph ring:n=10000 --stop never --generations 1e7 --listen {address}");

            var worker = Start(fixedPort);
            await SecondsUntilAsync("generation [1-9]");

            await KillAsync(worker);
            worker = Start(fixedPort);
            double again = await SecondsUntilAsync("recovers from");

            Start(join);
            await SecondsUntilAsync("resumes from|starts at");
            await KillAsync(worker);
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
            await Task.WhenAll(processes.Select(KillAsync));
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

    private static Task KillAsync(Process process)
    {
        process.Kill();
        return process.WaitForExitAsync();
    }

    private static string FreeAddress()
    {
        using var socket = Sockets.Listen(new IPEndPoint(IPAddress.Loopback, 0));
        return $"{socket.LocalEndPoint}";
    }
}
