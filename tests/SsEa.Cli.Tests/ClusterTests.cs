using System.Text.RegularExpressions;

namespace SsEa.Cli.Tests;

public class ClusterTests : ToolTest
{
    [Theory]
    [InlineData("on")]
    [InlineData("off")]
    public void One_two_and_three_workers_give_the_rows_of_one_process(string direct)
    {
        string akka = AkkaOption($"ssea.direct-connections = {direct}");
        string[] models =
        [
            "--graph small-world:n=3001,r=0.05 --problem nmax:L=6,b=11 --arrivals",
            "--graph random:n=3001 --problem nmax:L=6,b=11 --alpha -0.3 --partitions 7 --arrivals",
            "--graph complete:n=3001 --problem onemax:b=70 --arrivals",
            "--graph random:n=200000 --problem onemax:b=640 --generations 10",
        ];
        string address = FreeAddress();
        foreach (var (number, model) in models.Index())
        {
            Run($"run {model} --out expected-{number}");
        }

        // Each worker stays up for all the later jobs.
        foreach (int workers in (int[])[1, 2, 3])
        {
            Start($"worker --join {address} --name w{workers} {akka}");
            foreach (var (number, model) in models.Index())
            {
                string folder = $"{number}-on-{workers}";
                var tool = Run($"run {model} --listen {address} --workers {workers} {akka} --out {folder}");

                AssertSameResults($"expected-{number}", folder);
                Assert.DoesNotContain("Lost worker", tool.Log);
                Assert.Equal(
                    workers,
                    Table($"{folder}/workers.csv").Count(row => workers == 1 || row["remote_bytes_sent"] != "0")
                );
            }
        }
    }

    [Fact]
    public void Genomes_larger_than_a_frame_and_a_graph_file_reach_workers_that_have_no_copy()
    {
        Scratch.Write("path.txt", string.Concat(Enumerable.Range(0, 20).Select(node => $"n{node} n{node + 1}\n")));
        const string Model =
            "run --graph path.txt --problem onemax:b=1000000 --plant n3 --generations 4 --arrivals "
            + "--checkpoint-every 2";
        string address = FreeAddress();
        string[] elsewhere = OperatingSystem.IsLinux() ? ["env", "--chdir=/"] : [];
        Array.ForEach(["a", "b"], name =>
            Start($"worker --join {address} --name {name} --threads 1", elsewhere).AwaitLog("Waiting for a coordinator")
        );

        // One run is cut across the workers and four go to them whole. The workers outlive each job.
        foreach (int runs in (int[])[1, 4])
        {
            Run($"{Model} --runs {runs} --out expected-{runs}");
            Run($"{Model} --runs {runs} --listen {address} --workers 2 --out {runs}");

            AssertSameResults($"expected-{runs}", $"{runs}");
            Assert.Equal(
                ["a", "b"],
                Table($"{runs}/workers.csv").Select(row => row["worker"]).Distinct().Order(StringComparer.Ordinal)
            );
        }

        Assert.All(Table("4/workers.csv"), row => Assert.Equal("0", row["remote_messages_sent"]));
    }

    /// <summary>Akka's own log shows what its remoting carries.</summary>
    [Fact]
    public void The_barrier_goes_by_Akkas_remoting_and_the_boundaries_too_if_direct_connections_are_off()
    {
        const int Generations = 200;
        int FramesOfFirstWorker(string direct)
        {
            string akka = AkkaOption(
                $"ssea.direct-connections = {direct}\nakka {{ loglevel = DEBUG, remote.log-sent-messages = on }}"
            );
            var tool = Start(
                $"run --graph ring:n=100 --stop hit --generations {Generations} --listen 127.0.0.1:0 --workers 2"
            );
            string join = $"{tool.AwaitLog(@"ssea (worker --join \S+)")} --threads 1";
            var logged = Start($"{join} {akka} --verbosity debug");
            Start(join);
            tool.AwaitExit();
            logged.AwaitLog("The job is over");
            logged.Kill();
            return Regex.Count(logged.Log, "RemoteMessage: Frame");
        }

        int withDirect = FramesOfFirstWorker("on");

        Assert.InRange(withDirect, Generations, int.MaxValue);
        Assert.InRange(FramesOfFirstWorker("off"), withDirect + (Generations / 4), int.MaxValue);
    }

    [Fact]
    public void A_worker_whose_port_cannot_be_used_fails_before_any_coordinator_is_there()
    {
        string join = $"worker --join {FreeAddress()} --listen {FreeAddress()}";
        Start(join).AwaitLog("Cannot connect to 127.0.0.1:.*refused");

        Start(join).AwaitExit(2).AwaitLog("Cannot listen on 127.0.0.1");
    }

    /// <summary>A checkpoint in every generation holds the job back until the worker has come.</summary>
    [Theory]
    [InlineData(
        "--graph small-world:n=20000 --generations 4000 --stop never",
        "partition 0 on local-1, partition 1 on late"
    )]
    [InlineData("--graph small-world:n=1000 --runs 30", "partition 0 on late")]
    public void A_worker_that_joins_midway_gets_work(string model, string placement)
    {
        Run($"run {model} --out expected");
        var tool = Start(
            $"run {model} --local-workers 1 --threads 1 --checkpoint-every 1 --verbosity detailed --out out"
        );
        string port = tool.AwaitLog(@"--join 127.0.0.1:(\d+)");
        tool.AwaitLog("has a checkpoint");

        Start($"worker --join localhost:{port} --name late --threads 1");

        string run = tool.AwaitLog($@"Run (\d+) starts .* with {placement}");
        tool.AwaitLog($"Run {run} has a checkpoint");
        tool.Signal("INT");
        tool.AwaitExit(130);
        Run("resume out --checkpoint-every 10000");
        AssertSameResults("expected", "out");
        Assert.Contains(Table("out/workers.csv"), row => row["worker"] == "late" && Number(row["messages_sent"]) > 0);
    }

    [Fact]
    public void A_worker_without_the_key_or_with_another_is_told_so()
    {
        Run("keygen right.key");
        Run("keygen wrong.key");
        var tool = Start("run --graph ring:n=50 --generations 5 --listen 127.0.0.1:0 --key right.key --json");
        string join = tool.AwaitLog(@"ssea (worker --join \S+)");

        Tool keyless = Start(join),
            wrong = Start($"{join} --key wrong.key");

        Assert.Contains("has another key", wrong.AwaitExit(1).Log);
        Assert.Contains("requires a key", keyless.AwaitExit(1).Log);
        Assert.DoesNotContain("joined", tool.Log);
        Start($"{join} --key right.key");
        Assert.Single(tool.AwaitExit().Runs);
    }
}
