using Akka.Actor;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.Evolution;
using SsEa.Evolution.Exchange;
using SsEa.OwnCode;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;

namespace SsEa.Actors.Tests;

/// <summary>One real partition or coordinator actor, with probes for everyone it talks to.</summary>
public class ProtocolTests : TestKit
{
    private const int Epoch = 7;

    private static readonly Placement Placement = new(
        default,
        [default, default, default],
        [new Worker(ActorId.Main, "local", 1, 0)]
    );
    private static readonly RunSettings Settings = Results.Settings("ring:n=30", "onemax:b=70") with
    {
        Generations = 1,
    };

    private readonly MessageRouter _router = new(ActorId.Main);
    private readonly TestProbe _scheduler;
    private readonly TestProbe _coordinator;
    private readonly TestProbe _partitions;

    // The true boundaries that partition 0 gets from partitions 1 and 2, by generation from -1, and its true digest.
    private readonly Dictionary<(int From, int Generation), Boundary> _boundaries = [];
    private readonly Finished _expected;

    public ProtocolTests()
        : base(
            Akka.Configuration.ConfigurationFactory.ParseString(
                    "akka.test.single-expect-default = 30s, akka.loglevel = OFF"
                )
                .WithFallback(AkkaSettings.Defaults.ForOneProcess.GetConfig("ssea").Root.AtKey("ssea"))
        )
    {
        Dispatchers.RegisterComputing(Sys, threads: 1);

        (_scheduler, _coordinator, _partitions) = (CreateTestProbe(), CreateTestProbe(), CreateTestProbe());
        _router.Register(ActorId.Scheduler, _scheduler);
        _router.Register(Placement.CoordinatorAt(Epoch), _coordinator);
        _router.Register(Placement.PartitionAt(Epoch, 1), _partitions);
        _expected = Rehearse();
    }

    [Fact]
    public async Task A_partition_sends_its_boundaries_straight_to_its_neighbours_and_a_summary_to_the_coordinator()
    {
        var partition = await StartPartitionAsync();

        Tell(partition, new Begin(Epoch, false), From(1, -1), From(2, -1));

        Assert.Equal(-1, (await _partitions.ExpectMsgAsync<Boundary>()).Generation);
        Assert.Equal(
            2,
            (await _partitions.ExpectMsgAsync<Boundary>(boundary => boundary is { From: 0, Generation: 0 }))
                .Payload
                .Fitness
                .Length
        );
        Assert.Equal(
            10,
            (await _coordinator.ExpectMsgAsync<Summary>(summary => summary.Generation == 0))
                .Counts[0]
                .Fitness.Counts.Sum()
        );
    }

    [Fact]
    public Task Boundaries_that_come_before_the_coordinators_messages_are_kept() =>
        AssertTrueRunAsync(
            From(1, -1),
            From(1, 0),
            From(2, -1),
            new Begin(Epoch, false),
            From(1, 1),
            From(2, 0),
            From(2, 1),
            Advance(1),
            Advance(2)
        );

    [Fact]
    public Task An_advance_that_comes_before_the_boundaries_waits_for_the_last_of_them() =>
        AssertTrueRunAsync(
            new Begin(Epoch, false),
            From(1, -1),
            From(2, -1),
            Advance(1),
            From(2, 0),
            From(1, 0),
            Advance(2),
            From(1, 1),
            From(2, 1)
        );

    [Fact]
    public Task A_message_that_comes_twice_counts_once() =>
        AssertTrueRunAsync(
            new Begin(Epoch, false),
            From(1, -1),
            From(1, -1),
            new Begin(Epoch, false),
            From(2, -1),
            Advance(1),
            From(1, 0),
            From(1, 0),
            Advance(1),
            From(2, 0),
            From(2, 0),
            From(2, -1),
            Advance(1),
            Advance(2),
            From(1, 1),
            From(1, 0),
            From(2, 1)
        );

    [Fact]
    public Task Messages_from_an_old_run_are_ignored()
    {
        Boundary Stale(int from) =>
            new(
                Epoch - 1,
                from,
                0,
                new BoundaryPayload([0, 1], [70, 70], [ulong.MaxValue, 63, ulong.MaxValue, 63], null)
            );

        return AssertTrueRunAsync(
            new Begin(Epoch, false),
            From(1, -1),
            From(2, -1),
            Stale(1),
            Stale(2),
            Advance(1) with
            {
                Epoch = Epoch - 1,
            },
            new Finish(Epoch - 1),
            Advance(1),
            From(1, 0),
            From(2, 0),
            Advance(2),
            From(1, 1),
            From(2, 1)
        );
    }

    [Fact]
    public async Task A_boundary_from_further_ahead_than_lockstep_allows_fails_the_run()
    {
        var partition = await StartPartitionAsync();
        await WatchAsync(partition);

        Tell(partition, new Begin(Epoch, false), From(1, 1));

        Assert.Contains("generation 1 from partition 1", (await _scheduler.ExpectMsgAsync<RunFailed>()).Reason);
        await ExpectTerminatedAsync(partition);
    }

    [Fact]
    public async Task A_partition_whose_fitness_function_throws_reports_the_cause_and_stops()
    {
        var cause = new DivideByZeroException("no luck");
        var partition = await StartPartitionAsync(new PlainProblem(70, null, _ => throw cause));
        await WatchAsync(partition);

        partition.Tell(new Begin(Epoch, false));

        Assert.Equal(
            new RunFailed(Epoch, "Partition 0 failed: no luck", cause),
            await _scheduler.ExpectMsgAsync<RunFailed>()
        );
        await ExpectTerminatedAsync(partition);
    }

