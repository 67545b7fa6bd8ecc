using SsEa.Actors.Protocol;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Schedules;
using SsEa.Tracing;

namespace SsEa.Actors.Runs.BarrierFree;

/// <summary>
/// The coordinator's dealings with islands that have no barrier. It keeps each one's reports until a pacer has them
/// recorded, and knows when all are at rest.
/// </summary>
internal sealed class IslandReports(IBehaviourContext context, StartRun start, Layout layout, RunRecords records)
{
    private readonly StepStatistics _steps = new(
        start.Assignment.Settings.ForRun(start.Assignment.Run),
        layout,
        records.Statistics
    );
    private readonly ReplyCollector<Summary> _first = new(layout.Partitions);
    private readonly ReplyCollector<Paused> _paused = new(layout.Partitions);
    private readonly Queue<Bred>[] _unrecorded =
    [
        .. Enumerable.Range(0, layout.Partitions).Select(_ => new Queue<Bred>()),
    ];
    private readonly SendWindow.Receiver[] _confirmations = new SendWindow.Receiver[layout.Partitions];
    private Timeline? _timeline;
    private bool _isPausing;

    public int Islands => layout.Partitions;

    public StepLog Log => _steps.Log;

    public bool MeetStopRule => records.Statistics.IsOver;

    /// <summary>Takes any report but a <see cref="Bred"/>. Returns true if the islands are now at rest.</summary>
    public bool ComeToRestWith(IReport report)
    {
        if (report is Summary summary && _first.Add(summary.From, summary))
        {
            Begin();
        }
        else if (report is Paused paused && _paused.Add(paused.From, paused))
        {
            _paused.Clear();
            _isPausing = false;
            _steps.Save();
        }
        else
        {
            return false;
        }

        records.Accounting.Lap();
        return true;
    }

    public void Keep(Bred report) => _unrecorded[report.From].Enqueue(report);

    public int CountUnrecorded(int island) => _unrecorded[island].Count;

    /// <summary>Records an island's next step, if it is reported and so is each that it took a message from.</summary>
    public bool TryRecord(int island)
    {
        if (!_unrecorded[island].TryPeek(out var report) || !Log.HasSent(report.Taken))
        {
            return false;
        }

        _unrecorded[island].Dequeue();
        var step = _steps.Add(island, report.Taken, report.Counts, records.Accounting.EvolvingNow.TotalSeconds);
        records.Accounting.Add(island, report.Work);
        records.Trace?.Add(_timeline!.Place(step, report.Trace!), records.Statistics);
        if (_confirmations[island].MustConfirm(report.Bytes))
        {
            Tell(island, new Recorded(start.Epoch, report.Generation));
        }

        return true;
    }

    public void Resume(int island, int until) => Tell(island, new Resume(start.Epoch, until));

    public void Pause()
    {
        if (!_isPausing)
        {
            _isPausing = true;
            context.TellPartitions(start, new Pause(start.Epoch));
        }
    }

    public void Finish(IEnumerable<TracePiece> rests)
    {
        _steps.Finish();
        foreach (var rest in rests)
        {
            records.Trace!.Add(_timeline!.Retime(rest), records.Statistics);
        }

        records.Trace?.Add(new TracePiece([], [], [], _timeline!.Frame()), records.Statistics);
    }

    public RunResult Complete(RunResult result) => _steps.Complete(result, start.Assignment.Schedule);

    private void Begin()
    {
        bool isRestored = records.Statistics.Generation >= 0;
        _steps.Begin([.. _first.All.Select(summary => summary.Counts[0])]);
        if (records.Trace is not { } trace)
        {
            return;
        }

        TracePiece[] pieces = [.. _first.All.Select(summary => summary.Trace[0])];
        _timeline = new Timeline(
            layout,
            StepLog.Read(records.Statistics.History.Steps, layout),
            Array.ConvertAll(pieces, piece => piece.Snapshots[0])
        );
        foreach (var piece in isRestored ? [] : pieces)
        {
            trace.Add(_timeline.Retime(piece), records.Statistics);
        }
    }

    private void Tell(int island, IMessage message) =>
        context.Send(start.Placement.PartitionAt(start.Epoch, island), message);
}
