using System.Diagnostics;

namespace SsEa.Cli.Tests;

[Collection(nameof(Alone))]
public class RecoveryTests : ToolTest
{
    private const string Model =
        "run --graph random:n=4001,k=6 --problem nmax:L=6,b=9 --alpha 0.05 --stop never --generations 2500";
    private const string Watched = "--partitions 6 --threads 1 --checkpoint-every 100 --verbosity detailed";

    /// <summary>The product promises this, so it is the one time that a test holds it to.</summary>
    private static readonly TimeSpan RecoveryPromise = TimeSpan.FromSeconds(10);

    [UnixFact]
    public void One_of_two_workers_is_killed_and_the_run_needs_no_result_folder_to_recover()
    {
        var expected = Run($"{Model} --json");
        var (tool, workers) = StartCluster($"{Model} {Watched} --json", 2);
        tool.AwaitLog("has a checkpoint at generation 200");

        KillAndAwaitRecovery(tool, workers[0], "partitions 0-5 on local-2");

        Assert.Equal(expected.Digests, tool.AwaitExit().Digests);
    }

    [UnixFact]
    public void Two_workers_are_killed_in_a_row()
    {
        Run($"{Model} --arrivals --out expected");
        var (tool, workers) = StartCluster($"{Model} {Watched} --arrivals --out out", 3);

        tool.AwaitLog("has a checkpoint");
        KillAndAwaitRecovery(tool, workers[2], "partitions 0-2 on local-[12], partitions 3-5 on local-[12]");
        tool.AwaitLog("has a checkpoint");
        KillAndAwaitRecovery(tool, workers[0], "partitions 0-5 on local-2");

        tool.AwaitExit();
        AssertSameResults("expected", "out");
        Assert.Equal(3, Table("out/workers.csv").Length);
    }

    [UnixFact]
    public void A_worker_is_killed_during_a_checkpoint()
    {
        const string Large = "run --graph small-world:n=300000 --problem onemax:b=1280 --generations 40";
        Run($"{Large} --out expected");
        var (tool, workers) = StartCluster($"{Large} --checkpoint-every 10 --verbosity detailed --out out", 2);
        tool.AwaitLog("has a checkpoint at generation 10");

        // A draft that is less than half written still lacks pieces of both workers.
        var folder = new DirectoryInfo(Scratch["out/checkpoints"]);
        long whole = folder.GetFiles("*10.checkpoint").Single().Length;
        using var victim = Process.GetProcessById(workers[1]);
        Tool.Await(() => folder.GetFiles("*.partial").Length > 0, () => tool.Log);
        victim.Kill();
        Assert.InRange(folder.GetFiles("*.partial").Single().Length, 0, whole / 2);

        tool.AwaitLog("recovers from generation [123]0 ");
        tool.AwaitExit();
        AssertSameResults("expected", "out");
    }

    /// <summary>A checkpoint in every generation holds the run back until the worker has returned.</summary>
    [UnixFact]
    public void A_frozen_worker_is_replaced_and_when_it_wakes_it_disturbs_nothing_and_rejoins()
    {
        const string Longer = "run --graph small-world:n=20000 --stop never --generations 4000";
        Run($"{Longer} --out expected");
        var (tool, workers) = StartCluster(
            $"{Longer} --partitions 6 --threads 1 --checkpoint-every 1 --verbosity detailed --out out",
            2
        );
        tool.AwaitLog("has a checkpoint");

        Tool.Signal("STOP", workers[1]);
        tool.AwaitLog("Lost worker local-2");
        tool.AwaitLog("recovers from generation");
        Tool.Signal("CONT", workers[1]);

        tool.AwaitLog("Worker local-2 joined");
        tool.AwaitLog("resumes from generation .* on local-1, .* on local-2");
        tool.AwaitLog("has a checkpoint");
        tool.Signal("TERM");
        tool.AwaitExit(130);
        Run("resume out --checkpoint-every 10000").AwaitLog("resumes from generation");
        AssertSameResults("expected", "out");
    }

    [UnixFact]
    public void The_coordinator_is_killed_its_local_workers_go_with_it_and_resume_finishes()
    {
        Run($"{Model} --runs 2 --out expected");
        var (tool, workers) = StartCluster($"{Model} --runs 2 {Watched} --out out", 3);
        tool.AwaitLog("Run 0 has a checkpoint at generation 300");

        tool.Kill();

        Tool.Await(() => !workers.Any(IsRunning), () => "A worker outlives its coordinator.");
        Run("resume out --local-workers 2 --partitions 3").AwaitLog("Run 0 resumes from generation [1-9]");
        AssertSameResults("expected", "out");
    }

    [UnixFact]
    public void With_no_worker_left_the_job_stops_after_its_stated_wait_and_can_be_resumed()
    {
        Run($"{Model} --out expected");
        var tool = Start(
            $"{Model} --listen 127.0.0.1:0 --checkpoint-every 20 --verbosity detailed --worker-wait 1 --out out"
        );
        var worker = Start($"{tool.AwaitLog(@"ssea (worker --join \S+)")} --name only");
        tool.AwaitLog("has a checkpoint");

        worker.Signal("TERM");

        worker.AwaitExit(130);
        tool.AwaitLog("Lost worker only: it left");
        Assert.EndsWith(
            "No worker is left, and no other joined within 1 s. Continue with: ssea resume out",
            tool.AwaitExit(1).Log
        );
        Run("resume out --checkpoint-every 1000").AwaitLog("resumes from generation");
        AssertSameResults("expected", "out");
    }

    [Fact]
    public void A_generation_that_outlasts_the_failure_detector_is_not_taken_for_a_death()
    {
        Scratch.Write("impatient.conf", "akka.cluster.failure-detector.acceptable-heartbeat-pause = 2s");
        double seconds = 0;

        // Half a million flips an offspring make a slow generation. It is made larger until it is slow enough here.
        for (int nodes = 200; seconds < 4; nodes = (int)(nodes * Math.Clamp(5 / seconds, 1.3, 10)))
        {
            var tool = Run(
                $"run --graph ring:n={nodes} --problem onemax:b=1e6 --mutation-rate 0.5 --generations 1 "
                    + "--local-workers 2 --threads 2 --partitions 4 --akka-config impatient.conf --json"
            );

            Assert.DoesNotContain("Lost worker", tool.Log);
            seconds = tool.Runs[0].GetProperty("seconds").GetDouble();
        }
    }

    private static void KillAndAwaitRecovery(Tool tool, int worker, string placement)
    {
        var clock = Stopwatch.StartNew();
        Tool.Signal("KILL", worker);
        tool.AwaitLog($"recovers from generation [1-9][0-9]* with {placement}");
        Assert.InRange(clock.Elapsed, TimeSpan.Zero, RecoveryPromise);
    }

    /// <summary>
    /// An orphan that has exited stays a zombie until someone collects it, and a zombie has no memory.
    /// </summary>
    private static bool IsRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.WorkingSet64 > 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }

    private (Tool Tool, int[] Workers) StartCluster(string command, int workers)
    {
        var tool = Start($"{command} --local-workers {workers}");
        return (
            tool,
            [
                .. Enumerable
                    .Range(1, workers)
                    .Select(number => Number(tool.AwaitLog($@"local-{number} as process (\d+)"))),
            ]
        );
    }
}
