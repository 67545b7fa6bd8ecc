using System.Diagnostics;

namespace SsEa.Benchmarks.Sections;

/// <summary>
/// Reading ten million random edges among a million nodes. The tool is timed from its start to the refusal of a node
/// that does not exist, which comes as soon as the graph is built. It takes turns with any build in
/// <c>SSEA_OTHER_BUILD</c>.
/// </summary>
internal static class Reading
{
    private const int Nodes = 1_000_000;
    private const int Edges = 10_000_000;

    // Planting on it ends the tool once the graph is built. It is so long that no time goes to suggesting a near name.
    private const string Nobody = "a-name-that-is-far-from-that-of-any-node";

    private static readonly (string Work, string Header, Func<int, int, int, string> Row)[] Files =
    [
        ("a list of numbers", "# Random edges", (_, from, to) => $"{from} {to}"),
        ("a sorted list with times", "# Sorted edges", (row, _, to) =>
            $"{row / (Edges / Nodes)} {to} {1_000_000_000 + (to * 31)}"
        ),
        ("CSV with names and weights", "source,target,weight", (row, from, to) =>
            $"user_{from},user_{to},0.{1 + (row % 999)}"
        ),
    ];

    public static async Task MeasureAsync()
    {
        var scratch = Directory.CreateTempSubdirectory("ssea-benchmark-");
        string path = Path.Combine(scratch.FullName, "edges");
        string own = Child.Beside("ssea.dll");
        try
        {
            foreach (var (work, header, row) in Files)
            {
                var random = new Random(1);
                await File.WriteAllLinesAsync(
                    path,
                    Enumerable
                        .Range(0, Edges)
                        .Select(index => row(index, random.Next(Nodes), random.Next(Nodes)))
                        .Prepend(header)
                );
                if (OtherBuild.Tool is { } other)
                {
                    double[] times = await Turns.MediansAsync(
                        rounds: 5,
                        _ => TimeAsync(own, path),
                        _ => TimeAsync(other, path)
                    );
                    Table.Cost($"Reading ten million edges, {work}, against the other build", times[0], times[1], "s");
                }
                else
                {
                    Table.Figure(
                        $"Reading ten million edges, {work}",
                        (await Turns.MediansAsync(rounds: 5, _ => TimeAsync(own, path)))[0],
                        "s"
                    );
                }
            }

            double[] both = await Turns.MediansAsync(
                rounds: 5,
                _ => TimeAsync(own, path, "--directed", "--edge-weights"),
                _ => TimeAsync(own, path)
            );
            Table.Cost("That CSV with `--directed --edge-weights`, against without", both[0], both[1], "s");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static async Task<double> TimeAsync(string tool, string path, params string[] options)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [tool, "run", "--graph", path, "--plant", Nobody, .. options])
            {
                RedirectStandardError = true,
            }
        )!;
        string log = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return log.Contains($"Cannot plant on node '{Nobody}'", StringComparison.Ordinal)
            ? clock.Elapsed.TotalSeconds
            : throw new InvalidOperationException(log);
    }
}
