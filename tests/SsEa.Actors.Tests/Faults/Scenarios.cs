using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Topologies;

namespace SsEa.Actors.Tests.Faults;

/// <summary>Small runs that between them use every kind of state which a checkpoint must hold.</summary>
internal static class Scenarios
{
    public static IEnumerable<RunSettings> UnderABarrier()
    {
        yield return Results.Settings("small-world:n=40,r=0.2", "nmax:L=3,b=5") with
        {
            RecordArrivals = true,
            Generations = 25,
        };
        yield return Results.Settings("random:n=31,k=5", "nmax:L=4,b=17") with
        {
            Alpha = -0.3m,
            Generations = 15,
            GraphSeed = ulong.MaxValue,
        };
        yield return Results.Settings("complete:n=23", "nmax:L=4,b=3") with
        {
            Stop = StopRule.Never,
            Generations = 15,
            RecordArrivals = true,
            Seed = ulong.MaxValue,
        };
        yield return Results.Settings("torus:width=5,height=5", "onemax:b=12") with
        {
            FreezeMutation = true,
            Alpha = 0.125m,
            Generations = 25,
            MutationRate = 0.1,
        };
        yield return Results.Settings("ring:n=21", "onemax:b=40") with
        {
            Alpha = AlphaPolicy.Parse("feedback:target=1.5,gain=0.1,limit=1"),
            Generations = 20,
        };
        yield return Results.Settings("scale-free:n=21", "onemax:b=40") with
        {
            Alpha = AlphaPolicy.Parse("schedule:2=0.4,12=-1,ramp=true"),
            Generations = 20,
        };

        yield return Results.Settings("complete:n=23", "nmax:L=4,b=3") with
        {
            Partitions = 3,
            Generations = 20,
            TracesAncestry = true,
        };
        yield return Results.Settings("random:n=31,k=4", "nmax:L=3,b=4") with
        {
            Coupling = new()
            {
                ExchangeEvery = 3,
                MigrationShare = 0.6,
                MessageLoss = 0.2,
                MessageDelay = 4,
            },
            Partitions = 4,
            Alpha = AlphaPolicy.Parse("feedback:target=1.5,gain=0.1,limit=1"),
            Generations = 25,
            TracesAncestry = true,
        };
        yield return Results.Settings("ring:n=9", "onemax:b=12") with
        {
            Coupling = new() { ExchangeEvery = 7 },
            Partitioner = Partitioner.Restore("file", new([0, 1, 2, 2, 1, 0, 0, 0, 1])),
            FreezeMutation = true,
            Generations = 40,
        };
        yield return Results.Settings("islands:count=3,size=6", "nmax:L=2,b=6") with
        {
            Coupling = new() { ExchangeEvery = null },
            Generations = 45,
            IsTraced = true,
        };

        yield return Results.Settings("torus:width=5,height=4", "nk:N=12,K=2,epistasis=random") with
        {
            Selection = SelectionRule.Tournament,
            Crossover = CrossoverRule.OnePoint,
            Replacement = ReplacementRule.Better,
            Target = 0.65,
            Generations = 20,
        };

        yield return Results
            .Settings("torus:width=5,height=5,neighbourhood=C13", "rastrigin:d=3")
            .With("selection", "rank:self=true")
            .With("crossover", "blend:rate=0.8") with
        {
            Mate = MateRule.Selected,
            Replacement = ReplacementRule.Always,
            Stall = 9,
            Generations = 25,
            Partitions = 3,
            TracesAncestry = true,
            KeepsPopulation = true,
        };
        yield return Results.Settings("ring:n=15", "onemax:b=6") with
        {
            Update = UpdateOrder.UniformChoice,
            Replacement = ReplacementRule.Always,
            Coupling = new(),
            Partitions = 3,
            MaxEvaluations = 310,
            RecordArrivals = true,
            IsTraced = true,
        };
        yield return Results.Settings("complete:n=12", "nmax:L=6,b=2") with
        {
            KeepsPopulation = true,
            Partitions = 3,
        };

        yield return Results.Settings(
            "ring:n=20",
            "nmax:L=3,b=4",
            "partitions=4 generations=25 migration=best:count=2 migration-topology=one-way-ring exchange-every=2 "
                + "message-delay=3 message-loss=0.2 island-speeds=1,0.4 keep-islands=true ancestry=true"
        );
        yield return Results.Settings(
            "complete:n=15",
            "onemax:b=10",
            "partitions=3 generations=25 migration=random:replace=random,accept=always migration-topology=star "
                + "mutation-rate=0.3,0.05 selection=uniform,best trace=true"
        );
        using var scratch = new Scratch();
        string cities = string.Concat(
            Enumerable.Range(1, 9).Select(city => $"{city} {city * city % 17} {city * 5 % 11}\n")
        );
        string tsp = scratch.Write(
            "nine.tsp",
            $"TYPE: TSP\nDIMENSION: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{cities}EOF\n"
        );
        var tours = Results
            .Settings("small-world:n=20,r=0.2", $"tsp:file={tsp}")
            .With(
                "start",
                scratch.Write("start.csv", "run,node,genome\n0,3,0 1 2 3 4 5 6 7 8\n1,17,8 6 7 5 4 3 2 1 0\n")
            );
        yield return tours with
        {
            Crossover = CrossoverRule.Order,
            Alpha = -0.1m,
            Generations = 15,
            KeepsPopulation = true,
        };
        yield return tours with
        {
            Crossover = CrossoverRule.Pmx,
            Update = UpdateOrder.FixedSweep,
            Generations = 15,
        };

        var ring = GraphSource.Parse("small-world:n=24,r=0.1");
        yield return Results.Settings("ring", "nmax:L=3,b=5", "generations=20 alpha=-0.2 keep-weights=true") with
        {
            Graph = Networks.Varied(ring, isDirected: true, hasWeights: true),
        };
        yield return Results.Settings(
            "ring",
            "nmax:L=3,b=5",
            "generations=20 partitions=8 exchange-every=2 message-delay=3 ancestry=true"
        ) with
        {
            Graph = Networks.Varied(ring, isDirected: true, hasWeights: false),
        };
        var path = new NetworkBuilder("path", default);
        Enumerable.Range(0, 9).ToList().ForEach(node => path.Add($"n{node}", $"n{node + 1}"));
        yield return new RunSettings(new Network(path.Build()), Problem.Parse("onemax:b=9"))
        {
            Plant = "n4",
            RecordArrivals = true,
            Generations = 20,
        };
    }

