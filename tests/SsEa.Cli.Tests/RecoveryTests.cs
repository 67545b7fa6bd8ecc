using System.Diagnostics;

namespace SsEa.Cli.Tests;

/// <summary>
/// Each job has a <see cref="Gated"/> problem, so it cannot end before the test has done its harm, however slow the
/// test is.
/// </summary>
[Collection(nameof(Alone))]
public class RecoveryTests : ToolTest
{
    /// <summary>The model scores about 2,500 genomes in a generation, and so 1.75 million in a run.</summary>
    private const int Gate = 300_000;

    private const string Watched = "--partitions 6 --threads 1 --checkpoint-every 100 --verbosity detailed";

    private static readonly string Model =
        $"run --graph random:n=4001,k=6 --problem gated:blocks=6,bits=9 --alpha 0.05 --stop never --generations 700 {Gated.Option}";

    [UnixTheory]
    [InlineData("on")]
    [InlineData("off")]
    public void One_of_two_workers_is_killed_and_the_run_needs_no_result_folder_to_recover(string direct)
    {
        var expected = Run($"{Model} --json");
        var (tool, workers) = StartCluster($"{Model} {Watched} {Direct(direct)} --json", 2);

        tool.AwaitLog("has a checkpoint at generation 200");
        KillAndAwaitRecovery(tool, workers[0], 10 * Gate, "partitions 0-5 on local-2");

        Assert.Equal(expected.Digests, tool.AwaitExit().Digests);
    }

    [UnixTheory]
    [InlineData("on")]
    [InlineData("off")]
    public void Two_workers_are_killed_in_a_row(string direct)
    {
        Run($"{Model} --arrivals --out expected");
        var (tool, workers) = StartCluster($"{Model} {Watched} {Direct(direct)} --arrivals --out out", 3);

        tool.AwaitLog("has a checkpoint");
        KillAndAwaitRecovery(
            tool,
            workers[2],
            Gate * 3 / 2,
            "partitions 0-2 on local-[12], partitions 3-5 on local-[12]"
        );
        tool.AwaitLog("has a checkpoint");
        KillAndAwaitRecovery(tool, workers[0], 10 * Gate, "partitions 0-5 on local-2");

        tool.AwaitExit();
        AssertSameResults("expected", "out");
        Assert.Equal(3, Table("out/workers.csv").Length);
    }

    /// <summary>
    /// The second checkpoint is written into a pipe that the test reads. It stands still with the first of each
    /// worker's several pieces, for as long as the test does.
    /// </summary>
    [UnixTheory]
    [InlineData("on")]
    [InlineData("off")]
    public void A_worker_is_killed_during_a_checkpoint(string direct)
    {
        string large =
            $"run --graph small-world:n=40000 --problem gated:blocks=10,bits=200 --generations 25 {Gated.Option}";
        Run($"{large} --out expected");
        var (tool, workers) = StartCluster($"{large} {Direct(direct)} --checkpoint-every 10 --out out", 2, gate: 1000);
        AwaitHeld(tool);
        string draft = Path.Combine(
            Directory.CreateDirectory(Scratch["out/checkpoints"]).FullName,
            "run-0-generation-00000020.checkpoint.partial"
        );
        Tool.Shell("mkfifo", draft);
        OpenGate();

        // Opening the pipe in this process would lock it against the tool.
        Tool.Shell("sh", "-c", $"exec <'{draft}' >/dev/null; head -c 100000; kill -KILL {workers[1]}; cat");

        tool.AwaitLog("recovers from generation 10 ");
        tool.AwaitExit();
        AssertSameResults("expected", "out");
    }

