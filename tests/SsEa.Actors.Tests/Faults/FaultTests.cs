using System.Globalization;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Files.Networks;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Topologies;
using Xunit.Abstractions;

namespace SsEa.Actors.Tests.Faults;

public class FaultTests(ITestOutputHelper output)
{
    private const int Runs = 3;

    /// <summary>Set SSEA_FAULT_SEEDS to "first,count" to replay one schedule, or to try more.</summary>
    [Fact]
    public void Every_schedule_of_faults_ends_in_the_undisturbed_runs()
    {
        int[] seeds = Array.ConvertAll(
            (Environment.GetEnvironmentVariable("SSEA_FAULT_SEEDS") ?? "0,2000").Split(','),
            text => int.Parse(text, CultureInfo.InvariantCulture)
        );
        var scenarios = Scenarios()
            .Select(settings =>
                (settings, Truth: Enumerable.Range(0, Runs).Select(run => new Reference(settings, run)).ToArray())
            )
            .ToArray();
        var tally = new Dictionary<string, int>();

        foreach (int seed in Enumerable.Range(seeds[0], seeds[1]))
        {
            var (settings, truth) = scenarios[seed % scenarios.Length];
            try
            {
                var cluster = new SimulatedCluster(seed, settings, runs: seed % 3 == 0 ? Runs : 1, tally);
                foreach (var (run, result) in cluster.Run().Index())
                {
                    Reference.AssertMatches(truth[run].Result, result);
                    if (settings.KeepsPopulation)
                    {
                        Assert.Equal(truth[run].Population, cluster.Populations[run]);
                    }

                    if (settings.IsTraced)
                    {
                        Testing.Traces.AssertMatches(truth[run].Trace, cluster.Traces[run]);
                        Assert.Distinct(
                            cluster.Traces[run].Snapshots.Select(each => (each.Generation, each.Partition))
                        );
                    }
                }
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException(
                    $"The schedule with seed {seed} fails. Replay it with SSEA_FAULT_SEEDS={seed},1.",
                    failure
                );
            }
        }

        // The schedules prove little unless every fault happened, and every message crossed the wire, many times.
        output.WriteLine(string.Join('\n', tally.OrderBy(each => each.Key, StringComparer.Ordinal)));
        string[] expected =
        [
            "drop",
            "duplicate",
            "delay",
            "reorder",
            "broken connection",
            "crash of a worker",
            "zombie",
            "late worker",
            "blocked pair",
            "healed pair",
            "no direct connections",
            "crash of the main process",
            "interrupt",
            "damaged checkpoint",
            "start from a checkpoint",
            .. MessageCodec
                .Types.Except([typeof(RunFailed), typeof(CheckCode), typeof(CodeChecked)])
                .Select(type => type.Name),
        ];
        Assert.All(expected, what => Assert.InRange(tally.GetValueOrDefault(what), seeds[1] / 100, int.MaxValue));
    }

    private static IEnumerable<RunSettings> Scenarios()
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

        var path = new NetworkBuilder("path");
        Enumerable.Range(0, 9).ToList().ForEach(node => path.Add($"n{node}", $"n{node + 1}"));
        yield return new RunSettings(new Network(path.Build()), Problem.Parse("onemax:b=9"))
        {
            Plant = "n4",
            RecordArrivals = true,
            Generations = 20,
        };
    }
}
