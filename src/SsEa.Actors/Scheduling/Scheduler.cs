using Serilog;
using SsEa.Actors.Machines;

namespace SsEa.Actors.Scheduling;

/// <summary>Knows which workers there are, and takes one job at a time through its <see cref="Dispatch"/>.</summary>
internal sealed class Scheduler(IPost post) : IMachine
{
    private readonly List<Worker> _workers = [];
    private Dispatch? _dispatch;
    private Action? _reportOutcome;
    private int _lastEpoch;

    public void Receive(IMessage message)
    {
        try
        {
            Handle(message);
            if (_dispatch?.Proceed() is false)
            {
                End(
                    _dispatch,
                    _dispatch.IsComplete ? outcome => outcome.SetResult() : outcome => outcome.SetCanceled()
                );
            }
        }
        catch (Exception failure) when (_dispatch is not null)
        {
            End(_dispatch, outcome => outcome.SetException(failure));
        }
    }

    private void Handle(IMessage message)
    {
        switch (message)
        {
            case Submit submit:
                post.Send(Address.Archive, new UseShelf(submit.Job.Shelf, submit.Job.Traces));
                _dispatch = new Dispatch(post, submit.Job, _workers, () => ++_lastEpoch);
                break;
            case WorkerJoined { Worker: var worker }:
                Add(worker);
                break;
            case WorkerLost lost when _workers.Find(worker => worker.Id == lost.Id) is { } worker:
                Log.Warning("Lost worker {Worker:l}: {Reason:l}.", worker.Name, lost.Reason);
                _workers.Remove(worker);
                _dispatch?.Recover(worker);
                break;
            case Flush:
                _reportOutcome?.Invoke();
                _reportOutcome = null;
                break;
            default:
                _dispatch?.Handle(message);
                break;
        }
    }

    private void Add(Worker worker)
    {
        if (worker.Id != Address.Main)
        {
            Log.Information("Worker {Worker:l} joined with {Threads} thread(s).", worker.Name, worker.Threads);
        }

        _workers.Add(worker);
        _dispatch?.Widen();
    }

    /// <summary>
    /// The job's owner may delete or reuse its folder at once, so it hears only when the archive has let go.
    /// </summary>
    private void End(Dispatch dispatch, Action<TaskCompletionSource> report)
    {
        dispatch.AbandonAll();
        (_dispatch, _reportOutcome) = (null, () => report(dispatch.Job.Outcome));
        post.Send(Address.Archive, new Flush());
    }
}
