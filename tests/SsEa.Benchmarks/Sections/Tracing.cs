namespace SsEa.Benchmarks.Sections;

/// <summary>
/// What a trace adds to 20 runs of 10,000 nodes in 8 partitions, on one thread and into a result folder.
/// </summary>
internal static class Tracing
{
    public static async Task CompareAsync()
    {
        double[] times = await Turns.MediansAsync(
            rounds: 5,
            seed => SecondsAsync($"--seed {seed}"),
            seed => SecondsAsync($"--seed {seed} --trace"),
            seed => SecondsAsync($"--seed {seed} --ancestry")
        );
        Table.Cost("20 runs in 8 partitions, start to exit, `--trace` against none", times[1], times[0], "s");
        Table.Cost("The same with `--ancestry`", times[2], times[0], "s");
    }

    private static async Task<double> SecondsAsync(string options)
    {
        var command = Tool.Command($"run --runs 20 --partitions 8 --threads 1 --out results {options}");
        return (await Child.RunInScratchAsync(command)).Seconds;
    }
}
