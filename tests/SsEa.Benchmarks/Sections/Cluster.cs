using SsEa.Actors.Connections;

namespace SsEa.Benchmarks.Sections;

/// <summary>Worker processes on this machine, with one thread each.</summary>
internal static class Cluster
{
    // Next to nothing is computed, so a generation is only its messages.
    private const string Empty =
        "--graph ring:n=16 --problem onemax:b=640 --mutation-rate 0 --generations 5000 --partitions 2";

    private const string Islands = "--graph small-world:n=20000 --stop never --generations 10000 --partitions 2";

    /// <summary>Each is the only run of fresh processes, as a user would try it.</summary>
    public static async Task WorkersAsync()
    {
        var folder = Directory.CreateTempSubdirectory("ssea-key-");
        try
        {
            string key = Path.Combine(folder.FullName, "bench.key");
            ClusterKey.Generate(key);
            string off = Path.Combine(folder.FullName, "off.conf");
            await File.WriteAllTextAsync(off, "ssea.direct-connections = off");
            double[] times = await Turns.MediansAsync(
                rounds: 7,
                seed => MillionAsync("--local-workers 2", seed),
                seed => MillionAsync("--local-workers 1", seed),
                seed => MillionAsync($"--local-workers 2 --key {key}", seed),
                seed => MillionAsync($"--local-workers 2 --akka-config {off}", seed)
            );
            Table.Speed("A generation of a million nodes, two workers against one", times[0], times[1], "ms");
            Table.Speed("The same with TLS between the two", times[2], times[1], "ms");
            Table.Speed("The same without direct connections", times[3], times[1], "ms");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>A run that is to stop at its first hit waits for the coordinator after every generation.</summary>
    public static async Task BarrierAsync()
    {
        foreach (
            var (where, options) in new[] { ("threads", "--threads 2"), ("workers", "--threads 1 --local-workers 2") }
        )
        {
            double[] times = await Turns.MediansAsync(
                rounds: 3,
                _ => Tool.GenerationAsync($"{Empty} {options} --stop hit"),
                _ => Tool.GenerationAsync($"{Empty} {options} --stop never")
            );
            Table.Figure($"A generation's barrier on two {where}, with the coordinator", 1e6 * times[0], "µs");
            Table.Figure("The same between the partitions alone", 1e6 * times[1], "µs");
        }
    }

    public static async Task IslandsAsync()
    {
        const string Options = $"{Islands} --threads 1 --local-workers 2";
        double[] times = await Turns.MediansAsync(
            rounds: 3,
            seed => Tool.GenerationAsync($"{Options} --exchange-every 10 --seed {seed}"),
            seed => Tool.GenerationAsync($"{Options} --exchange-every 1 --seed {seed}")
        );
        Table.Speed(
            "A generation of 20,000 nodes on two workers, `--exchange-every 10` against 1",
            1e6 * times[0],
            1e6 * times[1],
            "µs"
        );
    }

    private static Task<double> MillionAsync(string workers, int seed) =>
        Cores.MillisecondsAsync($"{Cores.Million} --threads 1 {workers} --seed {seed}");
}
