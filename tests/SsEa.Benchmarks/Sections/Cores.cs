namespace SsEa.Benchmarks.Sections;

/// <summary>What a second thread gains, and what cutting a graph costs, within one process.</summary>
internal static class Cores
{
    public const string Million = "--graph small-world:n=1000000 --problem onemax:b=640 --generations 300";

    private const string HalfAMillion = "--graph small-world:n=500000 --problem onemax:b=640 --generations 300";

    public static async Task ThreadsAsync()
    {
        double[] sweep = await Turns.MediansAsync(
            rounds: 3,
            seed => SweepAsync(runs: 300, threads: 2, seed),
            seed => SweepAsync(runs: 300, threads: 1, seed),
            seed => TwiceAsync(other => SweepAsync(runs: 150, threads: 1, other), seed)
        );
        Table.Speed("300 runs of 10,000 nodes, start to exit, two threads against one", sweep[0], sweep[1], "s");
        Table.Speed("The machine's limit: two unrelated processes with 150 runs each", sweep[2], sweep[1], "s");

        double[] large = await Turns.MediansAsync(
            rounds: 3,
            seed => MillisecondsAsync($"{Million} --threads 2 --seed {seed}"),
            seed => MillisecondsAsync($"{Million} --threads 1 --seed {seed}"),
            seed => TwiceAsync(other => MillisecondsAsync($"{HalfAMillion} --threads 1 --seed {other}"), seed)
        );
        Table.Speed("A generation of a million nodes, two threads against one", large[0], large[1], "ms");
        Table.Speed("The machine's limit: two unrelated processes with half as many", large[2], large[1], "ms");
    }

    public static async Task PartitionsAsync()
    {
        await using var simulator = new Simulator(threads: 1);
        foreach (string graph in (string[])["small-world", "random"])
        {
            var work = new Workload(graph, "NMax");
            double[] times = await Turns.MediansAsync(
                rounds: 15,
                seed => work.NanosecondsAsync(simulator, seed, partitions: 8),
                seed => work.NanosecondsAsync(simulator, seed, partitions: 1)
            );
            Table.Cost($"{work}, 8 partitions against 1 on one thread", times[0], times[1], "ns");
        }
    }

    public static async Task<double> MillisecondsAsync(string options) => 1e3 * await Tool.GenerationAsync(options);

    private static async Task<double> SweepAsync(int runs, int threads, int seed) =>
        (await Tool.RunAsync($"--runs {runs} --threads {threads} --seed {seed}")).Seconds;

    /// <summary>The slower of two at once.</summary>
    private static async Task<double> TwiceAsync(Func<int, Task<double>> measure, int seed) =>
        (await Task.WhenAll(measure(seed), measure(seed + 100))).Max();
}
