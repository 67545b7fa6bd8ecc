using CsCheck;
using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Measures;
using SsEa.Topologies;
using SsEa.Tracing;

namespace SsEa.Core.Tests.Evolution;

public class IslandTests
{
    [Fact]
    public void Any_coupling_on_any_layout_gives_the_references_run_and_trace() =>
        AnySettings.Traced.Check(300, settings =>
        {
            var (expected, (result, trace, _)) = (new Reference(settings), Lockstep.Trace(settings));

            Reference.AssertMatches(expected.Result, result);
            Traces.AssertMatches(expected.Trace, trace);
        });

    [Fact]
    public void Neither_tracing_nor_an_exchange_in_every_generation_changes_the_plain_run() =>
        AnySettings.Traced.Check(60, settings =>
        {
            var plain = settings with { Coupling = null, Partitioner = null, IsTraced = false, TracesAncestry = false };

            Results.AssertSame(
                Lockstep.Run(plain, partitions: 1),
                Lockstep.Run(settings with { Coupling = new() }) with
                {
                    Islands = null,
                }
            );
        });

    [Theory]
    [InlineData("small-world:n=120,r=0.5")]
    [InlineData("complete:n=120")]
    [InlineData("islands:count=4,size=30,bridges=30")]
    public void Under_isolation_nothing_crosses(string graph)
    {
        var (result, trace, layout) = Lockstep.Trace(
            Results.Settings(graph, "onemax:b=200") with
            {
                Coupling = new() { ExchangeEvery = null },
                Partitions = 4,
                Plant = "29",
                MutationRate = 0,
                Generations = 150,
                TracesAncestry = true,
            }
        );

        Assert.Empty(trace.Messages);
        Assert.Equal((0, 0), (result.Islands!.Messages, result.Islands.Bytes));
        Assert.InRange(trace.Optima.Length, 2, 30);
        Assert.All(trace.Births.Where(birth => birth.Source >= 0), birth =>
            Assert.Equal(layout.OwnerOf(birth.Node), layout.OwnerOf(birth.Source))
        );
    }

    [Fact]
    public void Links_lose_and_hold_back_the_stated_shares()
    {
        var settings = Results.Settings("islands:count=6,size=20,bridges=10,pattern=complete", "onemax:b=8") with
        {
            Coupling = new() { MessageLoss = 0.3, MigrationShare = 0.25 },
            Stop = StopRule.Never,
            Generations = 400,
            IsTraced = true,
        };

        var messages = Lockstep.Trace(settings).Trace.Messages.ToLookup(message => message.Generation == 0);

        AssertShare(0.3, messages[false].Count(message => message.Fate == Fate.Lost), 399 * 30);
        AssertShare(
            0.25,
            messages[false].Sum(message => message.Genomes),
            399 * messages[true].Sum(message => message.Genomes)
        );

        static void AssertShare(double share, int count, int trials) =>
            Assert.Equal(share * trials, count, 4 * Math.Sqrt(trials * share * (1 - share)));
    }

    [Theory]
    [InlineData(1, 0, 2)]
    [InlineData(10, 0, 11)]
    [InlineData(10, 3, 14)]
    [InlineData(1, 25, 27)]
    public void An_optimum_crosses_with_the_first_exchange_that_holds_it_and_its_delay(
        int every,
        int delay,
        int arrival
    )
    {
        // On the path 0 - 1 | 2, node 1 is optimal from the generation that the seed decides, and 2 can only pick 1.
        var path = new NetworkBuilder("path", default);
        path.Add("0", "1");
        path.Add("1", "2");
        var settings = new RunSettings(new Network(path.Build()), SsEa.Problems.Problem.Parse("onemax:b=64"))
        {
            Coupling = new() { ExchangeEvery = every, MessageDelay = delay },
            Partitioner = SsEa.Partitioning.Partitioner.Restore("file", new([0, 0, 1])),
            Plant = "0",
            MutationRate = 0,
            RecordArrivals = true,
        };

        var result = Enumerable
            .Range(0, 40)
            .Select(run => Lockstep.Run(settings, run: run))
            .First(each => each.Arrivals[1].Generation == 1);

        Assert.Equal(arrival, result.Fct);
        Assert.Equal((arrival + every - 1) / every * every, result.Generations);
    }

