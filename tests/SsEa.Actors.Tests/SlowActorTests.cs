using SsEa.Actors.Protocol;
using SsEa.Actors.Runs.BarrierFree;
using SsEa.Actors.Tests.Faults;
using SsEa.Measures;

namespace SsEa.Actors.Tests;

/// <summary>Runs without a barrier in which one actor stands still for as long as the others can go on.</summary>
public class SlowActorTests : IJobListener
{
    private readonly SimulatedProcess _process = new(ActorId.Main, TimeProvider.System, _ => { });
    private RunResult? _result;

    [Theory]
    [InlineData("migration=none")]
    [InlineData("migration=best migration-topology=one-way-ring")]
    public void Without_a_limit_the_others_breed_on_and_leave_out_what_a_mailbox_has_no_room_for(string options)
    {
        var settings = Start("onemax:b=900", $"max-lag=none generations=700 stop=never {options}");

        _process.RunOnly(actor => !IsSlowIsland(actor));

        Assert.All(_process.MailOf(IsSlowIsland).OfType<Boundary>().CountBy(boundary => boundary.From), link =>
            Assert.Equal(Limits.WaitingMessages - 1, link.Value)
        );
        Assert.InRange(_process.MailOf(IsSlowIsland).Count(), Limits.WaitingMessages, 2 * Limits.WaitingMessages);
        var result = Finish(settings);
        Assert.Equal([700, 700, 700], result.Paces.Select(pace => pace.Generations));
        Assert.Equal(
            (1 - Limits.WaitingMessages, 700),
            (result.Lags.Where(link => link.To == 1).Min(link => link.LeastLag), result.Generations)
        );
    }

    [Fact]
    public void Messages_go_again_once_the_receiver_has_caught_up_and_the_gap_is_counted()
    {
        var settings = Start("onemax:b=900", "max-lag=none generations=900 stop=never");

        _process.RunOnly(actor =>
            !IsSlowIsland(actor) && !_process.MailOf(IsCoordinator).Any(mail => mail is Bred { Generation: 400 })
        );

        Assert.All(Finish(settings).Lags, link =>
            Assert.InRange(link.Skipped, link.To == 1 ? 400 - Limits.WaitingMessages : 0, link.To == 1 ? 700 : 0)
        );
    }

    [Theory]
    [InlineData("migration=none", 6)]
    [InlineData("exchange-every=4", 9)]
    [InlineData("migration=best migration-topology=one-way-ring", 6)]
    public void Under_a_limit_senders_and_receivers_alike_go_just_as_far_as_it_allows(string options, int generations)
    {
        var settings = Start("onemax:b=900", $"max-lag=5 generations=30 {options}");

        _process.RunOnly(actor => actor.Role == Role.Partition && !IsSlowIsland(actor));

        Assert.Equal(
            [(0, generations), (2, generations)],
            _process
                .MailOf(IsCoordinator)
                .OfType<Bred>()
                .CountBy(bred => bred.From)
                .Select(each => (each.Key, each.Value))
        );
        Assert.Equal(5, Finish(settings).GreatestAbsoluteLag);
    }

    [Fact]
    public void Islands_wait_for_a_coordinator_that_is_a_window_behind()
    {
        var settings = Start("onemax:b=900", "max-lag=none generations=700");

        _process.RunOnly(actor => !IsCoordinator(actor));

        Assert.Equal(3 * Limits.WaitingMessages, _process.MailOf(IsCoordinator).Count());
        Assert.Equal(700, Finish(settings).Generations);
    }

    [Fact]
    public void A_slow_island_that_is_sent_an_optimum_has_not_hit_in_its_own_early_generation()
    {
        var settings = Start(
            "onemax:b=20",
            "max-lag=none generations=200 migration=best arrivals=true keep-islands=true"
        );

        _process.RunOnly(actor => !IsSlowIsland(actor));
        var result = Finish(settings);

        var arrival = result.Arrivals.First(each => each.Node / 4 == 1);
        var slow = result.IslandHistory.Single(row => (row.Generation, row.Island) == (arrival.Generation, 1));
        Assert.Equal(ArrivalKind.Migration, arrival.Kind);
        Assert.InRange(slow.Bred, 1, 3);
        Assert.InRange(result.Fht!.Value, 4, arrival.Generation);
        Assert.Equal((2 * 200 / 3) + 1, arrival.Generation);
        Assert.InRange(result.HitEvaluations!.Value, (12 * result.Fht.Value) + 1, 12 * (result.Fht.Value + 1));
    }

    [Fact]
    public void A_window_is_also_full_by_its_bytes_and_opens_when_all_is_dealt_with()
    {
        var (window, receiver) = (new SendWindow(), default(SendWindow.Receiver));
        const long Bytes = (Limits.WaitingBytes / 10) + 1;

        int sent = 0;
        for (; !window.IsFull; sent++)
        {
            window.Add(sent, Bytes);
        }

        int[] confirmed = [.. Enumerable.Range(0, sent).Where(_ => receiver.MustConfirm(Bytes))];
        window.ConfirmUpTo(confirmed[0]);
        Assert.Equal(10, sent);
        Assert.Equal([2, 5, 8], confirmed);
        Assert.False(window.IsFull);
    }

    void IJobListener.RunFinished(Assignment run, RunResult result, IReadOnlyList<WorkerShare> shares) =>
        _result = result;

    private static bool IsSlowIsland(ActorId actor) => actor is { Role: Role.Partition, Partition: 1 };

    private static bool IsCoordinator(ActorId actor) => actor.Role == Role.Coordinator;

    /// <summary>Starts three islands of four nodes, up to where they are told to breed.</summary>
    private RunSettings Start(string problem, string options)
    {
        var settings = Results.Settings("ring:n=12,k=2", problem, $"partitions=3 {options}");
        _process.Send(ActorId.Scheduler, new WorkerJoined(new Worker(ActorId.Main, "local", 1, long.MaxValue)));
        _process.Send(ActorId.Scheduler, new Submit(new Job([new Assignment(0, settings, 0)], 1, this)));
        _process.RunOnly(_ => !_process.MailOf(IsSlowIsland).OfType<Resume>().Any());
        return settings;
    }

    private RunResult Finish(RunSettings settings)
    {
        _process.RunOnly(_ => true);
        Reference.AssertMatches(new Reference(settings, 0, _result!.Schedule).Result, _result);
        return _result;
    }
}