    [UnixFact]
    public void A_frozen_worker_is_replaced_and_when_it_wakes_it_disturbs_nothing_and_rejoins()
    {
        Run($"{Model} --out expected");
        var (tool, workers) = StartCluster($"{Model} {Watched} --out out", 2);

        tool.AwaitLog("has a checkpoint");
        Tool.Signal("STOP", workers[1]);
        tool.AwaitLog("Lost worker local-2");
        SetGate(2 * Gate);
        tool.AwaitLog("recovers from generation");
        Tool.Signal("CONT", workers[1]);
        tool.AwaitLog("Worker local-2 joined");
        tool.AwaitLog("Run 0 takes in more workers");
        OpenGate();
        tool.AwaitLog("resumes from generation .* on local-1, .* on local-2");

        tool.AwaitExit();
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
        OpenGate();
        Run($"resume out --local-workers 2 --partitions 3 {Gated.Option}")
            .AwaitLog("Run 0 resumes from generation [1-9]");
        AssertSameResults("expected", "out");
    }

    /// <summary>No failure detector and no timeout can help here, as they are all set to an hour.</summary>
    [UnixFact]
    public void A_worker_and_a_coordinator_that_start_again_on_their_ports_need_not_wait_for_any_timeout()
    {
        Run($"{Model} --out expected");
        string patient = AkkaOption("akka.cluster.failure-detector.acceptable-heartbeat-pause = 1h");
        string address = FreeAddress();
        string join = $"worker --join {address} --listen {FreeAddress()} --threads 1 {patient} {Gated.Option}";
        SetGate(Gate);
        var tool = Start($"{Model} {Watched} --listen {address} {patient} --out out");
        var worker = Start(join);

        for (int restart = 0; restart < 3; restart++)
        {
            tool.AwaitLog("has a checkpoint");
            worker.Kill();
            worker = Start(join);
            tool.AwaitLog("Lost worker .*: another process has taken its place");
            tool.AwaitLog("recovers from generation [1-9]");
        }

        tool.Kill();
        OpenGate();
        Run($"resume out --listen {address} {patient}");

        AssertSameResults("expected", "out");
        Assert.DoesNotContain("did not let this worker in", worker.Log);
    }

    [UnixFact]
    public void With_no_worker_left_the_job_stops_after_its_stated_wait_and_can_be_resumed()
    {
        Run($"{Model} --out expected");
        SetGate(Gate);
        var tool = Start(
            $"{Model} --listen 127.0.0.1:0 --checkpoint-every 20 --verbosity detailed --worker-wait 1 --out out"
        );
        var worker = Start($"{tool.AwaitLog(@"ssea (worker --join \S+)")} --name only {Gated.Option}");
        tool.AwaitLog("has a checkpoint");

        worker.Signal("TERM");

        worker.AwaitExit(130);
        tool.AwaitLog("Lost worker only: it left");
        Assert.Contains(
            "No worker is left, and no other joined within 1 s. Continue with: ssea resume out --plugin ",
            tool.AwaitExit(1).Log
        );
        OpenGate();
        Run($"resume out --checkpoint-every 1000 {Gated.Option}").AwaitLog("resumes from generation");
        AssertSameResults("expected", "out");
    }

    /// <summary>The loss of a frozen bystander shows that the generation has lasted long enough.</summary>
    [UnixFact]
    public void A_generation_that_outlasts_the_failure_detector_is_not_taken_for_a_death()
    {
        var (tool, _) = StartCluster($"{Model} --threads 2 --partitions 4", 2, gate: 10_000);
        string join = tool.AwaitLog(@"ssea (worker --join \S+)");
        AwaitHeld(tool);
        var bystander = Start($"{join} --name bystander");

        tool.AwaitLog("Worker bystander is set aside");
        bystander.Signal("STOP");
        tool.AwaitLog("Lost worker bystander");
        OpenGate();

        Assert.DoesNotContain("Lost worker local", tool.AwaitExit().Log);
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

    private string Direct(string setting) => AkkaOption($"ssea.direct-connections = {setting}");

    private void KillAndAwaitRecovery(Tool tool, int worker, int nextGate, string placement)
    {
        Tool.Signal("KILL", worker);
        tool.AwaitLog("Lost worker");
        SetGate(nextGate);
        tool.AwaitLog($"recovers from generation [1-9][0-9]* with {placement}");
    }

    private (Tool Tool, int[] Workers) StartCluster(string command, int workers, int gate = Gate)
    {
        SetGate(gate);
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