    [Fact]
    public async Task A_partition_that_is_stopped_from_outside_fails_its_run()
    {
        Sys.Stop(await StartPartitionAsync());

        Assert.Equal(
            new RunFailed(Epoch, "Partition 0 failed: It was stopped."),
            await _scheduler.ExpectMsgAsync<RunFailed>()
        );
    }

    [Fact]
    public async Task A_partition_that_is_abandoned_fails_nothing()
    {
        var abandoned = await StartPartitionAsync();
        await WatchAsync(abandoned);
        _router.Send(ActorId.SupervisorOf(ActorId.Main), new Abandon(Epoch));
        await ExpectTerminatedAsync(abandoned);

        // A real failure comes after whatever the supervisor had to say of that.
        var broken = new StartPartition(
            Epoch + 1,
            (Settings with { SelectionSpec = "none such" }).ForRun(0),
            Slice(0),
            Placement
        );
        _router.Send(ActorId.SupervisorOf(ActorId.Main), broken);
        Assert.Equal(Epoch + 1, (await _scheduler.ExpectMsgAsync<RunFailed>()).Epoch);
    }

    [Fact]
    public async Task The_coordinator_closes_the_barrier_only_when_every_partition_has_reported_this_generation()
    {
        var start = new StartRun(Epoch, new Assignment(0, Settings, 0), Placement, false);
        var coordinator = _router.Start(Sys, Placement.CoordinatorAt(Epoch), CoordinatorActor.Props(_router, start));
        Summary Report(int from, double fitness) =>
            new(
                Epoch,
                from,
                0,
                [new(new([fitness], [10], null), new(0, [10]), 0, [], [], []) { Best = new(10 * from, [0, 0]) }],
                [],
                default
            );

        Tell(coordinator, new Ready(Epoch, 0), new Ready(Epoch, 1), new Ready(Epoch, 2));
        Tell(
            coordinator,
            Report(0, 1),
            Report(0, 50),
            Report(1, 50) with
            {
                Epoch = Epoch - 1,
            },
            Report(1, 50) with
            {
                Generation = 1,
            },
            Report(2, 3),
            Report(1, 2)
        );

        await _partitions.ExpectMsgAsync<Begin>();
        Assert.Equal([new GenerationParameters(1, 0, true)], (await _partitions.ExpectMsgAsync<Advance>()).Generations);
        Assert.Equal(2, (await _scheduler.ExpectMsgAsync<Progress>()).Measures.MeanFitness);
    }

    private static Advance Advance(int generation) => new(Epoch, [new GenerationParameters(generation, 0, true)]);

    private static Subgraph Slice(int partition) =>
        new Slicer(Settings.ForRun(0).BuildGraph(), new Layout(30, 3)).Slice(partition);

    private static void Tell(IActorRef actor, params IMessage[] messages) =>
        Array.ForEach(messages, message => actor.Tell(message));

    private Boundary From(int partition, int generation) => _boundaries[(partition, generation)];

    private async Task<IActorRef> StartPartitionAsync(IProblem? problem = null)
    {
        var supervisor = _router.Start(
            Sys,
            ActorId.SupervisorOf(ActorId.Main),
            SupervisorActor.Props(_router, UserCode.None)
        );
        supervisor.Tell(
            new StartPartition(
                Epoch,
                (Settings with { Problem = problem ?? Settings.Problem }).ForRun(0),
                Slice(0),
                Placement
            )
        );
        await _coordinator.ExpectMsgAsync<Ready>();
        return await Sys.ActorSelection(supervisor.Path / $"{Placement.PartitionAt(Epoch, 0)}")
            .ResolveOne(TimeSpan.FromSeconds(30));
    }

    /// <summary>
    /// Asserts that these messages make partition 0 report generations 0, 1 and 2 once each, and end as it should.
    /// </summary>
    private async Task AssertTrueRunAsync(params IMessage[] messages)
    {
        Tell(await StartPartitionAsync(), [.. messages, new Finish(Epoch)]);

        for (int generation = 0; generation <= 2; generation++)
        {
            Assert.Equal(generation, (await _coordinator.ExpectMsgAsync<Summary>()).Generation);
        }

        Assert.Equal(_expected, await _coordinator.ExpectMsgAsync<Finished>());
    }

    /// <summary>Runs all three partitions without actors. Each is the neighbour of both others.</summary>
    private Finished Rehearse()
    {
        Subpopulation[] parts =
        [
            .. Enumerable.Range(0, 3).Select(partition => new Subpopulation(Settings.ForRun(0), Slice(partition))),
        ];
        Array.ForEach(parts, part => part.Populate());
        for (int generation = -1; generation <= 1; generation++)
        {
            var payloads = Array.ConvertAll(parts, part => generation < 0 ? part.Open() : part.Pack());
            foreach (var (from, to) in (ValueTuple<int, int>[])[(0, 1), (0, 2), (1, 0), (1, 2), (2, 0), (2, 1)])
            {
                parts[to].Unpack(from < to ? from : from - 1, payloads[from][to < from ? to : to - 1]);
                _boundaries[(from, generation)] = new Boundary(Epoch, from, generation, payloads[from][0]);
            }

            Array.ForEach(generation < 0 ? [] : parts, part => part.Breed(Advance(generation + 1).Generations[0]));
        }

        return new Finished(Epoch, 0, parts[0].TakeDigest(), null);
    }
}
