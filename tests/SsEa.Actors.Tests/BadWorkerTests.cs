using System.Text.RegularExpressions;
using SsEa.Actors.Protocol;

namespace SsEa.Actors.Tests;

/// <summary>One bad worker never harms the others, and a job fails only if no worker can do it.</summary>
public class BadWorkerTests : SchedulerTest
{
    private static readonly RunSettings BuiltIn = Results.Settings("ring:n=100", "onemax");
    private static readonly RunSettings Scored = Results.Settings("ring:n=100", "scorer:b=8");

    /// <summary>The workers of each attempt under way, such as "w1+w2 w3".</summary>
    private string Busy =>
        string.Join(
            ' ',
            Running.Select(start => string.Join('+', start.Placement.Workers.Select(worker => worker.Name))).Order()
        );

    private int TimesSetAside => Regex.Count(Log.Text, "is set aside");

    [Fact]
    public void A_worker_that_reaches_no_other_does_whole_runs_and_the_log_names_each_pair_once()
    {
        Submit(Enumerable.Repeat(BuiltIn, 9), workers: 2);
        JoinAll(3);
        Connect(1, 2);

        Connect(1, 3, isReachable: false);
        Connect(2, 3, isReachable: false);

        Assert.Equal("w1 w2 w3", Busy);
        Assert.DoesNotContain(Sent, sent => sent.Message is Abandon);
        Assert.Equal(
            2,
            Regex.Count(Log.Text, @"Workers w([12]) \(10.0.0.\1:7\) and w3 \(10.0.0.3:7\) cannot reach each other")
        );
    }

    [Theory]
    [InlineData(1, 3, "w1+w2")]
    [InlineData(2, 3, "w1+w2")]
    [InlineData(1, 2, "w1+w3")]
    public void A_run_is_cut_only_across_workers_that_reach_each_other(int one, int other, string expected)
    {
        Submit([BuiltIn], workers: 3);
        JoinAll(3);
        foreach (var pair in new[] { (1, 2), (1, 3), (2, 3) }.Where(pair => pair != (one, other)))
        {
            Connect(pair.Item1, pair.Item2);
        }

        Assert.Empty(Running);
        Connect(one, other, isReachable: false);
        Assert.Equal(expected, Busy);

        Connect(one, other);
        Assert.Equal("w1+w2+w3", Busy);

        Tell(new PeerStatus(other, one, IsReachable: false));
        Assert.Equal(expected, Busy);
    }

    [Fact]
    public void Workers_that_all_cannot_reach_each_other_do_a_few_runs_side_by_side()
    {
        Submit([BuiltIn, BuiltIn], workers: 3);
        JoinAll(3);

        Array.ForEach([(1, 2), (1, 3), (2, 3)], pair => Connect(pair.Item1, pair.Item2, isReachable: false));

        Assert.Equal("w1 w2", Busy);
    }

    /// <summary>Each letter is a worker's fingerprint, and a dash is code that is missing.</summary>
    [Theory]
    [InlineData("a-a", '-', null, "w1 w3")]
    [InlineData("baa", '-', null, "w2 w3")]
    [InlineData("baa", 'b', null, "w1")]
    [InlineData("ab-", 'b', null, "w2")]
    [InlineData("aab", 'a', "b", "w3")]
    public void The_right_code_is_the_stored_runs_or_else_the_coordinators_or_else_the_majoritys(
        string workers,
        char coordinator,
        string? stored,
        string expected
    )
    {
        Submit(Enumerable.Repeat(Scored, 9), workers: 3, stored);
        JoinAll(3);

        AnswerChecks(coordinator + workers);

        Assert.Equal(expected, Busy);
        Assert.All(Running, start =>
            Assert.Equal($"{workers[start.Placement.Workers[0].Id - 1]}", start.Assignment.Fingerprint)
        );
        while (Running.Count > 0)
        {
            Finish(Running[0]);
        }

        Assert.True(Job.Outcome.Task.IsCompletedSuccessfully);
        Assert.Empty(Failures);
        Assert.Equal(3 - expected.Split(' ').Length, TimesSetAside);
    }

    [Fact]
    public void Two_workers_that_disagree_compute_nothing_until_a_third_settles_it()
    {
        Submit(Enumerable.Repeat(Scored, 9), workers: 2);
        JoinAll(2);
        Connect(1, 2);
        AnswerChecks("-ab");
        Assert.Empty(Running);

        Join(3);
        AnswerChecks("-abb");

        Assert.Equal("w2 w3", Busy);
    }

