using SsEa.Actors.Protocol;
using SsEa.Actors.Scheduling;
using SsEa.Actors.Tests.Faults;

namespace SsEa.Actors.Tests;

/// <summary>The scheduler's decisions that depend on time, with the test as its clock and its context.</summary>
public class SchedulerTests : TimeProvider, IBehaviourContext, IJobListener
{
    private readonly List<IMessage> _sent = [];
    private readonly SchedulerBehaviour _scheduler;
    private readonly Job _job;
    private long _seconds;

    public SchedulerTests()
    {
        _scheduler = new SchedulerBehaviour(this);
        _job = new Job([new Assignment(0, Results.Settings("ring:n=100", "onemax"), 0)], 1, this)
        {
            Checkpoints = new MemoryStorage(),
            WorkerTimeout = TimeSpan.FromSeconds(60),
        };
        _scheduler.ReceiveSupervised(new Submit(_job));
        Join(1);
    }

    public override long TimestampFrequency => 1;

    TimeProvider IBehaviourContext.Clock => this;

    Serilog.ILogger IBehaviourContext.Log => Serilog.Core.Logger.None;

    private int Epoch => _sent.OfType<StartRun>().Last().Epoch;

    public override long GetTimestamp() => _seconds;

    [Fact]
    public void Checkpoints_are_asked_for_every_30_seconds_and_more_rarely_if_they_are_slow()
    {
        var askedAt = new List<long>();
        Report(0);
        foreach (int duration in (int[])[0, 5, 0])
        {
            int asked = _sent.OfType<AskForCheckpoint>().Count();
            while (_sent.OfType<AskForCheckpoint>().Count() == asked)
            {
                Wait(1);
            }

            askedAt.Add(_seconds);
            Wait(duration);
            _scheduler.ReceiveSupervised(new Checkpointed(Epoch, 1, false));
        }

        Assert.Equal([30, 60, 165], askedAt);
    }

    [Fact]
    public void With_no_worker_left_the_job_waits_its_stated_time_and_then_fails()
    {
        _scheduler.ReceiveSupervised(new WorkerLost(1, "test"));
        Wait(59);
        Join(2);
        Wait(100);
        _scheduler.ReceiveSupervised(new WorkerLost(2, "test"));
        Wait(60);
        Assert.False(_job.Outcome.Task.IsCompleted);

        Wait(1);

        Assert.Equal(
            "No worker is left, and no other joined within 60 s.",
            _job.Outcome.Task.Exception?.InnerException?.Message
        );
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, false)]
    public void A_run_that_keeps_losing_workers_fails_only_if_it_gets_no_further(int generationsEach, bool fails)
    {
        for (int worker = 1; worker <= 30; worker++)
        {
            Report(worker * generationsEach);
            _scheduler.ReceiveSupervised(new WorkerLost(worker, "test"));
            Join(worker + 1);
        }

        Assert.Equal(fails, _job.Outcome.Task.IsFaulted);
    }

    [Fact]
    public void Workers_that_are_too_small_for_a_run_are_waited_out_like_none()
    {
        _scheduler.ReceiveSupervised(new WorkerJoined(new Worker(2, "small", 1, Memory: 1000)));
        _scheduler.ReceiveSupervised(new WorkerLost(1, "test"));
        Wait(60);
        Assert.False(_job.Outcome.Task.IsCompleted);

        Wait(1);

        Assert.Contains(
            "does not fit on the 1 worker(s)",
            Assert.IsType<RunFailedException>(_job.Outcome.Task.Exception?.InnerException).Message
        );
    }

    void IBehaviourContext.Send(ActorId to, IMessage message)
    {
        _sent.Add(message);
        if (message is Flush)
        {
            _scheduler.ReceiveSupervised(message);
        }
    }

    void IBehaviourContext.Stop() => throw new NotSupportedException();

    void IJobListener.RunFinished(Assignment run, RunResult result, IReadOnlyList<WorkerShare> shares) =>
        throw new NotSupportedException();

    private void Join(int id) =>
        _scheduler.ReceiveSupervised(new WorkerJoined(new Worker(id, $"{id}", 1, long.MaxValue)));

    private void Report(int generation) =>
        _scheduler.ReceiveSupervised(new Progress(Epoch, new() { Generation = generation }));

    private void Wait(int seconds)
    {
        _seconds += seconds;
        _scheduler.ReceiveSupervised(new Tick());
    }
}
