using System.Globalization;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using Xunit.Abstractions;

namespace SsEa.Actors.Tests.Faults;

public class FaultTests(ITestOutputHelper output)
{
    private const int Runs = 3;

    private static readonly Type[] OfIslandsWithoutABarrier =
    [
        typeof(Resume),
        typeof(Bred),
        typeof(Reached),
        typeof(TakenIn),
        typeof(Recorded),
        typeof(Pause),
        typeof(Paused),
    ];

    /// <summary>Set SSEA_FAULT_SEEDS to "first,count" to replay one schedule, or to try more.</summary>
    [Fact]
    public void Every_schedule_of_faults_ends_in_the_undisturbed_runs()
    {
        int[] seeds = Seeds("0,2000");
        var scenarios = Scenarios
            .UnderABarrier()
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
                    if (settings.KeepsWeights)
                    {
                        Assert.Equal(truth[run].Weights, cluster.Weights[run]);
                    }

                    if (settings.KeepsPopulation)
                    {
                        Assert.Equal(truth[run].Population, cluster.Populations[run]);
                    }

                    if (settings.IsTraced)
                    {
                        AssertTraced(truth[run], cluster, run);
                    }
                }
            }
            catch (Exception failure)
            {
                throw Failure(seed, failure);
            }
        }

        AssertEachHappened(
            tally,
            seeds[1] / 100,
            MessageCodec
                .Types.Except(OfIslandsWithoutABarrier)
                .Except([typeof(RunFailed), typeof(CheckCode), typeof(CodeChecked)])
        );
    }

    /// <summary>The reference follows each schedule, and asserts that no step in it passes the lag.</summary>
    [Fact]
    public void Without_a_barrier_every_schedule_of_faults_ends_in_a_run_that_replays_under_other_faults()
    {
        int[] seeds = Seeds("0,1000");
        var scenarios = Scenarios.WithoutABarrier().ToArray();
        var tally = new Dictionary<string, int>();
        var digests = new HashSet<string>();
        int atTheLimit = 0;
        foreach (int seed in Enumerable.Range(seeds[0], seeds[1]))
        {
            var settings = scenarios[seed % scenarios.Length];
            try
            {
                var cluster = new SimulatedCluster(seed, settings, runs: 1, tally);
                var result = cluster.Run()[0];
                var replay = new SimulatedCluster(
                    int.MaxValue - seed,
                    settings with
                    {
                        TracesAncestry = true,
                    },
                    runs: 1,
                    tally
                )
                {
                    Replayed = result.Schedule,
                };
                Results.AssertSame(result, replay.Run()[0]);

                var truth = new Reference(settings with { TracesAncestry = true }, 0, result.Schedule);
                Reference.AssertMatches(truth.Result, result);
                AssertTraced(truth, replay);
                if (settings.TracesAncestry)
                {
                    AssertTraced(truth, cluster);
                    Assert.Equal(cluster.Traces[0].Steps, replay.Traces[0].Steps);
                }

                digests.Add(result.Digest);
                atTheLimit += result.GreatestAbsoluteLag == settings.Coupling!.MaxLag ? 1 : 0;
            }
            catch (Exception failure)
            {
                throw Failure(seed, failure);
            }
        }

        AssertEachHappened(tally, seeds[1] / 100, OfIslandsWithoutABarrier);
        Assert.InRange(digests.Count, seeds[1] / 2, seeds[1]);
        Assert.InRange(atTheLimit, seeds[1] / 4, seeds[1]);
    }

    private static int[] Seeds(string usual) =>
        Array.ConvertAll((Environment.GetEnvironmentVariable("SSEA_FAULT_SEEDS") ?? usual).Split(','), text =>
            int.Parse(text, CultureInfo.InvariantCulture)
        );

    private static InvalidOperationException Failure(int seed, Exception cause) =>
        new($"The schedule with seed {seed} fails. Replay it with SSEA_FAULT_SEEDS={seed},1.", cause);

    private static void AssertTraced(Reference truth, SimulatedCluster cluster, int run = 0)
    {
        Testing.Traces.AssertMatches(truth.Trace, cluster.Traces[run]);
        Assert.Distinct(cluster.Traces[run].Snapshots.Select(each => (each.Generation, each.Partition)));
    }

    /// <summary>
    /// The schedules prove little unless each fault happened, and each message crossed the wire, often.
    /// </summary>
    private void AssertEachHappened(Dictionary<string, int> tally, int times, IEnumerable<Type> messages)
    {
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
            .. messages.Select(type => type.Name),
        ];
        Assert.All(expected, what => Assert.InRange(tally.GetValueOrDefault(what), times, int.MaxValue));
    }
}