    [Theory]
    [InlineData("count=16,size=10", 16 * 45, 16)]
    [InlineData("count=2,size=10", 2 * 45, 1)]
    [InlineData("count=1,size=10", 45, 0)]
    [InlineData("count=5,size=10,pattern=star", 5 * 45, 4)]
    [InlineData("count=12,size=10,pattern=torus", 12 * 45, 24)]
    [InlineData("count=4,size=10,pattern=torus", 4 * 45, 4)]
    [InlineData("count=5,size=10,pattern=complete", 5 * 45, 10)]
    [InlineData("count=3,size=10,density=0", 3 * 9, 3)]
    public void An_islands_graph_has_an_island_in_each_partition_and_its_bridges_between(
        string spec,
        int inside,
        int pairs
    )
    {
        var settings = Results.Settings($"islands:{spec},bridges=7", "onemax") with
        {
            Coupling = new(),
            Generations = 0,
        };

        var result = Lockstep.Run(settings);

        Assert.Equal((result.Nodes / 10, 7L * pairs), (result.Islands!.Partitions, result.Islands.CutEdges));
        Assert.Equal(inside + (7 * pairs), result.Edges);
        Assert.Equal(1, new Components(settings.ForRun(0).BuildGraph()).Count);
    }

    /// <summary>These hold whatever the reference says, so they would catch a mistake that both share.</summary>
    [Fact]
    public void Every_trace_keeps_its_invariants() => AnySettings.Traced.Check(200, any =>
        {
            var settings = any with { TracesAncestry = true };
            var (result, trace, layout) = Lockstep.Trace(settings);
            var graph = settings.ForRun(0).BuildGraph().WithStoredArcs();
            var messages = trace.Messages.ToDictionary(message => (message.Generation, message.From, message.To));
            var optimaAt = trace.Optima.ToLookup(each => each.Birth.Node);
            foreach (var optimum in trace.Optima.Where(each => each.Birth.Generation > 0))
            {
                var (generation, node, source, seen, kind, _, _) = optimum.Birth;
                Assert.True(graph.Neighbours(node).Contains(source) || (source == node && kind != ArrivalKind.Cloning));
                if (kind == ArrivalKind.Cloning)
                {
                    Assert.Equal(optimum.Hash, optimaAt[source].Last(each => each.Birth.Generation <= seen).Hash);
                }

                if (layout.OwnerOf(source) == layout.OwnerOf(node))
                {
                    Assert.Equal(generation - 1, seen);
                    continue;
                }

                var message = messages[(seen, layout.OwnerOf(source), layout.OwnerOf(node))];
                Assert.True(
                    message is { Fate: Fate.Delivered, Adopted: > 0 }
                        && (message.Optima > 0 || kind != ArrivalKind.Cloning)
                );
            }

            var birthsAt = trace.Births.ToLookup(birth => birth.Node);
            foreach (var row in result.History)
            {
                var held = optimaAt.Select(births =>
                    births.LastOrDefault(each => each.Birth.Generation <= row.Generation).Hash
                );
                Assert.Equal(
                    row.OptimalShare * result.Nodes,
                    trace.Optima.Count(each => each.IsFirst && each.Birth.Generation <= row.Generation),
                    1e-6
                );
                Assert.Equal(row.OptimaHeld, held.Where(hash => hash != 0).Distinct().Count());
                Assert.Equal(
                    row.MeanFitness,
                    birthsAt.Average(births => births.Last(birth => birth.Generation <= row.Generation).Fitness),
                    1e-9
                );
            }

            Assert.Equal(
                result.Optima,
                trace.Optima.Where(each => each.Birth.Kind != ArrivalKind.Cloning).DistinctBy(each => each.Hash).Count()
            );
            Assert.Equal(result.Islands?.Messages ?? messages.Count, messages.Count);
        });

    [Fact]
    public void One_planted_optimum_without_mutation_makes_one_tree_that_is_never_ahead_of_its_distance() =>
        AnySettings.Traced.Check(60, any =>
        {
            var settings = any with
            {
                Problem = SsEa.Problems.Problem.Parse("onemax:b=64"),
                Plant = "0",
                Target = null,
                Crossover = CrossoverRule.None,
                MutationRate = 0,
                Coupling = new(),
            };

            var optima = Lockstep.Trace(settings).Trace.Optima;

            int[] distances = Distances.From(settings.ForRun(0).BuildGraph().WithStoredArcs(), 0);
            var times = optima.ToDictionary(each => each.Birth.Node, each => each.Birth.Generation);
            Assert.Equal(0, Assert.Single(optima, each => each.Birth.Kind != ArrivalKind.Cloning).Birth.Node);
            Assert.All(optima.Skip(1), each =>
            {
                Assert.InRange(
                    each.Birth.Generation,
                    Math.Max(each.Distance, times[each.Birth.Source] + 1),
                    int.MaxValue
                );
                Assert.Equal(distances[each.Birth.Node], each.Distance);
            });
        });
}
