using System.Diagnostics;

namespace SsEa.Benchmarks.Sections;

/// <summary>
/// This build against the one whose <c>ssea.dll</c> the variable <c>SSEA_OTHER_BUILD</c> names. Both must print the
/// same.
/// </summary>
internal static class OtherBuild
{
    private const string Torus = "--graph torus:width=100,height=100 --threads 1 --generations 300 --runs 4";

    private static readonly (string Work, string Options, int Rounds)[] Jobs =
    [
        (
            "The README's main job",
            "--graph small-world:n=10000,k=4,r=0.01 --problem nmax:L=10,b=32 --partitions 8 --runs 100 --out results",
            9
        ),
        ("A run of 100 nodes", "--graph ring:n=100 --problem onemax:b=20", 15),
        ("NMax with weights", $"{Torus} --alpha -0.5", 5),
        ("OneMax, `tournament`", $"{Torus} --problem onemax --selection tournament", 5),
        ("OneMax, `best`", $"{Torus} --problem onemax --selection best", 5),
        (
            "OneMax, `tournament` and `one-point`",
            $"{Torus} --problem onemax --selection tournament --crossover one-point",
            5
        ),
        ("OneMax, `uniform` crossover", $"{Torus} --problem onemax --crossover uniform", 5),
        (
            "MMDP, `tournament` and `one-point`",
            $"{Torus} --problem mmdp --selection tournament --crossover one-point",
            5
        ),
    ];

    public static string? Tool { get; } = Environment.GetEnvironmentVariable("SSEA_OTHER_BUILD");

    public static async Task CompareAsync()
    {
        foreach (var (work, options, rounds) in Tool is null ? [] : Jobs)
        {
            double[] times = await Turns.MediansOfManyAsync(rounds, async _ =>
            {
                var ours = await RunAsync(Child.Beside("ssea.dll"), options);
                var other = await RunAsync(Path.GetFullPath(Tool!), options);
                // One build may say more below its table.
                return ours.Lines.Zip(other.Lines).All(lines => lines.First == lines.Second)
                    ? [ours.Seconds, other.Seconds]
                    : throw new InvalidOperationException($"The two builds print different tables for {options}.");
            });
            Table.Cost($"{work}, start to exit, against the other build", times[0], times[1], "s");
        }
    }

    private static Task<Child> RunAsync(string tool, string options) =>
        Child.RunInScratchAsync(
            new ProcessStartInfo("dotnet", [tool, "run", .. options.Split(' '), "--verbosity", "quiet"])
        );
}