    public static IEnumerable<RunSettings> WithoutABarrier() =>
        [
            Results.Settings("ring:n=16", "nmax:L=3,b=5", "partitions=4 generations=20 max-lag=1 arrivals=true"),
            Results.Settings("ring:n=9", "onemax:b=70", "partitions=3 generations=80 max-lag=none"),
            Results.Settings(
                "random:n=19,k=4",
                "nmax:L=3,b=4",
                "partitions=3 generations=25 max-lag=4 exchange-every=3 migration-share=0.6 message-loss=0.2 "
                    + "message-delay=4 alpha=schedule:2=0.4,12=-1 ancestry=true"
            ),
            Results.Settings(
                "complete:n=13",
                "onemax:b=14",
                "partitions=4 generations=25 max-lag=2 migration=best migration-topology=one-way-ring stop=hit "
                    + "keep-islands=true"
            ),
            Results.Settings(
                "complete:n=12",
                "nmax:L=2,b=4",
                "partitions=3 generations=25 max-lag=none migration=random:count=2,accept=always message-delay=2 "
                    + "migration-topology=star replacement=always,better arrivals=true ancestry=true"
            ),
            Results.Settings(
                "torus:width=4,height=3",
                "rastrigin:d=2",
                "partitions=2 generations=25 max-lag=3 update=random-sweep replacement=always stall=6 "
                    + "keep-population=true"
            ),
            Results.Settings(
                "ring",
                "nmax:L=3,b=4",
                "partitions=4 partitioner=contiguous generations=20 max-lag=2 alpha=0.1 keep-weights=true"
            ) with
            {
                Graph = Networks.Varied(GraphSource.Parse("ring:n=16,k=2"), isDirected: true, hasWeights: true),
            },
        ];
}
