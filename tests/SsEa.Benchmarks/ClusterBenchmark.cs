namespace SsEa.Benchmarks;

/// <summary>What a second worker gains on a large run, and what one generation's barrier costs.</summary>
internal static class ClusterBenchmark
{
    private const int Rounds = 5;

    // Each job has two runs. In its first, three fresh processes are still compiling Akka on the cores that compute.
    private const string Large =
        "--graph small-world:n=1000000 --problem onemax:b=640 --generations 300 --threads 1 --runs 2";
    private const string Half = "--graph small-world:n=500000 --problem onemax:b=640 --generations 300 --threads 1";

    // Next to nothing is computed, so a generation is only its messages: order, boundaries and summaries.
    private const string Empty = "--graph ring:n=16 --stop never --generations 5000 --partitions 2";

    public static async Task RunAsync()
    {
        double[] large = await Measure.InTurnsAsync(
            Rounds,
            Generation($"{Large} --local-workers 1"),
            Generation($"{Large} --local-workers 2"),
            async seed =>
                [(await Task.WhenAll(Generation(Half)(seed), Generation(Half)(seed + Rounds))).Max(job => job[0])]
        );
        double[] empty = await Measure.InTurnsAsync(
            Rounds,
            Generation($"{Empty} --threads 1"),
            Generation($"{Empty} --threads 2"),
            Generation($"{Empty} --threads 1 --local-workers 2")
        );

        Console.WriteLine("| One generation | Time | Speed ratio |");
        Console.WriteLine("|---|--:|--:|");
        PrintLarge("A job's first run, one worker", large[0], large[0]);
        PrintLarge("A job's first run, two workers", large[2], large[0]);
        PrintLarge("Its second run, one worker", large[1], large[1]);
        PrintLarge("Its second run, two workers", large[3], large[1]);
        PrintLarge("Two unrelated runs of half the size at once", large[4], large[1]);
        Console.WriteLine($"| The barrier alone, two partitions on one thread | {1e6 * empty[0]:F0} µs | |");
        Console.WriteLine($"| The same on two threads | {1e6 * empty[1]:F0} µs | |");
        Console.WriteLine($"| The same on two workers | {1e6 * empty[2]:F0} µs | |");
    }

    private static void PrintLarge(string name, double seconds, double baseline) =>
        Console.WriteLine($"| {name} | {1e3 * seconds:F1} ms | {baseline / seconds:F2} |");

    private static Func<int, Task<double[]>> Generation(string options) =>
        seed => Measure.GenerationsOfAsync($"{options} --seed {seed}");
}
