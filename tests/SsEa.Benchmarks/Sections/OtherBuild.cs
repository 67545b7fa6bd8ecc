using System.Diagnostics;

namespace SsEa.Benchmarks.Sections;

/// <summary>
/// This build, installed, against the one whose <c>ssea.dll</c> the variable <c>SSEA_OTHER_BUILD</c> names. Their runs
/// must have the same measures.
/// </summary>
internal static class OtherBuild
{
    private const string Torus = "run --graph torus:width=100,height=100 --threads 1 --generations 300 --runs 4";

    private static readonly (string Work, string Options, int Rounds)[] Jobs =
    [
        (
            "The README's main job",
            "run --graph small-world:n=10000,k=4,r=0.01 --problem nmax:L=10,b=32 --partitions 8 "
                + "--runs 100 --out results",
            9
        ),
        ("A bare `ssea run`", "run", 15),
        ("2,000 runs of 400 nodes", "run --graph torus:width=20,height=20 --problem onemax:b=100 --runs 2000", 5),
        ("A ring of a million nodes", "run --graph ring:n=1e6 --problem onemax --generations 100 --threads 1", 3),
        ("Ten million nodes", "run --graph small-world:n=1e7 --problem onemax --generations 30", 1),
        ("20 traced runs", "run --partitions 8 --runs 20 --trace --out results", 3),
        ("5 runs with their ancestry", "run --partitions 8 --runs 5 --trace --ancestry --out results", 3),
        ("40 runs of islands", "run --partitions 8 --runs 40 --exchange-every 10", 3),
        ("Two workers", "run --graph small-world:n=1e5 --generations 300 --local-workers 2 --threads 1", 3),
        ("NK", $"{Torus} --problem nk", 3),
        ("NMax with weights", $"{Torus} --alpha -0.5", 5),
        (
            "OneMax, `tournament` and `one-point`",
            $"{Torus} --problem onemax --selection tournament --crossover one-point",
            3
        ),
        ("`ssea reproduce --runs 3`", "reproduce --runs 3 --out paper", 1),
    ];

    public static string? Tool { get; } = Environment.GetEnvironmentVariable("SSEA_OTHER_BUILD");

    public static async Task CompareAsync()
    {
        if (Tool is null)
        {
            return;
        }

        using var installation = new Installation();
        await installation.InstallAsync();
        foreach (var (work, options, rounds) in Jobs)
        {
            double[] times = await Turns.MediansOfManyAsync(rounds, async _ =>
            {
                var ours = await RunAsync(installation.Tool, [], options);
                var other = await RunAsync("dotnet", [Path.GetFullPath(Tool)], options);
                return Measures(ours).SequenceEqual(Measures(other))
                    ? [ours.Seconds, other.Seconds]
                    : throw new InvalidOperationException($"The two builds print different tables for {options}.");
            });
            Table.Cost($"{work}, start to exit, against the other build", times[0], times[1], "s");
        }
    }

    /// <summary>
    /// The figures that every build's table of a run has. A later build may add rows, and so widen columns.
    /// </summary>
    private static IEnumerable<string> Measures(Child job) =>
        job
            .Lines.Where(line =>
                line.StartsWith("FHT ", StringComparison.Ordinal)
                || line.StartsWith("FCT ", StringComparison.Ordinal)
                || line.StartsWith("Best fitness ", StringComparison.Ordinal)
            )
            .SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static Task<Child> RunAsync(string program, string[] assembly, string options) =>
        Child.RunInScratchAsync(
            new ProcessStartInfo(program, [.. assembly, .. options.Split(' '), "--verbosity", "quiet"])
        );
}
