using SsEa.Graphs;
using SsEa.Problems;

namespace SsEa.Benchmarks.Sections;

/// <summary>An update of the cellular GA on one thread, against <c>Peers/cellular.cpp</c>.</summary>
internal static class Cellular
{
    private const int Side = 100;
    private const int Generations = 300;
    private const int Cities = 100;

    private static readonly Work[] Works =
    [
        new("leadingones"),
        new("trap"),
        new("mmdp"),
        new("p-peaks"),
        new("onemax", "tournament"),
        new("onemax", "best"),
        new("onemax", "rank"),
        new("onemax", "tournament", "one-point"),
        new("onemax", Crossover: "uniform"),
        new("mmdp", "tournament", "two-point", IsTextbook: true),
        new("onemax", Update: "line-sweep"),
        new("onemax", Update: "random-sweep"),
        new("onemax", Update: "uniform-choice"),
        new("sphere"),
        new("rastrigin", "tournament", "blend"),
        new("tsp"),
        new("tsp", Crossover: "order"),
    ];

    public static async Task CompareAsync()
    {
        var random = new Random(1);
        string[] places = [.. Enumerable.Range(0, Cities).Select(_ => $"{random.Next(4000)} {random.Next(2000)}")];
        await File.WriteAllLinesAsync(Child.Beside("cities.txt"), places);
        await File.WriteAllLinesAsync(
            Child.Beside("cities.tsp"),
            [
                $"DIMENSION: {Cities}",
                "EDGE_WEIGHT_TYPE: EUC_2D",
                "NODE_COORD_SECTION",
                .. places.Select((place, city) => $"{city + 1} {place}"),
            ]
        );
        var plain = await Peer.CompileAsync("cellular");
        await using var simulator = new Simulator(threads: 1);
        foreach (var work in Works)
        {
            double[] times = await Turns.MediansAsync(
                rounds: 5,
                async seed =>
                    1e9 * (await simulator.RunAsync(work.Settings(seed)))[0].Seconds / Generations / (Side * Side),
                seed => plain.NanosecondsAsync(work.Arguments(seed))
            );
            Table.Speed($"{work}, against C++", times[0], times[1], "ns");
        }
    }

    /// <summary>The textbook selects both parents, and counts a node among its own candidates.</summary>
    private sealed record Work(
        string Fitness,
        string Selection = "uniform",
        string Crossover = "none",
        string Update = "synchronous",
        bool IsTextbook = false
    )
    {
        private string Self => IsTextbook ? "true" : "false";

        private string Mate => IsTextbook ? "selected" : "self";

        public RunSettings Settings(int seed) =>
            new RunSettings(
                GraphSource.Parse($"torus:width={Side},height={Side}"),
                Problem.Parse(Fitness == "tsp" ? $"tsp:file={Child.Beside("cities.tsp")}" : Fitness)
            )
            {
                Generations = Generations,
                Stop = StopRule.Never,
                Seed = (ulong)seed,
            }
                .With("selection", $"{Selection}:self={Self}")
                .With("mate", Mate)
                .With("crossover", Crossover)
                .With("update", Update);

        public string Arguments(int seed) =>
            $"{Side} {Generations} {seed} {(Fitness == "tsp" ? Child.Beside("cities.txt") : Fitness)} "
            + $"{Selection} {Self} {Mate} {Crossover} {Update}";

        public override string ToString()
        {
            string[] parts =
            [
                Fitness,
                Selection == "uniform" ? "" : Selection,
                Crossover == "none" ? "" : Crossover,
                Update == "synchronous" ? "" : Update,
            ];
            return string.Join(", ", parts.Where(part => part.Length > 0).Select(part => $"`{part}`"))
                + (IsTextbook ? ", as the textbook" : "");
        }
    }
}
