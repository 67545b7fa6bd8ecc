using SsEa.Actors.Protocol;
using SsEa.Actors.Scheduling;
using SsEa.Actors.Tests.Faults;

namespace SsEa.Actors.Tests;

/// <summary>Drives a scheduler by hand: the test is its clock, its context and its job's listener.</summary>
public abstract class SchedulerTest : TimeProvider, IBehaviourContext, IJobListener
{
    private readonly SchedulerBehaviour _scheduler;

    protected SchedulerTest() => _scheduler = new SchedulerBehaviour(this);

    public override long TimestampFrequency => 1;

    internal List<(ActorId To, IMessage Message)> Sent { get; } = [];

    internal List<string> Failures { get; } = [];

    internal LogLines Log { get; } = new();

    internal Job Job { get; private set; } = null!;

    internal long Seconds { get; private set; }

    /// <summary>The attempts that have been started, and neither abandoned nor finished.</summary>
    internal List<StartRun> Running { get; } = [];

    internal string? JobFailure => Job.Outcome.Task.Exception?.InnerException?.Message;

    TimeProvider IBehaviourContext.Clock => this;

    Serilog.ILogger IBehaviourContext.Log => Log.Logger;

    public override long GetTimestamp() => Seconds;

    void IBehaviourContext.Send(ActorId to, IMessage message)
    {
        Sent.Add((to, message));
        switch (message)
        {
            case StartRun start:
                Running.Add(start);
                break;
            case Abandon abandon:
                Running.RemoveAll(start => start.Epoch == abandon.Epoch);
                break;
            case Flush:
                Tell(message);
                break;
        }
    }

    void IBehaviourContext.Stop() => throw new NotSupportedException();

    void IJobListener.RunFinished(Assignment run, RunResult result, IReadOnlyList<WorkerShare> shares) { }

    void IJobListener.RunFailed(Assignment run, RunFailedException failure) => Failures.Add(failure.Message);

    internal void Submit(
        IEnumerable<RunSettings> runs,
        int workers = 1,
        string? fingerprint = null,
        bool expectsOthers = true
    )
    {
        Assignment[] all =
        [
            .. runs.Select((settings, id) => new Assignment(id, settings, id) { Fingerprint = fingerprint }),
        ];
        Job = new Job(all, all.Length, this)
        {
            Checkpoints = new MemoryStorage(),
            Workers = workers,
            ExpectsOtherWorkers = expectsOthers,
        };
        Tell(new Submit(Job));
    }

    internal void Tell(IMessage message) => _scheduler.ReceiveSupervised(message);

    internal void Join(int id, string? name = null, int threads = 1, long memory = long.MaxValue) =>
        Tell(new WorkerJoined(new Worker(id, name ?? $"w{id}", threads, memory), $"10.0.0.{id}:7"));

    internal void Connect(int one, int other, bool isReachable = true)
    {
        Tell(new PeerStatus(one, other, isReachable));
        Tell(new PeerStatus(other, one, isReachable));
    }

    internal void Finish(StartRun attempt)
    {
        Running.Remove(attempt);
        Tell(new RunFinished(attempt.Epoch, RunResult.Blank, []));
    }

    internal void Wait(int seconds)
    {
        Seconds += seconds;
        Tell(new Tick());
    }
}
