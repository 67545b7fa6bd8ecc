using SsEa.Actors.Protocol;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Tracing;

namespace SsEa.Actors.Runs;

/// <summary>
/// Leads one attempt at a run: it closes the barrier after each batch of generations, has the
/// <see cref="RunStatistics"/> detect FHT, FCT and optima from the summaries, and steers the next batch. It never holds
/// the population.
/// </summary>
internal sealed class CoordinatorBehaviour(IBehaviourContext context, StartRun start) : IBehaviour
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(200);

    private readonly int _partitions = start.Placement.Partitions.Length;
    private readonly ReplyCollector<Ready> _ready = new(start.Placement.Partitions.Length);
    private readonly ReplyCollector<Summary> _summaries = new(start.Placement.Partitions.Length);
    private readonly ReplyCollector<Finished> _finished = new(start.Placement.Partitions.Length);
    private readonly BatchSizer _batchSizer = new(start.Assignment);
    private RunStatistics _statistics = new(start.Assignment.Settings, new History());
    private TimeAccounting _accounting = new(start.Placement, TimeSpan.Zero, []);
    private LoadCheckpoint? _load;
    private GraphFacts _graph;
    private TraceFeed? _trace;
    private bool _waitsForTrace;
    private int _awaited;
    private long? _advancedAt;
    private long? _reportedAt;
    private AskForCheckpoint? _request;

    private int Epoch => start.Epoch;

    private RunSettings Settings => start.Assignment.Settings;

    public bool Receive(IMessage message)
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
            case PopulationStored:
                TellAll(new Finish(Epoch));
                break;
            case TraceAppended:
                GoOnFromTrace();
                break;
            case Finished finished when finished.Epoch == Epoch && _finished.Add(finished.Partition, finished):
                FinishTrace();
                break;
            case Summary or Ready or Finished or AskForCheckpoint:
                // It is not the last that is awaited, or is repeated, or belongs to another attempt.
                break;
            default:
                return false;
        }

        return true;
    }

    private void StartPartitions()
    {
        var run = Settings.ForRun(start.Assignment.Run);
        var graph = run.BuildGraph();
        var layout = run.BuildLayout(graph, _partitions);
        var slicer = new Slicer(graph, layout, run.Coupling.IsIsolated);
        _graph = GraphFacts.Of(Settings, graph, layout);
        _trace = Settings.IsTraced ? new TraceFeed(context, Epoch, new TraceMerger(graph, layout, run)) : null;
        _load = start.Resumes
            ? new LoadCheckpoint(Epoch, CheckpointKey.Of(start.Assignment), start.Placement, layout, Settings.IsTraced)
            : null;
        for (int partition = 0; partition < _partitions; partition++)
        {
            var supervisor = ActorId.SupervisorOf(start.Placement.Partitions[partition].Host);
            var subgraph = slicer.Slice(partition);
            var own = run.ForNodes(node => layout.OwnerOf(node) == subgraph.Partition);
            context.Send(supervisor, new StartPartition(Epoch, own, subgraph, start.Placement));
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
            context.Send(ActorId.Storage, _load);
        }
    }

    private void Begin(CoordinatorState? restored)
    {
        if (restored is not null)
        {
            _statistics = new RunStatistics(Settings, restored.History);
            _accounting = new TimeAccounting(start.Placement, restored.Evolving, restored.Shares);
            _awaited = _statistics.Generation;
        }

        var fingerprints = _ready
            .All.Select(ready => ready.Fingerprint)
            .Concat(new[] { restored?.History.Fingerprint, start.Assignment.Fingerprint }.OfType<string>());
        if (fingerprints.Distinct().ToList() is not [var fingerprint])
        {
            throw new InvalidOperationException(
                "The problem's code gave two answers for one genome. Every process, and a resumed run, "
                    + "must have the same code, and a fitness must depend on nothing but the genome."
            );
        }

        _statistics.History.Fingerprint = fingerprint;
        TellAll(new Begin(Epoch, restored is not null));
    }

    private void CloseBarrier()
    {
        // After a restore, the partitions first report the generation of the checkpoint, which is already recorded.
        int generations = _awaited - _statistics.Generation;
        for (int i = 0; i < generations && !_statistics.IsOver; i++)
        {
            Record(i);
        }

        if (_advancedAt is { } advancedAt)
        {
            _accounting.Add(context.Clock.GetElapsedTime(advancedAt), _summaries);
            _batchSizer.Note(context.Clock.GetElapsedTime(advancedAt), generations);
        }

        _summaries.Clear();
        ReportProgress();

        // Only a job that keeps checkpoints resumes, whatever its settings ask for.
        bool isDue =
            start.Resumes
            && generations > 0
            && _awaited > 0
            && _awaited % start.Assignment.Settings.CheckpointEvery == 0;
        _awaited = -1;
        _advancedAt = context.Clock.GetTimestamp();
        if (_statistics.IsOver && Settings.KeepsPopulation)
        {
            context.Send(
                ActorId.Storage,
                new StorePopulation(
                    Epoch,
                    start.Assignment.Id,
                    Settings.Graph.Nodes,
                    Settings.Genomes.Words,
                    start.Placement
                )
            );
        }
        else if (_statistics.IsOver)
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
        var counts = new PartitionCounts[_partitions];
        for (int partition = 0; partition < _partitions; partition++)
        {
            counts[partition] = _summaries[partition].Counts[index];
        }

        _statistics.Record(counts);
        for (int partition = 0; _trace is not null && partition < _partitions; partition++)
        {
            _trace.Add(_summaries[partition].Trace[index], _statistics);
        }
    }

    private void StoreCheckpoint()
    {
        _trace?.Flush(isLast: false);
        var state = new CoordinatorState(_statistics.History, _accounting.Evolving, _accounting.Shares());
        context.Send(
            ActorId.Storage,
            new StoreCheckpoint(Epoch, CheckpointKey.Of(start.Assignment), start.Placement, state)
        );
    }

    private void GoOnFromCheckpoint()
    {
        bool suspends = _request is { ThenSuspend: true };
        _request = null;
        _advancedAt = context.Clock.GetTimestamp();
        context.Send(ActorId.Scheduler, new Checkpointed(Epoch, _statistics.Generation, suspends));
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
            var batch = _statistics.ParametersOfNext(_batchSizer.Next(_statistics));
            _awaited = batch[^1].Generation;
            TellAll(new Advance(Epoch, batch));
        }
    }

    private void ReportProgress()
    {
        if (_reportedAt is not { } reportedAt || context.Clock.GetElapsedTime(reportedAt) >= ProgressInterval)
        {
            _reportedAt = context.Clock.GetTimestamp();
            context.Send(ActorId.Scheduler, new Progress(Epoch, _statistics.History.Generations[^1]));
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
        bool mayBePast = Settings.StopsAtFct && _statistics.History.Fct is not null;
        foreach (var rest in _finished.All.Select(finished => finished.Trace!))
        {
            _trace.Add(mayBePast ? rest with { Snapshots = [] } : rest, _statistics);
        }

        _trace.Flush(isLast: true);
    }

    private void Conclude()
    {
        var digest = _statistics.PassedDigest ?? Digest.Of(_finished.All.Select(finished => finished.Digest));
        var result = _statistics.Conclude(start.Assignment.Run, _graph, digest, _accounting.Evolving.TotalSeconds);
        context.Send(
            ActorId.Scheduler,
            new RunFinished(Epoch, result, _accounting.Shares())
            {
                Inconsistency = _finished
                    .All.Select(finished => finished.Inconsistency)
                    .OfType<string>()
                    .FirstOrDefault(),
            }
        );
        context.Stop();
    }

    private void TellAll(IMessage message)
    {
        for (int partition = 0; partition < _partitions; partition++)
        {
            context.Send(start.Placement.PartitionAt(Epoch, partition), message);
        }
    }
}
