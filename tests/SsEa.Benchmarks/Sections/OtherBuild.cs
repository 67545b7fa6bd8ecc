using System.Diagnostics;
using System.Text.Json;

namespace SsEa.Benchmarks.Sections;

/// <summary>
/// This build, installed, against the one whose <c>ssea.dll</c> the variable <c>SSEA_OTHER_BUILD</c> names. Each
/// <c>ssea run</c> must first give the same results in both.
/// </summary>
internal static class OtherBuild
{
    private const string Torus = "run --graph torus:width=100,height=100 --threads 1 --generations 300 --runs 4";

    /// <summary>A digest covers only the last genomes, so the main measures are compared too.</summary>
    private static readonly string[] ComparedFields = ["run", "fht", "fct", "best_fitness", "digest"];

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
        ("Ten million nodes", "run --graph small-world:n=1e7 --problem onemax --generations 30", 3),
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
        if (Tool is not { } other)
        {
            return;
        }

        using var installation = new Installation();
        await installation.InstallAsync();
        foreach (var (work, options, rounds) in Jobs)
        {
            if (options.StartsWith("run", StringComparison.Ordinal))
            {
                RequireSameResults(await OursAsync($"{options} --json"), await OtherAsync($"{options} --json"), work);
            }

            double[] times = await Turns.MediansAsync(
                rounds,
                async _ => (await OursAsync(options)).Seconds,
                async _ => (await OtherAsync(options)).Seconds
            );
            Table.Cost($"{work}, start to exit, against the other build", times[0], times[1], "s");
        }

        Task<Child> OursAsync(string options) => RunAsync(installation.Tool, [], options);

        Task<Child> OtherAsync(string options) => RunAsync("dotnet", [Path.GetFullPath(other)], options);
    }

    private static void RequireSameResults(Child ours, Child other, string work)
    {
        if (ours.Lines is [] || !Results(ours).SequenceEqual(Results(other)))
        {
            throw new InvalidOperationException($"The two builds give different results. {work}.");
        }
    }

    private static IEnumerable<string> Results(Child job) =>
        job
            .Lines.Select(line => JsonElement.Parse(line))
            .Select(run => string.Join(' ', ComparedFields.Select(name => run.GetProperty(name).GetRawText())))
            .Order(StringComparer.Ordinal);

    private static Task<Child> RunAsync(string program, string[] assembly, string options) =>
        Child.RunInScratchAsync(
            new ProcessStartInfo(program, [.. assembly, .. options.Split(' '), "--verbosity", "quiet"])
        );
}
