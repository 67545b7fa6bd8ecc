using SsEa.Actors.Protocol;
using SsEa.Measures;
using SsEa.Tracing;

namespace SsEa.Actors.Runs.Lockstep;

/// <summary>Steers the partitions batch by batch. They are at rest whenever the barrier closes.</summary>
internal sealed class BarrierPacer(IBehaviourContext context, StartRun start, RunRecords records) : IPacer
{
    private readonly ReplyCollector<Summary> _summaries = new(start.Placement.Partitions.Length);
    private readonly BatchSizer _batchSizer = new(start.Assignment);
    private readonly RunStatistics _statistics = records.Statistics;

    // The partitions first report generation 0, or that of the checkpoint, which is already recorded.
    private int? _awaited = Math.Max(0, records.Statistics.Generation);

    public bool IsOver => _statistics.IsOver;

    public Outcome Take(IReport report)
    {
        if (report is not Summary summary || summary.Generation != _awaited || !_summaries.Add(summary.From, summary))
        {
            return Outcome.Nothing;
        }

        int generations = summary.Generation - _statistics.Generation;
        for (int index = 0; index < generations && !IsOver; index++)
        {
            Record(index);
        }

        var lap = records.Accounting.Lap();
        NoteAnyHit(summary.Generation, lap / Math.Max(1, generations) ?? TimeSpan.Zero);
        if (lap is { } batch)
        {
            _batchSizer.Note(batch, generations);
            foreach (var each in _summaries.All)
            {
                records.Accounting.Add(each.From, each.Work);
            }
        }

        _summaries.Clear();
        _awaited = null;
        return Outcome.Rest;
    }

    public void AskForRest() { }

    public void GoOn()
    {
        var batch = _statistics.ParametersOfNext(_batchSizer.Next(_statistics.Generation, _statistics.Lookahead));
        _awaited = batch[^1].Generation;
        context.TellPartitions(start, new Advance(start.Epoch, batch));
    }

    /// <summary>Partitions may or may not have run past FCT, and the trace must not show which.</summary>
    public void Finish(IEnumerable<TracePiece> rests)
    {
        bool mayBePast = start.Assignment.Settings.StopsAtFct && _statistics.History.Fct is not null;
        foreach (var rest in rests)
        {
            records.Trace!.Add(mayBePast ? rest with { Snapshots = [] } : rest, _statistics);
        }
    }

    /// <summary>With <c>max-lag</c> 0, the run has the measures of one without a barrier.</summary>
    public RunResult Complete(RunResult result)
    {
        int? lag = result.Islands?.Messages > result.Islands?.LostMessages ? 0 : null;
        return start.Assignment.Settings.IsTimed
            ? result with
            {
                HitSeconds = _statistics.History.HitSeconds,
                MeanAbsoluteLag = lag,
                GreatestAbsoluteLag = lag,
            }
            : result;
    }

    /// <summary>The generations of a batch are taken to be equally long.</summary>
    private void NoteAnyHit(int endOfBatch, TimeSpan generation)
    {
        if (_statistics.History is { Fht: { } hit, HitSeconds: null } history && start.Assignment.Settings.IsTimed)
        {
            history.HitSeconds = (records.Accounting.Evolving - (generation * (endOfBatch - hit))).TotalSeconds;
        }
    }

    /// <summary>Records one of the generations in the summaries.</summary>
    private void Record(int index)
    {
        var counts = new PartitionCounts[start.Placement.Partitions.Length];
        for (int partition = 0; partition < counts.Length; partition++)
        {
            counts[partition] = _summaries[partition].Counts[index];
        }

        _statistics.Record(counts);
        for (int partition = 0; records.Trace is not null && partition < counts.Length; partition++)
        {
            records.Trace.Add(_summaries[partition].Trace[index], _statistics);
        }
    }
}
