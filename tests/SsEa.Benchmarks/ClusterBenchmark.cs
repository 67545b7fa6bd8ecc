namespace SsEa.Benchmarks;

/// <summary>What a second worker gains on a large run, and what one generation's barrier costs.</summary>
internal static class ClusterBenchmark
{
    private const int Rounds = 5;
    private const string Large = "--graph small-world:n=1000000 --problem onemax:b=640 --generations 400 --threads 1";
    private const string Half = "--graph small-world:n=500000 --problem onemax:b=640 --generations 400 --threads 1";

    // Next to nothing is computed, so a generation is only its messages: order, boundaries and summaries.
    private const string Empty = "--graph ring:n=16 --stop never --generations 10000 --partitions 2";

    public static async Task RunAsync()
    {
        double[] large = await Measure.InTurnsAsync(
            Rounds,
            Generation($"{Large} --local-workers 1"),
            Generation($"{Large} --local-workers 2"),
            async seed => (await Task.WhenAll(Generation(Half)(seed), Generation(Half)(seed + Rounds))).Max());
        double[] empty = await Measure.InTurnsAsync(
            Rounds, Generation($"{Empty} --threads 1"), Generation($"{Empty} --threads 2"), Generation($"{Empty} --threads 1 --local-workers 2"));

        Console.WriteLine("| One generation | Time | Speed ratio |");
        Console.WriteLine("|---|--:|--:|");
        Console.WriteLine($"| A million-node small world, one one-thread worker | {1e3 * large[0]:F2} ms | 1 |");
        Console.WriteLine($"| The same, two one-thread workers | {1e3 * large[1]:F2} ms | {large[0] / large[1]:F2} |");
        Console.WriteLine($"| What this machine allows: two unrelated runs of half the size at once | {1e3 * large[2]:F2} ms | {large[0] / large[2]:F2} |");
        Console.WriteLine($"| The barrier alone, two partitions on one thread | {1e6 * empty[0]:F0} µs | |");
        Console.WriteLine($"| The same on two threads | {1e6 * empty[1]:F0} µs | |");
        Console.WriteLine($"| The same on two workers | {1e6 * empty[2]:F0} µs | |");
    }

    private static Func<int, Task<double>> Generation(string options) => seed => Measure.GenerationOfAsync($"{options} --seed {seed}");
}
