using SsEa.Actors.Protocol;
using SsEa.Specs;

namespace SsEa.Actors.Scheduling;

/// <summary>The wait for another worker, when none of those that there are can do the next run.</summary>
internal sealed class WorkerShortage(Job job, IBehaviourContext context)
{
    private long? _since;
    private bool _hasLostWorker;
    private bool _hasWaitedInVain;

    /// <summary>What a failure adds to its reason.</summary>
    public string Outcome =>
        _hasWaitedInVain ? Values.Invariant($", and no other joined within {job.WorkerTimeout.TotalSeconds} s.") : ".";

    public void NoteJoined() => _hasWaitedInVain = false;

    /// <summary>A worker that was lost may come back.</summary>
    public void NoteLost()
    {
        _hasLostWorker = true;
        _hasWaitedInVain = false;
    }

    public void End() => _since = null;

    /// <summary>
    /// Starts the wait or goes on with it. Returns false if it is over, or if there is nobody to wait for.
    /// </summary>
    public bool IsWorthWaiting(string reason)
    {
        if (_hasWaitedInVain || !(job.ExpectsOtherWorkers || _hasLostWorker))
        {
            return false;
        }

        if (_since is null)
        {
            _since = context.Clock.GetTimestamp();
            context.Log.Warning(
                "{Reason:l}. Waiting {Seconds} s for another to join.",
                reason,
                job.WorkerTimeout.TotalSeconds
            );
        }

        _hasWaitedInVain = context.Clock.GetElapsedTime(_since.Value) > job.WorkerTimeout;
        _since = _hasWaitedInVain ? null : _since;
        return !_hasWaitedInVain;
    }
}
