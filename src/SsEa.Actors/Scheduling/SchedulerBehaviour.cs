using SsEa.Actors.Protocol;

namespace SsEa.Actors.Scheduling;

/// <summary>Knows which workers there are, and takes one job at a time through its <see cref="JobRunner"/>.</summary>
internal sealed class SchedulerBehaviour(IBehaviourContext context) : IRecoverableBehaviour
{
    private readonly List<Worker> _workers = [];
    private JobRunner? _runner;
    private Action? _reportOutcome;
    private int _lastEpoch;

    public bool Receive(IMessage message)
    {
        switch (message)
        {
            case Submit submit:
                context.Send(ActorId.Storage, new UseStorage(submit.Job.Checkpoints, submit.Job.Traces));
                _runner = new JobRunner(context, submit.Job, _workers, () => ++_lastEpoch);
                break;
            case WorkerJoined joined:
                Add(joined.Worker);
                break;
            case WorkerLost lost:
                Remove(lost);
                break;
            case Flush:
                _reportOutcome?.Invoke();
                _reportOutcome = null;
                break;
            case Progress or RunFinished or RunFailed or Checkpointed or Interrupt or Tick:
                _runner?.Handle(message);
                break;
            default:
                return false;
        }

        if (_runner?.Proceed() is false)
        {
            End(_runner, _runner.IsComplete ? outcome => outcome.SetResult() : outcome => outcome.SetCanceled());
        }

        return true;
    }

    /// <summary>Whatever throws here, such as a listener that cannot write, fails the job. The workers stay.</summary>
    public void Recover(Exception cause, IMessage? message)
    {
        if (_runner is null)
        {
            context.Log.Error(cause, "The scheduler failed between two jobs.");
            return;
        }

        End(_runner, outcome => outcome.SetException(cause));
    }

    private void Add(Worker worker)
    {
        if (worker.Id != ActorId.Main)
        {
            context.Log.Information("Worker {Worker:l} joined with {Threads} thread(s).", worker.Name, worker.Threads);
        }

        _workers.Add(worker);
        _runner?.Widen();
    }

    private void Remove(WorkerLost lost)
    {
        if (_workers.Find(worker => worker.Id == lost.Id) is { } worker)
        {
            context.Log.Warning("Lost worker {Worker:l}: {Reason:l}.", worker.Name, lost.Reason);
            _workers.Remove(worker);
            _runner?.Recover(worker);
        }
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
