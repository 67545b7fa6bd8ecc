using SsEa.Actors.Protocol;

namespace SsEa.Actors.Tests;

/// <summary>The scheduler's decisions that depend on time.</summary>
public class SchedulerTests : SchedulerTest
{
    public SchedulerTests()
    {
        Submit([Results.Settings("ring:n=100", "onemax")]);
        Join(1);
    }

    private int Epoch => Sent.Select(sent => sent.Message).OfType<StartRun>().Last().Epoch;

    [Fact]
    public void Checkpoints_are_asked_for_every_30Seconds_and_more_rarely_if_they_are_slow()
    {
        var askedAt = new List<long>();
        Report(0);
        foreach (int duration in (int[])[0, 5, 0])
        {
            int asked = Sent.Count(sent => sent.Message is AskForCheckpoint);
            while (Sent.Count(sent => sent.Message is AskForCheckpoint) == asked)
            {
                Wait(1);
            }

            askedAt.Add(Seconds);
            Wait(duration);
            Tell(new Checkpointed(Epoch, 1, false));
        }

        Assert.Equal([30, 60, 165], askedAt);
    }

    [Fact]
    public void With_no_worker_left_theJob_waits_its_stated_time_and_then_fails()
    {
        Tell(new WorkerLost(1, "test"));
        Wait(59);
        Join(2);
        Wait(100);
        Tell(new WorkerLost(2, "test"));
        Wait(60);
        Assert.False(Job.Outcome.Task.IsCompleted);

        Wait(1);

        Assert.Equal("No worker is left, and no other joined within 60 s.", JobFailure);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, false)]
    public void A_run_that_keeps_losing_workers_fails_only_if_it_gets_no_further(int generationsEach, bool fails)
    {
        for (int worker = 1; worker <= 30; worker++)
        {
            Report(worker * generationsEach);
            Tell(new WorkerLost(worker, "test"));
            Join(worker + 1);
        }

        Assert.Equal(fails, Failures.Count > 0);
    }

    [Fact]
    public void Workers_that_are_too_small_for_a_run_are_waited_out_like_none()
    {
        Tell(new WorkerJoined(new Worker(2, "small", 1, Memory: 1000)));
        Tell(new WorkerLost(1, "test"));
        Wait(60);
        Assert.False(Job.Outcome.Task.IsCompleted);

        Wait(1);

        Assert.Contains("does not fit on the 1 worker(s)", Assert.Single(Failures));
    }

    private void Report(int generation) => Tell(new Progress(Epoch, new() { Generation = generation }));
}
