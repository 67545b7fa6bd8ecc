using System.Globalization;
using SsEa.Graphs;
using SsEa.Problems;

namespace SsEa.Benchmarks;

/// <summary>
/// Whole runs on one thread, through the actors and with all statistics, against <c>Peers/plain.cpp</c>.
/// </summary>
internal static class StepBenchmark
{
    private const int Nodes = 10_000;
    private const int Rounds = 7;

    public static async Task RunAsync()
    {
        string peer = Path.Combine(AppContext.BaseDirectory, "plain");
        await Measure.OutputOfAsync(
            "g++",
            "-std=c++20",
            "-O3",
            "-march=native",
            "-o",
            peer,
            Path.Combine(AppContext.BaseDirectory, "Peers", "plain.cpp")
        );
        await using var simulator = new Simulator(threads: 1);

        Console.WriteLine("| Graph | Problem | α | SsEa, ns an update | C++, ns an update | Speed ratio |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|");
        foreach (var (graph, problem, alpha) in Cases())
        {
            var settings = new RunSettings(GraphSource.Parse($"{graph}:n={Nodes}"), Problem.Parse(problem))
            {
                Alpha = alpha,
            };
            double[] times = await Measure.InTurnsAsync(
                Rounds,
                async seed =>
                {
                    var result = (await simulator.RunAsync(settings with { Seed = (ulong)seed }))[0];
                    return [PerUpdate(result.Seconds, result.Generations)];
                },
                async seed =>
                {
                    string arguments =
                        $"{graph} {Nodes} {problem} {settings.Problem.Length} {alpha} {settings.Generations} {seed}";
                    double[] printed = Array.ConvertAll(
                        (await Measure.OutputOfAsync(peer, arguments.Split(' '))).Split(' '),
                        text => double.Parse(text, CultureInfo.InvariantCulture)
                    );
                    return [PerUpdate(printed[1], printed[0])];
                }
            );
            Console.WriteLine(
                $"| {graph} | {Problem.Describe(settings.Problem)} | {alpha} | {times[0]:F1} | {times[1]:F1} "
                    + $"| {times[1] / times[0]:F2} |"
            );
        }
    }

    private static double PerUpdate(double seconds, double generations) => 1e9 * seconds / generations / Nodes;

    private static IEnumerable<(string Graph, string Problem, decimal Alpha)> Cases() =>
        [
            .. from graph in (string[])["ring", "random", "complete"]
            from problem in (string[])["onemax", "nmax"]
            select (graph, problem, 0m),
            .. from graph in (string[])["ring", "random"]
            from alpha in (decimal[])[-0.5m, 1]
            select (graph, "nmax", alpha),
        ];
}
