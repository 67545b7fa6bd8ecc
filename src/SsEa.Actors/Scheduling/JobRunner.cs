using SsEa.Actors.Protocol;

namespace SsEa.Actors.Scheduling;

/// <summary>
/// The scheduler's work on one job. A run is a pure function, so there is one remedy for everything: abandon the
/// attempt, and start another from the newest checkpoint. Recovering, resuming and using a new worker are all that.
/// </summary>
internal sealed class JobRunner(IBehaviourContext context, Job job, IReadOnlyList<Worker> workers, Func<int> nextEpoch)
{
    private readonly IEnumerator<Assignment> _unstarted = job.Runs.GetEnumerator();
    private readonly PriorityQueue<ActiveRun, int> _waiting = new();
    private readonly Dictionary<int, Attempt> _attempts = [];
    private readonly long _origin = context.Clock.GetTimestamp();
    private int _ended;
    private bool _hasStarted;
    private bool _isInterrupted;
    private TimeSpan? _stalledSince;

    public Job Job => job;

    public bool IsComplete => _ended == job.Count;

    private TimeSpan Now => context.Clock.GetElapsedTime(_origin);

    public void Handle(IMessage message)
    {
        switch (message)
        {
            case Progress progress when _attempts.TryGetValue(progress.Epoch, out var attempt):
                attempt.Note(progress);
                job.Listener.RunProgressed(attempt.Run.Assignment, progress.Measures);
                break;
            case RunFinished finished when _attempts.Remove(finished.Epoch, out var attempt):
                Conclude(attempt.Run.Assignment, finished);
                break;
            case RunFailed failed when _attempts.TryGetValue(failed.Epoch, out var attempt):
                Fail(attempt, failed);
                break;
            case Checkpointed checkpointed when _attempts.TryGetValue(checkpointed.Epoch, out var attempt):
                attempt.Note(checkpointed, Now);
                if (checkpointed.IsSuspended)
                {
                    PutBack(attempt);
                }

                break;
            case Interrupt interrupt when interrupt.Job == job:
                _isInterrupted = true;
                _attempts.Values.ToList().ForEach(job.IsResumable ? Suspend : PutBack);
                break;
            case Tick:
                CheckTheTime();
                break;
        }
    }

    /// <summary>Starts the runs that there is room for. Returns false once there is nothing left to wait for.</summary>
    public bool Proceed()
    {
        while (
            Next() is { } run
            && workers.Count >= (_hasStarted ? 1 : job.Workers)
            && run.Planner.Place(workers, [.. _attempts.Values.Select(attempt => attempt.Placement)]) is { } placement
        )
        {
            Start(_waiting.Dequeue(), placement);
        }

        NoteWhetherStalled();
        return Next() is not null || _attempts.Count > 0;
    }

    public void Recover(Worker lost)
    {
        foreach (var attempt in _attempts.Values.Where(attempt => attempt.Placement.Workers.Contains(lost)).ToList())
        {
            if (attempt.Run.CountLoss(attempt.Generation) is { } reason)
            {
                Fail(attempt, new RunFailed(attempt.Epoch, reason));
            }
            else
            {
                PutBack(attempt);
            }
        }
    }

    /// <summary>Lets a run that is cut across the workers take in one that has just joined.</summary>
    public void Widen()
    {
        if (
            job.Checkpoints is not null
            && _attempts.Values.ToList() is [var only]
            && only.Run.Planner.WouldWiden(only.Placement, workers)
        )
        {
            Suspend(only);
        }
    }

    public void AbandonAll() => _attempts.Values.ToList().ForEach(Abandon);

    /// <summary>
    /// The run whose turn it is. Those that were put back have lower ids than any that has not started.
    /// </summary>
    private ActiveRun? Next()
    {
        if (_waiting.Count == 0 && _unstarted.MoveNext())
        {
            _waiting.Enqueue(new ActiveRun(_unstarted.Current, job.Count), _unstarted.Current.Id);
        }

        return !_isInterrupted && _waiting.TryPeek(out var run, out _) ? run : null;
    }

