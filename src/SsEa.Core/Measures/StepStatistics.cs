using SsEa.Partitioning;
using SsEa.Schedules;
using SsEa.Settings;

namespace SsEa.Measures;

/// <summary>
/// Feeds a run's statistics from islands that breed at their own pace, one step at a time. A generation's measures
/// are those of each island's latest step, so no island's own count of generations is ever taken for the run's time.
/// </summary>
internal sealed class StepStatistics(ResolvedSettings run, Layout layout, RunStatistics statistics)
{
    private readonly History _history = statistics.History;
    private PartitionCounts[] _latest = [];

    public StepLog Log { get; } = StepLog.Of(statistics.History.Steps, layout);

    /// <summary>Takes each island's counts of generation 0, or else of the checkpoint.</summary>
    public void Begin(PartitionCounts[] counts)
    {
        _latest = counts;
        if (statistics.Generation < 0)
        {
            statistics.Record(counts);
            _history.IslandSeconds = new double[counts.Length];
            NoteAnyHit(seconds: 0);
        }
    }

    /// <summary>Records an island's next step. Those that sent its messages must be recorded already.</summary>
    public Step Add(int island, Intake[] taken, PartitionCounts counts, double seconds)
    {
        long updatesOfOpenGeneration = (statistics.Generation + 1L) * layout.Nodes;
        if (Log.Updates + layout.SizeOf(island) > updatesOfOpenGeneration)
        {
            CloseGeneration();
        }

        var step = Log.Add(island, taken);
        _latest[island] = counts;
        _history.IslandSeconds[island] = seconds;
        statistics.NoteEvents([counts]);
        NoteAnyHit(seconds);
        if (Log.Updates % layout.Nodes == 0)
        {
            CloseGeneration();
        }

        return step;
    }

    /// <summary>Brings the history up to date, for a checkpoint.</summary>
    public void Save() => _history.Steps = Log.ToArray();

    /// <summary>The last generation may have fewer updates than the others.</summary>
    public void Finish()
    {
        if (Log.Generation > statistics.Generation)
        {
            CloseGeneration();
        }
    }

    /// <param name="result">What the statistics have concluded.</param>
    /// <param name="replayed">The schedule that the run followed, if it is a replay.</param>
    public RunResult Complete(RunResult result, Schedule? replayed)
    {
        var schedule = replayed
            ?? new Schedule(run.Identity, Log.ToArray(), _history.HitSeconds, _history.IslandSeconds);
        var lags = new LagTally(run, StepLog.Read(schedule.Steps, layout));
        return result with
        {
            Schedule = schedule,
            HitSeconds = schedule.HitSeconds,
            MeanAbsoluteLag = lags.MeanAbsolute,
            GreatestAbsoluteLag = lags.GreatestAbsolute,
            Lags = lags.Links,
            Paces =
            [
                .. schedule.IslandSeconds.Select(
                    (seconds, island) => new IslandPace(island, Log.BredBy(island), seconds)
                ),
            ],
            Arrivals = [.. result.Arrivals.OrderBy(arrival => (arrival.Generation, arrival.Node))],
        };
    }

    private void CloseGeneration() => statistics.Close(_latest, layout.Nodes + Log.Updates, Log.BredBy);

    private void NoteAnyHit(double seconds)
    {
        if (_history is { Fht: not null, HitEvaluations: null })
        {
            _history.HitEvaluations = layout.Nodes + Log.Updates;
            _history.HitSeconds = seconds;
        }
    }
}
