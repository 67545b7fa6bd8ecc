using Serilog;
using SsEa.Actors.Machines;

namespace SsEa.Actors.Scheduling;

/// <summary>
/// The scheduler's work on one job. A run is a pure function, so there is one remedy for everything: abandon the
/// attempt, and start another from the newest checkpoint. Recovering, resuming and using a new worker are all that.
/// </summary>
internal sealed class Dispatch(IPost post, Job job, IReadOnlyList<Worker> workers, Func<int> nextEpoch)
{
    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(30);

    /// <summary>A run computes at least this many times as long as its timed checkpoints take.</summary>
    private const int ComputingPerCheckpointing = 20;

    private const int MostSetbacks = 12;

    private readonly Planner _planner = new(job.Settings, job.Runs.Count, job.Partitions);
    private readonly Dictionary<int, Attempt> _attempts = [];
    private readonly SortedSet<int> _toRestart = [];
    private readonly HashSet<int> _lost = [];
    private readonly Dictionary<int, (int Furthest, int Count)> _setbacks = [];
    private readonly long _origin = post.Clock.GetTimestamp();
    private int _started;
    private int _finished;
    private bool _isInterrupted;
    private TimeSpan? _aloneSince;

    public Job Job => job;

    public bool IsComplete => _finished == job.Runs.Count;

    private TimeSpan Now => post.Clock.GetElapsedTime(_origin);

    public void Handle(IMessage message)
    {
        switch (message)
        {
            case Progress progress when _attempts.TryGetValue(progress.Epoch, out var attempt):
                Note(attempt, progress);
                break;
            case RunFinished finished when _attempts.Remove(finished.Epoch, out var attempt):
                Conclude(attempt, finished);
                break;
            case RunFailed failed when _attempts.TryGetValue(failed.Epoch, out var attempt):
                throw new RunFailedException($"Run {attempt.Run}: {failed.Reason}", failed.Cause);
            case Checkpointed checkpointed when _attempts.TryGetValue(checkpointed.Epoch, out var attempt):
                Note(attempt, checkpointed);
                break;
            case Interrupt interrupt when interrupt.Job == job:
                _isInterrupted = true;
                _attempts.Values.ToList().ForEach(job.IsResumable ? Suspend : Abandon);
                break;
            case Tick:
                CheckTheTime();
                break;
        }
    }

    /// <summary>Starts the runs that there is room for. Returns false once there is nothing left to wait for.</summary>
    public bool Proceed()
    {
        bool HasMore() => !_isInterrupted && (_toRestart.Count > 0 || _started < job.Runs.Count);

        while (HasMore() && workers.Count >= (_started == 0 ? job.Workers : 1)
            && _planner.Place(workers, [.. _attempts.Values.Select(attempt => attempt.Placement)]) is { } placement)
        {
            bool isRestart = _toRestart.Count > 0;
            Start(isRestart ? _toRestart.Min : job.Runs[_started++], placement, isRestart);
        }

        return HasMore() || _attempts.Count > 0;
    }

    public void Recover(Worker lost)
    {
        _aloneSince = workers.Count == 0 && _started > 0 ? Now : null;
        foreach (var attempt in _attempts.Values.Where(attempt => attempt.Placement.Workers.Contains(lost)).ToList())
        {
            Abandon(attempt);
            _lost.Add(attempt.Run);
            CountSetback(attempt);
        }

        if (_aloneSince is not null && !_isInterrupted)
        {
            Log.Warning("No worker is left. Waiting {Seconds} s for one to join.", job.Patience.TotalSeconds);
        }
    }

    /// <summary>Lets a run that is cut across the workers take in one that has just joined.</summary>
    public void Widen()
    {
        _aloneSince = null;
        if (job.Shelf is not null && _attempts.Values.ToList() is [var only] && _planner.WouldWiden(only.Placement, workers))
        {
            Suspend(only);
        }
    }

    public void AbandonAll() => _attempts.Values.ToList().ForEach(Abandon);

    private void Start(int run, Placement placement, bool isRestart)
    {
        var attempt = new Attempt(nextEpoch(), run, placement, IsRecovery: _lost.Remove(run)) { CheckpointDue = Now + CheckpointInterval };
        _attempts.Add(attempt.Epoch, attempt);
        _toRestart.Remove(run);
        bool resumes = job.Shelf is not null && (isRestart || job.IsResumable);
        post.Send(Address.OfHost(placement.Coordinator.Host), new StartRun(attempt.Epoch, job.Settings, run, placement, job.CheckpointEvery, resumes));
        Log.Debug("Run {Run} starts in epoch {Epoch} with {Placement:l}.", run, attempt.Epoch, placement.ToString());
        job.Listener.RunStarted(run, placement);
    }