    private void Start(ActiveRun run, Placement placement)
    {
        var attempt = new Attempt(nextEpoch(), run, placement, Now, context.Log);
        _attempts.Add(attempt.Epoch, attempt);
        _hasStarted = true;
        context.Send(
            ActorId.SupervisorOf(placement.Coordinator.Host),
            new StartRun(attempt.Epoch, run.Assignment, placement, Resumes: job.Checkpoints is not null)
        );
        context.Log.Debug(
            "Run {Run} starts in epoch {Epoch} with {Placement:l}.",
            run.Assignment.Id,
            attempt.Epoch,
            placement.ToString()
        );
        job.Listener.RunStarted(run.Assignment, placement);
    }

    private void Conclude(Assignment run, RunFinished finished)
    {
        // The threads get their next runs before the listener takes its time over this one.
        try
        {
            Proceed();
        }
        finally
        {
            job.Listener.RunFinished(run, finished.Result, finished.Shares);
            context.Send(ActorId.Storage, new DropCheckpoints(run.Id));
            _ended++;
        }
    }

    private void Fail(Attempt attempt, RunFailed failed)
    {
        string name = attempt.Run.Assignment.Name ?? $"Run {attempt.Run.Assignment.Id}";
        var failure = new RunFailedException($"{name}: {failed.Reason}", failed.Cause);
        if (failed.FailsTheJob)
        {
            throw failure;
        }

        Abandon(attempt);
        job.Listener.RunFailed(attempt.Run.Assignment, failure);
        _ended++;
    }

    /// <summary>
    /// Workers that are too few or too small are bad input at the start, and worth waiting out later.
    /// </summary>
    private void NoteWhetherStalled()
    {
        if (_attempts.Count > 0 || Next() is not { } run || (!_hasStarted && workers.Count < job.Workers))
        {
            _stalledSince = null;
        }
        else if (!_hasStarted)
        {
            throw new InputException($"{run.Planner.Shortfall(workers)}. Add workers.");
        }
        else if (_stalledSince is null)
        {
            _stalledSince = Now;
            context.Log.Warning(
                "{Shortfall:l}. Waiting {Seconds} s for another to join.",
                run.Planner.Shortfall(workers),
                job.WorkerTimeout.TotalSeconds
            );
        }
    }

    private void CheckTheTime()
    {
        if (Now - _stalledSince > job.WorkerTimeout && Next() is { } run)
        {
            throw new RunFailedException(
                $"{run.Planner.Shortfall(workers)}, and no other joined within {job.WorkerTimeout.TotalSeconds} s."
            );
        }

        foreach (
            var attempt in _attempts.Values.Where(attempt =>
                job.Checkpoints is not null && attempt.IsCheckpointDue(Now)
            )
        )
        {
            AskForCheckpoint(attempt, thenSuspend: false);
        }
    }

    private void Suspend(Attempt attempt)
    {
        // Before its first report an attempt has nothing to lose, and its coordinator may not exist yet.
        if (attempt.Generation is null)
        {
            PutBack(attempt);
        }
        else
        {
            AskForCheckpoint(attempt, thenSuspend: true);
        }
    }

    private void AskForCheckpoint(Attempt attempt, bool thenSuspend)
    {
        attempt.AskedAt = Now;
        context.Send(attempt.Placement.CoordinatorAt(attempt.Epoch), new AskForCheckpoint(attempt.Epoch, thenSuspend));
    }

    private void PutBack(Attempt attempt)
    {
        Abandon(attempt);
        _waiting.Enqueue(attempt.Run, attempt.Run.Assignment.Id);
    }

    private void Abandon(Attempt attempt)
    {
        _attempts.Remove(attempt.Epoch);
        foreach (var id in attempt.Placement.Hosts.Select(ActorId.SupervisorOf).Append(ActorId.Storage))
        {
            context.Send(id, new Abandon(attempt.Epoch));
        }
    }
}
