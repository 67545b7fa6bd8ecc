using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace SsEa.Benchmarks.Sections;

/// <summary>The first 100 generations of OneMax with 640 bits, on a small world of ten million nodes.</summary>
internal static class Scale
{
    private const int Large = 10_000_000;
    private const int Small = 1_000_000;
    private const int Generations = 100;

    public static async Task TenMillionAsync()
    {
        double[] medians = await Turns.MediansOfManyAsync(rounds: 3, RoundAsync);
        var (large, small, setUp, memory, worker) = (medians[0], medians[1], medians[2], medians[3], medians[4]);
        var (perUpdate, perSmallUpdate) = (1e9 * large / Generations / Large, 1e9 * small / Generations / Small);
        Table.Cost("An update of ten million nodes against one million, one thread", perUpdate, perSmallUpdate, "ns");
        Table.Cost("Their set-up, with start and exit, against their 100 generations", setUp, large, "s");
        Table.Figure("Their peak memory", memory, "GB");
        Table.Cost("The larger peak of two workers, against that", worker, memory, "GB");
    }

    private static async Task<double[]> RoundAsync(int seed)
    {
        double peak = 0;
        var large = await Child.RunAsync(
            Tool.Command($"run --json {Options(Large, seed)} --threads 1"),
            async process => peak = await PeakAsync(process)
        );
        var small = await Tool.RunAsync($"{Options(Small, seed)} --threads 1");
        double seconds = Tool.Field(large, 0, "seconds");
        return [seconds, Tool.Field(small, 0, "seconds"), large.Seconds - seconds, peak, await WorkerPeakAsync(seed)];
    }

    private static string Options(int nodes, int seed) =>
        $"--graph small-world:n={nodes} --problem onemax:b=640 --generations {Generations} --seed {seed}";

    private static async Task<double> WorkerPeakAsync(int seed)
    {
        string address = $"127.0.0.1:{FreePort()}";
        Process[] workers =
        [
            .. Enumerable.Range(0, 2).Select(_ => Process.Start(Tool.Command($"worker --join {address} --threads 1"))!),
        ];
        var peaks = Task.WhenAll(workers.Select(PeakAsync));
        try
        {
            await Tool.RunAsync($"{Options(Large, seed)} --listen {address} --workers 2");
        }
        finally
        {
            Array.ForEach(workers, worker => worker.Kill());
        }

        return (await peaks).Max();
    }

    /// <summary>The most memory that a process has held, in GB. The system forgets it when the process exits.</summary>
    private static async Task<double> PeakAsync(Process process)
    {
        long peak = 0;
        try
        {
            for (; !process.HasExited; process.Refresh())
            {
                peak = Math.Max(peak, process.PeakWorkingSet64);
                await Task.Delay(100);
            }
        }
        catch (InvalidOperationException) when (process.HasExited)
        {
            // It exited between the two looks.
        }

        return peak / 1e9;
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
