namespace SsEa.Benchmarks.Sections;

/// <summary>A tiny run of the installed tool, against a program that only starts and stops an actor system.</summary>
internal static class StartUp
{
    public static async Task CompareAsync()
    {
        using var installation = new Installation();
        await installation.InstallAsync();
        string[] run = ["run", "--graph", "ring:n=100", "--verbosity", "quiet"];
        double[] times = await Turns.MediansAsync(
            rounds: 15,
            async _ => (await Child.RunAsync(installation.Tool, run)).Seconds,
            async _ => (await Child.RunAsync(Child.Beside("SsEa.Benchmarks.Bare"))).Seconds
        );
        Table.Cost("`ssea run` on 100 nodes, against a bare actor system", 1e3 * times[0], 1e3 * times[1], "ms");
    }
}
