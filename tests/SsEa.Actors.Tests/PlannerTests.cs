using SsEa.Actors.Protocol;
using SsEa.Actors.Scheduling;

namespace SsEa.Actors.Tests;

public class PlannerTests
{
    private const long Plenty = 1L << 40;

    private static readonly Worker[] Local = [new(ActorId.Main, "local", 8, Plenty)];
    private static readonly Worker[] Lab = [new(1, "big", 6, Plenty), new(2, "small", 2, Plenty)];

    [Theory]
    [InlineData(10_000, 1, 1, 1)]
    [InlineData(50_000, 1, 1, 3)]
    [InlineData(1_000_000, 1, 1, 8)]
    [InlineData(1_000_000, 2, 2, 4)]
    [InlineData(1_000_000, 100, 8, 1)]
    [InlineData(100_000_000, 1, 1, 56)]
    public void In_one_process_runs_fill_the_threads_and_partitions_take_what_is_left(
        int nodes,
        int runs,
        int atOnce,
        int partitions
    )
    {
        var placements = PlaceAll(nodes, runs, null, Local);

        Assert.Equal(
            Enumerable.Repeat(partitions, atOnce),
            placements.Select(placement => placement.Partitions.Length)
        );
        Assert.Distinct(placements.SelectMany(placement => placement.Partitions.Distinct()));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("none")]
    public void Runs_whose_times_are_results_take_turns_on_all_workers(string lag)
    {
        var planner = new Planner(Results.Settings("ring:n=100", "onemax", $"max-lag={lag}"), runs: 50);

        var first = planner.Place(Lab, [])!;

        Assert.Equal(Lab, first.Workers);
        Assert.Null(planner.Place(Lab, [first]));
        Assert.Null(planner.Place(Local, [planner.Place(Local, [])!]));
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(8, 8)]
    public void A_random_graph_is_cut_only_if_there_are_threads_enough_to_pay_for_it(int threads, int partitions) =>
        Assert.Equal(
            partitions,
            PlaceAll(3_000_000, 1, null, [Local[0] with { Threads = threads }], "random")[0].Partitions.Length
        );

    [Fact]
    public void Many_large_runs_on_random_graphs_go_to_the_workers_whole() =>
        Assert.Equal(
            Enumerable.Repeat(1, 8),
            PlaceAll(1_000_000, 100, null, Lab, "random").Select(placement => placement.Hosts.Count())
        );

    [Fact]
    public void Fewer_runs_go_side_by_side_when_memory_is_short() =>
        Assert.Equal(2, PlaceAll(1_000_000, 100, null, [Local[0] with { Memory = 1_000_000_000 }]).Count);

    [Fact]
    public void Many_small_runs_go_to_the_workers_whole_with_their_coordinators()
    {
        var placements = PlaceAll(10_000, 100, 4, Lab);

        Assert.All(placements, placement => Assert.Single(placement.Hosts));
        Assert.Equal([6, 2], Lab.Select(worker => placements.Count(placement => placement.Workers.Contains(worker))));
    }

    [Theory]
    [InlineData(1_000_000, 100, null, "partitions 0-5 on big, partitions 6-7 on small")]
    [InlineData(10_000, 1, 16, "partitions 0-11 on big, partitions 12-15 on small")]
    [InlineData(10_000, 1, null, "partition 0 on big, partition 1 on small")]
    [InlineData(10_000, 1, 1, "partition 0 on big")]
    public void A_large_or_lone_run_is_cut_by_cores_with_neighbours_together(
        int nodes,
        int runs,
        int? partitions,
        string expected
    ) => Assert.Equal(expected, Assert.Single(PlaceAll(nodes, runs, partitions, Lab)).ToString());

    [Fact]
    public void A_run_that_does_not_fit_on_the_workers_is_not_placed() =>
        Assert.Empty(PlaceAll(10_000_000, 1, null, [.. Lab.Select(worker => worker with { Memory = 100_000_000 })]));

    [Theory]
    [InlineData(10_000_000, 1, 1)]
    [InlineData(100_000, 100, 8)]
    public void A_worker_with_too_little_memory_is_left_out(int nodes, int runs, int atOnce)
    {
        var placements = PlaceAll(nodes, runs, null, [.. Lab, new Worker(3, "tiny", 4, 1_000_000)]);

        Assert.Equal(atOnce, placements.Count);
        Assert.Equal(Lab, placements.SelectMany(placement => placement.Workers).Distinct());
    }

    private static List<Placement> PlaceAll(
        int nodes,
        int runs,
        int? partitions,
        Worker[] workers,
        string graph = "ring"
    )
    {
        var planner = new Planner(
            Results.Settings($"{graph}:n={nodes}", "onemax") with
            {
                Partitions = partitions,
            },
            runs
        );
        var placements = new List<Placement>();
        while (placements.Count < runs && planner.Place(workers, placements) is { } placement)
        {
            placements.Add(placement);
        }

        return placements;
    }
}
