using SsEa.Actors.Protocol;

namespace SsEa.Actors.Scheduling;

/// <summary>What to do with the run whose turn it is.</summary>
internal abstract record Choice
{
    /// <param name="Placement">Where.</param>
    /// <param name="Fingerprint">What the workers' code must answer, if it is the user's.</param>
    public sealed record Start(Placement Placement, string? Fingerprint) : Choice;

    /// <summary>For a worker to come, to answer, or to be free.</summary>
    public sealed record Wait : Choice;

    /// <summary>No worker can do it.</summary>
    public sealed record Fail(string Reason) : Choice;
}

/// <summary>
/// Finds workers for a job's runs among those that are eligible, and decides when there is no hope of any.
/// </summary>
/// <param name="context">The scheduler's.</param>
/// <param name="job">The job.</param>
/// <param name="pool">All workers.</param>
/// <param name="nextEpoch">Numbers the checks of the code.</param>
internal sealed class WorkerChooser(IBehaviourContext context, Job job, WorkerPool pool, Func<int> nextEpoch)
{
    private readonly WorkerShortage _shortage = new(job, context);
    private bool _hasHadWorkers;
    private bool _hasStarted;

    public Eligibility Eligibility { get; } = new(context, pool, nextEpoch, job.ExpectsOtherWorkers);

    public void NoteJoined() => _shortage.NoteJoined();

    public void NoteLost() => _shortage.NoteLost();

    /// <exception cref="RunFailedException">No worker is left at all.</exception>
    /// <exception cref="InputException">The workers are too small for the job's first run.</exception>
    public Choice Choose(ActiveRun run, IReadOnlyCollection<Placement> running)
    {
        // Once enough have come, one that leaves is a loss like any other.
        _hasHadWorkers |= pool.Workers.Count >= job.Workers;
        if (!_hasHadWorkers)
        {
            return new Choice.Wait();
        }

        var candidates = Eligibility.For(run);
        var workers = candidates.Workers;

        // The first run waits until all workers can take part. Later, one that is still being checked holds up nothing.
        if (
            (_hasStarted || IsSettled())
            && run.Planner.Place([.. workers.Where(MayTakeOneMore)], running) is { } placement
        )
        {
            _hasStarted = true;
            _shortage.End();
            AnnounceTooSmall(run, workers);
            return new Choice.Start(placement, candidates.Fingerprint);
        }

        if (run.Planner.Place(workers, running: []) is not null)
        {
            _shortage.End();
            return new Choice.Wait();
        }

        return IsSettled() ? WaitOrFail(run, candidates) : new Choice.Wait();

        bool IsSettled() =>
            candidates.IsComplete && (!run.Planner.PrefersCutting(workers) || pool.KnowsAllPairs(workers));

        bool MayTakeOneMore(Worker worker) =>
            Eligibility.MostRunsOn(worker, run.Assignment) is not { } most
            || running.Count(other => other.Workers.Contains(worker)) < most;
    }

    /// <summary>Whether an attempt that has all workers to itself would now be cut across more of them.</summary>
    public bool WouldWiden(Attempt attempt)
    {
        var workers = Eligibility.For(attempt.Run).Workers;
        AnnounceTooSmall(attempt.Run, workers);
        return attempt.Run.Planner.WouldWiden(attempt.Placement, workers);
    }

    private Choice WaitOrFail(ActiveRun run, Candidates candidates)
    {
        string reason = candidates switch
        {
            { Workers.Count: > 0 } => run.Planner.Shortfall(candidates.Workers),
            { Objection: not null } => "No worker can do it",
            _ => "No worker is left",
        };
        if (_shortage.IsWorthWaiting(pool.Workers.Count == 0 ? reason : $"{run.Name}: {reason}"))
        {
            return new Choice.Wait();
        }

        if (pool.Workers.Count == 0)
        {
            throw new RunFailedException($"{reason}{_shortage.Outcome}");
        }

        if (!_hasStarted && candidates.Objection is null)
        {
            throw new InputException($"{reason}. Add workers.");
        }

        return new Choice.Fail($"{reason}{_shortage.Outcome} {candidates.Objection}".TrimEnd());
    }

    private void AnnounceTooSmall(ActiveRun run, IReadOnlyList<Worker> workers)
    {
        foreach (var (worker, reason) in run.Planner.TooSmallAmong(workers))
        {
            Eligibility.Announce(worker, reason);
        }
    }
}