    private void Note(Attempt attempt, Progress progress)
    {
        // The first report is of the generation that the attempt began with.
        if (!attempt.HasReported && (attempt.IsRecovery || progress.Measures.Generation > 0 || attempt.Placement.Workers.Length > 1))
        {
            Log.Information(
                "Run {Run} {Verb:l} generation {Generation} with {Placement:l}.",
                attempt.Run,
                attempt.IsRecovery ? "recovers from" : progress.Measures.Generation > 0 ? "resumes from" : "starts at",
                progress.Measures.Generation,
                attempt.Placement.ToString());
        }

        attempt.Generation = progress.Measures.Generation;
        job.Listener.RunProgressed(attempt.Run, progress.Measures);
    }

    private void Note(Attempt attempt, Checkpointed checkpointed)
    {
        Log.Debug("Run {Run} has a checkpoint at generation {Generation}.", attempt.Run, checkpointed.Generation);
        var pause = (Now - (attempt.AskedAt ?? Now)) * ComputingPerCheckpointing;
        (attempt.CheckpointDue, attempt.AskedAt) = (Now + (pause > CheckpointInterval ? pause : CheckpointInterval), null);
        if (checkpointed.IsSuspended)
        {
            Abandon(attempt);
        }
    }

    private void Conclude(Attempt attempt, RunFinished finished)
    {
        // The threads get their next runs before the listener takes its time over this one.
        try
        {
            Proceed();
        }
        finally
        {
            job.Listener.RunFinished(finished.Result, finished.Shares);
            post.Send(Address.Archive, new DropCheckpoints(attempt.Run));
            _setbacks.Remove(attempt.Run);
            _finished++;
        }
    }

    /// <summary>Workers that cannot reach each other, or that a run crashes, would otherwise come and go for ever.</summary>
    private void CountSetback(Attempt attempt)
    {
        var (furthest, count) = _setbacks.GetValueOrDefault(attempt.Run);
        (_, count) = _setbacks[attempt.Run] = attempt.Generation > furthest ? (attempt.Generation.Value, 1) : (furthest, count + 1);
        if (count == MostSetbacks)
        {
            throw new RunFailedException(
                $"Run {attempt.Run} lost a worker {count} times without getting any further. "
                + "Check that the workers can reach each other's ports and have enough memory.");
        }
    }

    private void CheckTheTime()
    {
        if (Now - _aloneSince > job.Patience)
        {
            throw new RunFailedException($"No worker is left, and none joined within {job.Patience.TotalSeconds} s.");
        }

        foreach (var attempt in _attempts.Values)
        {
            if (job is { Shelf: not null, CheckpointEvery: 0 } && attempt.AskedAt is null && Now >= attempt.CheckpointDue)
            {
                AskForCheckpoint(attempt, thenSuspend: false);
            }
        }
    }

    private void Suspend(Attempt attempt)
    {
        // Before its first report an attempt has nothing to lose, and its coordinator may not exist yet.
        if (attempt.HasReported)
        {
            AskForCheckpoint(attempt, thenSuspend: true);
        }
        else
        {
            Abandon(attempt);
        }
    }

    private void AskForCheckpoint(Attempt attempt, bool thenSuspend)
    {
        if (attempt.HasReported)
        {
            attempt.AskedAt = Now;
            post.Send(attempt.Placement.CoordinatorAt(attempt.Epoch), new AskForCheckpoint(attempt.Epoch, thenSuspend));
        }
    }

    private void Abandon(Attempt attempt)
    {
        _attempts.Remove(attempt.Epoch);
        _toRestart.Add(attempt.Run);
        foreach (var address in attempt.Placement.Hosts.Select(Address.OfHost).Append(Address.Archive))
        {
            post.Send(address, new Abandon(attempt.Epoch));
        }
    }

    private sealed record Attempt(int Epoch, int Run, Placement Placement, bool IsRecovery)
    {
        /// <summary>The last generation that it reported.</summary>
        public int? Generation { get; set; }

        public bool HasReported => Generation is not null;

        public TimeSpan CheckpointDue { get; set; }

        public TimeSpan? AskedAt { get; set; }
    }
}
