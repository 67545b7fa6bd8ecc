using SsEa.Actors.Checkpoints;
using SsEa.Evolution;
using SsEa.Measures;
using SsEa.Partitioning;

namespace SsEa.Actors.Machines;

/// <summary>
/// Leads one attempt at a run: it closes each generation's barrier, has the <see cref="Chronicle"/> detect FHT, FCT
/// and optima from the summaries, and steers the next generation. It never holds the population.
/// </summary>
internal sealed class Coordinator(IPost post, StartRun start) : RunMember(post, start.Epoch)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(200);

    private readonly int _partitions = start.Placement.Partitions.Length;
    private readonly Roll<Ready> _ready = new(start.Placement.Partitions.Length);
    private readonly Roll<Summary> _summaries = new(start.Placement.Partitions.Length);
    private readonly Roll<Finished> _finished = new(start.Placement.Partitions.Length);

    private Chronicle _chronicle = new(start.Assignment.Settings, new History());
    private Timesheet _timesheet = new(start.Placement, TimeSpan.Zero, []);
    private (long Count, int Joining) _edges;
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
            case Finished finished when finished.Epoch == Epoch && _finished.Add(finished.Partition, finished):
                Conclude();
                break;
        }
    }

    private void StartPartitions()
    {
        var (graph, rules) = (Rules.GraphOf(Settings, start.Assignment.Run), Rules.Of(Settings, start.Assignment.Run));
        var slicer = new Slicer(graph, new Layout(graph.Nodes, _partitions));
        _edges = (graph.Edges, graph.JoiningEdges);
        for (int partition = 0; partition < _partitions; partition++)
        {
            var host = Address.OfHost(start.Placement.Partitions[partition].Host);
            Post.Send(host, new StartPartition(Epoch, partition, rules, slicer.Slice(partition), start.Placement));
        }
    }

    private void RestoreOrBegin()
    {
        if (start.Resumes)
        {
            Post.Send(Address.Archive, new LoadCheckpoint(Epoch, CheckpointKey.Of(start.Assignment), start.Placement));
        }
        else
        {
            Begin(null);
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

        TellAll(new Begin(Epoch, restored is not null));
    }

    private void CloseBarrier()
    {
        // After a restore, the partitions first report the generation of the checkpoint, which is already recorded.
        bool isNew = _awaited > _chronicle.Generation;
        if (isNew)
        {
            var censuses = new Census[_partitions];
            for (int partition = 0; partition < _partitions; partition++)
            {
                censuses[partition] = _summaries[partition].Census;
            }

            _chronicle.Record(censuses);
        }

        if (_advancedAt is { } advancedAt)
        {
            _timesheet.Add(Post.Clock.GetElapsedTime(advancedAt), _summaries);
        }

        _summaries.Clear();
        _awaited++;
        ReportProgress();
        bool isDue =
            isNew && _chronicle.Generation > 0 && _chronicle.Generation % start.Assignment.CheckpointEvery == 0;
        if (_chronicle.IsOver)
        {
            TellAll(new Finish(Epoch));
        }
        else if (isDue || _request is not null)
        {
            var state = new CoordinatorState(_chronicle.History, _timesheet.Evolving, _timesheet.Shares());
            Post.Send(
                Address.Archive,
                new StoreCheckpoint(Epoch, CheckpointKey.Of(start.Assignment), start.Placement, state)
            );
        }
        else
        {
            Advance();
        }
    }

    private void GoOnFromCheckpoint()
    {
        bool suspends = _request is { ThenSuspend: true };
        _request = null;
        Post.Send(Address.Scheduler, new Checkpointed(Epoch, _chronicle.Generation, suspends));
        if (!suspends)
        {
            Advance();
        }
    }

    private void Advance()
    {
        _advancedAt = Post.Clock.GetTimestamp();
        TellAll(new Advance(Epoch, _chronicle.Steer()));
    }

    private void ReportProgress()
    {
        if (_reportedAt is not { } reportedAt || Post.Clock.GetElapsedTime(reportedAt) >= ProgressInterval)
        {
            _reportedAt = Post.Clock.GetTimestamp();
            Post.Send(Address.Scheduler, new Progress(Epoch, _chronicle.History.Generations[^1]));
        }
    }

    private void Conclude()
    {
        var digest = Enumerable
            .Range(0, _partitions)
            .Aggregate(default(Digest), (sum, partition) => sum + _finished[partition].Digest);
        var result = _chronicle.Conclude(
            start.Assignment.Run,
            _edges.Count,
            _edges.Joining,
            digest,
            _timesheet.Evolving.TotalSeconds
        );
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
