using SsEa.Actors.Checkpoints;
using SsEa.Actors.Traces;
using SsEa.Evolution;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Tracing;

namespace SsEa.Actors.Machines;

/// <summary>
/// Leads one attempt at a run: it closes the barrier after each stretch of generations, has the
/// <see cref="Chronicle"/> detect FHT, FCT and optima from the summaries, and steers the next stretch. It never holds
/// the population.
/// </summary>
internal sealed class Coordinator(IPost post, StartRun start) : RunMember(post, start.Epoch)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(200);

    private readonly int _partitions = start.Placement.Partitions.Length;
    private readonly Roll<Ready> _ready = new(start.Placement.Partitions.Length);
    private readonly Roll<Summary> _summaries = new(start.Placement.Partitions.Length);
    private readonly Roll<Finished> _finished = new(start.Placement.Partitions.Length);
    private readonly Pace _pace = new(start.Assignment);
    private Chronicle _chronicle = new(start.Assignment.Settings, new History());
    private Timesheet _timesheet = new(start.Placement, TimeSpan.Zero, []);
    private LoadCheckpoint? _load;
    private GraphFacts _graph;
    private TraceFeed? _trace;
    private bool _waitsForTrace;
    private int _awaited;
    private long? _advancedAt;
    private long? _reportedAt;
    private AskForCheckpoint? _request;

    protected override string Name => "The coordinator";

    private RunSettings Settings => start.Assignment.Settings;

    protected override void Handle(IMessage message)
    {
        switch (message)
        {
            case Summary summary
                when summary.Epoch == Epoch && summary.Generation == _awaited && _summaries.Add(summary.From, summary):
                CloseBarrier();
                break;
            case StartRun:
                StartPartitions();
                break;
            case Ready ready when ready.Epoch == Epoch && _ready.Add(ready.Partition, ready):
                RestoreOrBegin();
                break;
            case CheckpointLoaded loaded:
                Begin(loaded.State);
                break;
            case AskForCheckpoint request when _request is not { ThenSuspend: true }:
                _request = request;
                break;
            case CheckpointStored:
                GoOnFromCheckpoint();
                break;
            case TraceAppended:
                GoOnFromTrace();
                break;
            case Finished finished when finished.Epoch == Epoch && _finished.Add(finished.Partition, finished):
                FinishTrace();
                break;
        }
    }

    private void StartPartitions()
    {
        var (graph, rules) = (Rules.GraphOf(Settings, start.Assignment.Run), Rules.Of(Settings, start.Assignment.Run));
        var layout = Rules.LayoutOf(Settings, start.Assignment.Run, graph, _partitions);
        var slicer = new Slicer(graph, layout, rules.Coupling.IsIsolated);
        _graph = GraphFacts.Of(Settings, graph, layout);
        _trace = rules.IsTraced ? new TraceFeed(Post, Epoch, new TraceEditor(graph, layout, rules.Coupling)) : null;
        _load = start.Resumes
            ? new LoadCheckpoint(Epoch, CheckpointKey.Of(start.Assignment), start.Placement, layout, rules.IsTraced)
            : null;
        for (int partition = 0; partition < _partitions; partition++)
        {
            var host = Address.OfHost(start.Placement.Partitions[partition].Host);
            Post.Send(host, new StartPartition(Epoch, rules, slicer.Slice(partition), start.Placement));
        }
    }

    private void RestoreOrBegin()
    {
        if (_load is null)
        {
            Begin(null);
        }
        else
        {
            Post.Send(Address.Archive, _load);
        }
    }

    private void Begin(CoordinatorState? restored)
    {
        if (restored is not null)
        {
            _chronicle = new Chronicle(Settings, restored.History);
            _timesheet = new Timesheet(start.Placement, restored.Evolving, restored.Shares);
            _awaited = _chronicle.Generation;
        }

        var fingerprints = _ready
            .All.Select(ready => ready.Fingerprint)
            .Concat(new[] { restored?.History.Fingerprint, start.Assignment.Fingerprint }.OfType<string>());
        _chronicle.History.Fingerprint = fingerprints.Distinct().ToList() is [var only]
            ? only
            : throw new InvalidOperationException(
                "The problem's code gave two answers for one genome. Every process, and a resumed run, "
                    + "must have the same code, and a fitness must depend on nothing but the genome."
            );
        TellAll(new Begin(Epoch, restored is not null));
    }

    private void CloseBarrier()
    {
        // After a restore, the partitions first report the generation of the checkpoint, which is already recorded.
        int generations = _awaited - _chronicle.Generation;
        for (int i = 0; i < generations && !_chronicle.IsOver; i++)
        {
            Record(i);
        }

        if (_advancedAt is { } advancedAt)
        {
            _timesheet.Add(Post.Clock.GetElapsedTime(advancedAt), _summaries);
            _pace.Note(Post.Clock.GetElapsedTime(advancedAt), generations);
        }

        _summaries.Clear();
        ReportProgress();
        bool isDue = generations > 0 && _awaited > 0 && _awaited % start.Assignment.CheckpointEvery == 0;
        (_awaited, _advancedAt) = (-1, Post.Clock.GetTimestamp());
        if (_chronicle.IsOver)
        {
            TellAll(new Finish(Epoch));
        }
        else if (isDue || _request is not null)
        {
            StoreCheckpoint();
        }
        else
        {
            Advance();
        }
    }

    /// <summary>Records one of the generations in the summaries.</summary>
    private void Record(int index)
    {
        var censuses = new Census[_partitions];
        for (int partition = 0; partition < _partitions; partition++)
        {
            censuses[partition] = _summaries[partition].Censuses[index];
        }

        _chronicle.Record(censuses);
        foreach (var census in censuses)
        {
            _trace?.Add(census.Trace!, _chronicle.History);
        }
    }

    private void StoreCheckpoint()
    {
        _trace?.Flush(isLast: false);
        var state = new CoordinatorState(_chronicle.History, _timesheet.Evolving, _timesheet.Shares());
        Post.Send(
            Address.Archive,
            new StoreCheckpoint(Epoch, CheckpointKey.Of(start.Assignment), start.Placement, state)
        );
    }

    private void GoOnFromCheckpoint()
    {
        bool suspends = _request is { ThenSuspend: true };
        (_request, _advancedAt) = (null, Post.Clock.GetTimestamp());
        Post.Send(Address.Scheduler, new Checkpointed(Epoch, _chronicle.Generation, suspends));
        if (!suspends)
        {
            Advance();
        }
    }

    private void GoOnFromTrace()
    {
        _trace!.NoteAppended();
        if (_waitsForTrace)
        {
            Advance();
        }
        else if (_finished.IsComplete && _trace.IsStored)
        {
            Conclude();
        }
    }

    private void Advance()
    {
        _waitsForTrace = _trace is { IsCongested: true };
        if (!_waitsForTrace)
        {
            var orders = _chronicle.Steer(_pace.Next(_chronicle));
            _awaited = orders[^1].Generation;
            TellAll(new Advance(Epoch, orders));
        }
    }

    private void ReportProgress()
    {
        if (_reportedAt is not { } reportedAt || Post.Clock.GetElapsedTime(reportedAt) >= ProgressInterval)
        {
            _reportedAt = Post.Clock.GetTimestamp();
            Post.Send(Address.Scheduler, new Progress(Epoch, _chronicle.History.Generations[^1]));
        }
    }

    private void FinishTrace()
    {
        if (_trace is null)
        {
            Conclude();
            return;
        }

        // Partitions may or may not have run past FCT, and the trace must not show which.
        bool mayBePast = Settings.StopsAtFct && _chronicle.History.Fct is not null;
        foreach (var rest in _finished.All.Select(finished => finished.Trace!))
        {
            _trace.Add(mayBePast ? rest with { Snapshots = [] } : rest, _chronicle.History);
        }

        _trace.Flush(isLast: true);
    }

    private void Conclude()
    {
        var digest = _chronicle.PassedDigest ?? Digest.Of(_finished.All.Select(finished => finished.Digest));
        var result = _chronicle.Conclude(start.Assignment.Run, _graph, digest, _timesheet.Evolving.TotalSeconds);
        Post.Send(Address.Scheduler, new RunFinished(Epoch, result, _timesheet.Shares()));
        Post.Stop();
    }

    private void TellAll(IMessage message)
    {
        for (int partition = 0; partition < _partitions; partition++)
        {
            Post.Send(start.Placement.PartitionAt(Epoch, partition), message);
        }
    }
}
