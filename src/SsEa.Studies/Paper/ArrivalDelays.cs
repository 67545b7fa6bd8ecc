using SsEa.Graphs.Measures;
using SsEa.Studies.Reports;
using SsEa.Studies.Results;
using SsEa.Studies.Statistics;

namespace SsEa.Studies.Paper;

/// <summary>How long after FHT the nodes at each distance from N0 become optimal, over the runs of one case.</summary>
internal sealed class ArrivalDelays(PaperCase each)
{
    /// <summary>A ring has thousands of distances with four nodes each, so they are pooled.</summary>
    public const int WideStep = 20;

    private readonly int _step = each.Rewiring is null ? 1 : WideStep;

    // For each step of distance: how many nodes had each delay, and in the last place how many never arrived.
    private readonly SortedDictionary<int, long[]> _counts = [];

    // Up to this delay, every run was still going. Beyond it, a node that never arrived might have come first.
    private int _horizon = int.MaxValue;

    public PaperCase Case => each;

    public (double X, Interval Y)[] Delays =>
        [
            .. _counts.Select(step =>
                (
                    (step.Key * _step) + ((_step - 1) / 2.0),
                    Interval.Quartiles(step.Value.Sum(), rank => DelayAt(step.Value, rank))
                )
            ),
        ];

    public static ArrivalDelays[] Read(ResultData data, PaperCase[] cases)
    {
        var delays = Array.ConvertAll(cases, each => new ArrivalDelays(each));
        foreach (
            var (index, run, rows) in data.Read(DetailTable.Arrivals, cases.Select(each => each.Index).ToHashSet())
        )
        {
            // The graph is a function of the run's settings, so it is built again rather than stored.
            var assignment = data.Plan.AssignmentOf(run);
            (int Node, int Generation)[] arrivals =
            [
                .. rows.Select(row => ((int)row.RequiredNumber("node"), (int)row.RequiredNumber("generation"))),
            ];
            delays
                .Single(each => each.Case.Index == index)
                .Add(Paths.From(assignment.Settings.ForRun(assignment.Run).BuildGraph(), arrivals[0].Node), arrivals);
        }

        return delays;
    }

    /// <summary>Arrivals are listed by generation and node, so the first is N0's, at FHT.</summary>
    private void Add(int[] distances, (int Node, int Generation)[] arrivals)
    {
        int fht = arrivals[0].Generation,
            never = each.Settings.Generations + 1;
        int[] delays = [.. distances.Select(_ => never)];
        Array.ForEach(arrivals, arrival => delays[arrival.Node] = arrival.Generation - fht);
        foreach (var (distance, delay) in distances.Zip(delays))
        {
            (_counts.GetValueOrDefault(distance / _step) ?? (_counts[distance / _step] = new long[never + 1]))[delay]++;
        }

        _horizon = Math.Min(
            _horizon,
            arrivals.Length < distances.Length ? each.Settings.Generations - fht : int.MaxValue
        );
    }

    private double? DelayAt(long[] counts, long rank)
    {
        int delay = 0;
        for (; rank >= counts[delay]; delay++)
        {
            rank -= counts[delay];
        }

        return delay <= _horizon ? delay : null;
    }
}
