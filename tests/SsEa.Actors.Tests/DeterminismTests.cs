using CsCheck;

namespace SsEa.Actors.Tests;

/// <summary>The one promise, through the real actors.</summary>
public class DeterminismTests
{
    private static readonly string[] Graphs =
    [
        "complete:n=101",
        "random:n=301,k=10",
        "scale-free:n=301",
        "ring:n=301",
        "small-world:n=301,r=0.1",
        "torus:width=19,height=15,k=8",
    ];

    public static IEnumerable<object[]> Topologies =>
        from graph in Graphs
        from alpha in (decimal[])[0, -0.5m, 0.125m]
        select new object[] { graph, alpha };

    [Theory]
    [MemberData(nameof(Topologies))]
    public async Task Any_partitions_on_any_threads_give_the_references_run(string graph, decimal alpha)
    {
        var settings = Results.Settings(graph, "nmax:L=5,b=7") with
        {
            Alpha = alpha,
            Generations = 120,
            RecordArrivals = true,
        };
        var expected = Reference.Run(settings);
        Assert.NotNull(expected.Fht);

        var results = new List<RunResult>();
        foreach (int threads in (int[])[1, 2, 5])
        {
            await using var simulator = new Simulator(threads);
            foreach (int partitions in (int[])[1, 2, 7, 64])
            {
                results.AddRange(await simulator.RunAsync(settings with { Partitions = partitions }));
            }
        }

        Reference.AssertMatches(expected, results[0]);
        Assert.All(results, result => Results.AssertSame(results[0], result));
    }

    [Fact]
    public async Task Odd_sizes_odd_lengths_and_more_partitions_than_nodes_give_the_references_runs()
    {
        await using var simulator = new Simulator(threads: 3);

        await Gen.Select(AnySettings.WithAnyProblem, Gen.OneOf(Gen.Int[1, 9], Gen.Int[10, 200]), Gen.Int[1, 4])
            .CheckAsync(60, async each =>
            {
                var (settings, partitions, runs) = each;
                var results = await simulator.RunAsync(settings with { Partitions = partitions }, runs);
                Assert.Equal(runs, results.Count);
                Assert.All(results, (result, run) => Reference.AssertMatches(Reference.Run(settings, run), result));
            });
    }

    [Fact]
    public async Task Island_runs_on_any_threads_give_the_references_runs()
    {
        await using var one = new Simulator(threads: 1);
        await using var three = new Simulator(threads: 3);

        await AnySettings.Traced.CheckAsync(60, async traced =>
        {
            var settings = traced with { IsTraced = false, TracesAncestry = false };
            var expected = Reference.Run(settings);
            Reference.AssertMatches(expected, Assert.Single(await one.RunAsync(settings)));
            Reference.AssertMatches(expected, Assert.Single(await three.RunAsync(settings)));
        });
    }

    [Fact]
    public async Task Migration_speeds_and_lists_on_any_threads_give_the_references_runs()
    {
        await using var one = new Simulator(threads: 1);
        await using var three = new Simulator(threads: 3);
        await AnySettings.Islands.CheckAsync(100, async traced =>
        {
            var settings = traced with { IsTraced = false, TracesAncestry = false };
            var expected = Reference.Run(settings);

            Reference.AssertMatches(expected, Assert.Single(await one.RunAsync(settings)));
            Reference.AssertMatches(expected, Assert.Single(await three.RunAsync(settings)));
        });
    }

    /// <summary>
    /// Such a population converges within a batch, so the partitions have bred on when that is noticed.
    /// </summary>
    [Fact]
    public async Task A_run_that_converges_suddenly_ends_with_the_digest_of_FCT()
    {
        await using var simulator = new Simulator(threads: 2);
        var settings = Results.Settings("complete:n=12", "nmax:L=6,b=2") with { Partitions = 3 };

        var results = await simulator.RunAsync(settings, runs: 40);

        Assert.All(results, (result, run) => Reference.AssertMatches(Reference.Run(settings, run), result));
    }

    [Fact]
    public async Task Any_genomes_operators_and_orders_on_any_threads_give_the_references_runs()
    {
        await using var simulator = new Simulator(threads: 3);
        await AnySettings.TracedCellular.CheckAsync(120, async traced =>
        {
            var settings = traced with { IsTraced = false, TracesAncestry = false };

            var results = await simulator.RunAsync(settings, runs: 2);

            Assert.All(results, (result, run) => Reference.AssertMatches(Reference.Run(settings, run), result));
        });
    }
}