    [Fact]
    public void A_worker_without_the_code_still_does_the_runs_that_need_none()
    {
        Submit([Scored, BuiltIn, Scored, BuiltIn], workers: 2);
        JoinAll(2);

        AnswerChecks("-a-");

        Assert.Equal(
            [(0, "w1"), (1, "w2")],
            Running.Select(start => (start.Assignment.Id, start.Placement.Workers[0].Name))
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Runs_that_no_worker_can_do_fail_with_the_cause_after_one_wait_and_the_others_go_on(bool expectsOthers)
    {
        Submit([Scored, Scored, BuiltIn], expectsOthers: expectsOthers);
        Join(1);
        AnswerChecks("a-");
        Assert.Equal(expectsOthers, Failures.Count == 0);

        Wait(61);

        Assert.Equal(
            2,
            Failures.Count(failure => Regex.IsMatch(failure, "No worker can do it.* on w1 failed: Missing"))
        );
        Assert.Equal(2, Assert.Single(Running).Assignment.Id);
        Assert.DoesNotContain(Sent, sent => sent.To == ActorId.SupervisorOf(ActorId.Main));
    }

    [Fact]
    public void A_small_worker_that_comes_first_is_set_aside_and_the_job_waits_for_a_larger_one()
    {
        Submit([BuiltIn, BuiltIn, BuiltIn]);
        Join(1, memory: 1000);
        Join(2);
        Connect(1, 2);

        Finish(Running[0]);

        Assert.Equal("w2", Busy);
        Assert.Equal(1, TimesSetAside);
    }

    [Fact]
    public void A_worker_whose_memory_runs_out_gets_fewer_runs_at_once_and_in_the_end_none()
    {
        Submit(Enumerable.Repeat(BuiltIn, 20), workers: 2);
        Join(1, threads: 4);
        Join(2);
        Connect(1, 2);
        var atOnce = new List<int>();

        while (Running.FindAll(start => start.Placement.Workers[0].Id == 1) is [_, ..] failing)
        {
            atOnce.Add(failing.Count);
            failing.ForEach(start => Tell(new RunFailed(start.Epoch, "No memory.") { OutOfMemoryOn = 1 }));
        }

        Assert.Equal([4, 2, 1], atOnce);
        Assert.Equal("w2", Busy);
        Assert.Empty(Failures);
        Assert.Equal(1, TimesSetAside);
    }

    [Fact]
    public void A_worker_that_is_lost_again_and_again_is_set_aside_before_the_run_gives_up()
    {
        Submit([BuiltIn]);
        Join(1);

        for (int id = 2; id < 30; id++)
        {
            Join(id, "flaky");
            Connect(1, id);
            Tell(new WorkerLost(id, "test"));
        }

        Assert.Equal("w1", Busy);
        Assert.Empty(Failures);
        Assert.Equal(1, TimesSetAside);
    }

    [Fact]
    public void The_job_goes_on_if_one_of_the_awaited_workers_leaves_before_its_first_run()
    {
        Submit([Scored], workers: 2);
        JoinAll(2);
        Connect(1, 2);
        AnswerChecks("-ab");
        Tell(new WorkerLost(2, "test"));

        Assert.Equal("w1", Busy);
    }

    [Fact]
    public void The_first_worker_to_join_is_no_majority_while_others_are_on_their_way()
    {
        Submit(Enumerable.Repeat(Scored, 9));
        Join(1);
        AnswerChecks("-b", thenWaits: false);
        Join(2);
        Join(3);
        AnswerChecks("-baa");

        Assert.Equal("w2 w3", Busy);
    }

    [Theory]
    [InlineData("a?a", "w2")]
    [InlineData("?aa", "w1 w2")]
    public void Code_that_hangs_holds_up_the_others_only_for_a_while_and_its_late_answer_counts(
        string answers,
        string expected
    )
    {
        Submit(Enumerable.Repeat(Scored, 9), workers: 2);
        JoinAll(2);
        AnswerChecks(answers);
        Assert.Empty(Running);

        Wait(11);
        Assert.Equal(expected, Busy);

        AnswerChecks("aaa");
        Assert.Equal("w1 w2", Busy);
    }

    [Fact]
    public void Code_that_is_slow_everywhere_is_waited_for()
    {
        Submit(Enumerable.Repeat(Scored, 9), workers: 2);
        JoinAll(2);
        Wait(1000);
        AnswerChecks("-a?");
        Wait(1000);
        AnswerChecks("-aa");

        Assert.Equal(("w1 w2", 0), (Busy, TimesSetAside));
    }

    [Fact]
    public void A_worker_that_was_lost_again_and_again_gets_the_run_that_no_other_has_room_for()
    {
        Submit([BuiltIn]);
        Join(1, memory: 1000);
        for (int id = 2; id < 7; id++)
        {
            Join(id, "flaky");
            Connect(1, id);
            Tell(new WorkerLost(id, "test"));
        }

        Join(7, "flaky");
        Connect(1, 7);

        Assert.Equal("flaky", Busy);
    }

    [Fact]
    public void A_small_worker_is_not_kept_in_the_place_of_a_large_one_that_it_cannot_reach()
    {
        Submit([Results.Settings("ring:n=10000000", "onemax")], workers: 3);
        Join(1, memory: 1000);
        Join(2, memory: 2_000_000_000);
        Join(3, memory: 2_000_000_000);
        Connect(1, 3);
        Connect(2, 3);
        Connect(1, 2, isReachable: false);

        Assert.Equal("w2+w3", Busy);
    }

    private void JoinAll(int workers) => Enumerable.Range(1, workers).ToList().ForEach(id => Join(id));

    /// <summary>
    /// Answers every question about the code that is open, or comes up, with the letter at the process's id. A question
    /// mark stays silent. Then it lets the time pass in which more workers may join.
    /// </summary>
    private void AnswerChecks(string answers, bool thenWaits = true)
    {
        while (Sent.FindIndex(sent => sent.Message is CheckCode && answers[sent.To.Host] != '?') is >= 0 and int index)
        {
            var (to, question) = Sent[index];
            Sent[index] = (to, new Tick());
            char answer = answers[to.Host];
            int epoch = ((CheckCode)question).Epoch;
            Tell(
                answer == '-'
                    ? new CodeChecked(epoch, to.Host, null, "Missing.")
                    : new CodeChecked(epoch, to.Host, $"{answer}")
            );
        }

        Wait(thenWaits ? 3 : 0);
    }
}
