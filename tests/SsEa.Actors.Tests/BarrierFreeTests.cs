using CsCheck;
using SsEa.Actors.Tests.Faults;

namespace SsEa.Actors.Tests;

public class BarrierFreeTests
{
    [Fact]
    public async Task Any_run_on_several_threads_is_the_references_for_its_schedule_and_replays_on_one()
    {
        await using var one = new Simulator(threads: 1);
        await using var three = new Simulator(threads: 3);
        await AnySettings.BarrierFree.CheckAsync(100, async traced =>
        {
            var settings = traced with { IsTraced = false, TracesAncestry = false };

            var result = Assert.Single(await three.RunAsync(settings));

            Assert.True(result.DependsOnTiming);
            Reference.AssertMatches(new Reference(settings, 0, result.Schedule).Result, result);
            Results.AssertSame(result, await RunAsync(one, new RunRequest(settings) { Schedule = result.Schedule }));
        });
    }

    [Fact]
    public void Any_run_under_faults_has_the_references_trace()
    {
        int seed = 0;
        AnySettings
            .BarrierFree.Where(any => any.Problem is Problems.INamedProblem)
            .Check(200, settings =>
            {
                var cluster = new SimulatedCluster(seed++, settings, runs: 1, []);
                var result = cluster.Run()[0];

                var expected = new Reference(settings, 0, result.Schedule);
                Reference.AssertMatches(expected.Result, result);
                Traces.AssertMatches(expected.Trace, cluster.Traces[0]);
                Assert.Equal(
                    Enumerable
                        .Range(0, result.Generations + 1)
                        .SelectMany(
                            _ => Enumerable.Range(0, result.Paces.Count),
                            (generation, island) => (generation, island)
                        ),
                    cluster.Traces[0].Snapshots.Select(each => (each.Generation, each.Partition))
                );
            });
    }

    [Fact]
    public async Task A_lag_of_0_is_lockstep_with_a_time_to_the_hit()
    {
        await using var simulator = new Simulator(threads: 2);
        var settings = Results.Settings("small-world:n=200,r=0.1", "nmax:L=3,b=6");

        var lockstep = Assert.Single(await simulator.RunAsync(settings));
        var result = Assert.Single(await simulator.RunAsync(settings.With("max-lag", "0")));

        Assert.Equal((lockstep.Digest, lockstep.Fht, lockstep.Fct), (result.Digest, result.Fht, result.Fct));
        Assert.Equal((false, 0, 0), (result.DependsOnTiming, result.MeanAbsoluteLag, result.GreatestAbsoluteLag));
        Assert.InRange(result.HitSeconds!.Value, double.Epsilon, result.Seconds);
        Assert.Null(lockstep.HitSeconds);
    }

    [Theory]
    [InlineData("max-lag=1 migration=best migration-topology=one-way-ring")]
    [InlineData("max-lag=none migration=best migration-topology=one-way-ring")]
    [InlineData("max-lag=9 migration=random migration-topology=star")]
    [InlineData("max-lag=none migration=best exchange-every=3")]
    [InlineData("max-lag=1")]
    [InlineData("max-lag=none")]
    public async Task Islands_on_one_thread_gain_nothing_from_the_order_of_their_turns(string options)
    {
        await using var simulator = new Simulator(threads: 1);
        var settings = Results.Settings(
            "torus:width=16,height=16",
            "onemax:b=200",
            $"partitions=16 generations=60 {options}"
        );

        var result = Assert.Single(await simulator.RunAsync(settings));

        Assert.All(result.Lags, link => Assert.InRange(link.LeastLag!.Value, 0, int.MaxValue));
    }

    [Theory]
    [InlineData("seed=2", 0)]
    [InlineData("max-lag=3", 0)]
    [InlineData("max-lag=0", 0)]
    [InlineData("partitions=4", 0)]
    [InlineData("seed=1", 1)]
    public async Task The_schedule_of_another_run_is_refused(string options, int run)
    {
        await using var simulator = new Simulator(threads: 1);
        var settings = Results.Settings("ring:n=40", "onemax:b=9", "max-lag=2");
        var schedule = Assert.Single(await simulator.RunAsync(settings)).Schedule;

        var error = await Assert.ThrowsAsync<InputException>(() =>
            RunAsync(simulator, new RunRequest(settings.WithAll(options), run) { Schedule = schedule })
        );

        Assert.Equal($"The schedule is not that of run {run} with these settings.", error.Message);
    }

    private static async Task<RunResult> RunAsync(Simulator simulator, RunRequest request) =>
        (await simulator.StreamAsync([request]).SingleAsync()).Result;
}
