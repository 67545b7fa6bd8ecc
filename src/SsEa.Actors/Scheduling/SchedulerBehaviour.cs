using Serilog;
using SsEa.Actors.Protocol;

namespace SsEa.Actors.Scheduling;

/// <summary>Knows which workers there are, and takes one job at a time through its <see cref="JobRunner"/>.</summary>
internal sealed class SchedulerBehaviour(IBehaviourContext context) : IBehaviour
{
    private readonly List<Worker> _workers = [];
    private JobRunner? _runner;
    private Action? _reportOutcome;
    private int _lastEpoch;

    public void Receive(IMessage message)
    {
        try
        {
            Handle(message);
            if (_runner?.Proceed() is false)
            {
                End(_runner, _runner.IsComplete ? outcome => outcome.SetResult() : outcome => outcome.SetCanceled());
            }
        }
        catch (Exception failure) when (_runner is not null)
        {
            End(_runner, outcome => outcome.SetException(failure));
        }
    }

    private void Handle(IMessage message)
    {
        switch (message)
        {
            case Submit submit:
                context.Send(ActorId.Storage, new UseStorage(submit.Job.Checkpoints, submit.Job.Traces));
                _runner = new JobRunner(context, submit.Job, _workers, () => ++_lastEpoch);
                break;
            case WorkerJoined { Worker: var worker }:
                Add(worker);
                break;
            case WorkerLost lost when _workers.Find(worker => worker.Id == lost.Id) is { } worker:
                Log.Warning("Lost worker {Worker:l}: {Reason:l}.", worker.Name, lost.Reason);
                _workers.Remove(worker);
                _runner?.Recover(worker);
                break;
            case Flush:
                _reportOutcome?.Invoke();
                _reportOutcome = null;
                break;
            default:
                _runner?.Handle(message);
                break;
        }
    }

    private void Add(Worker worker)
    {
        if (worker.Id != ActorId.Main)
        {
            Log.Information("Worker {Worker:l} joined with {Threads} thread(s).", worker.Name, worker.Threads);
        }

        _workers.Add(worker);
        _runner?.Widen();
    }

    /// <summary>
    /// The job's owner may delete or reuse its folder at once, so it hears only when the storage actor has let go.
    /// </summary>
    private void End(JobRunner runner, Action<TaskCompletionSource> report)
    {
        runner.AbandonAll();
        _runner = null;
        _reportOutcome = () => report(runner.Job.Outcome);
        context.Send(ActorId.Storage, new Flush());
    }
}
