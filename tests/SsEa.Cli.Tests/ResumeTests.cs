namespace SsEa.Cli.Tests;

public class ResumeTests : ToolTest
{
    private const string Long =
        "run --graph random:n=5001,k=6 --problem nmax:L=6,b=9 --alpha 0.05 --stop never --generations 6000 "
        + "--arrivals --json";

    [UnixFact]
    public void Ctrl_C_keeps_the_finished_runs_and_resume_does_the_rest()
    {
        const string Many = "run --graph small-world:n=3000 --runs 60 --json";
        var expected = Run($"{Many} --out expected");
        var tool = StartInterruptible($"{Many} --out out");
        Tool.Await(() => tool.Output.Length >= 3, () => tool.Log);

        tool.Signal("INT");

        Assert.Contains("Continue with: ssea resume out", tool.AwaitExit(130).Log);
        Assert.InRange(tool.Runs.Length, 3, 59);
        Assert.Equal(tool.Digests, Table("out/runs.csv").Select(row => row["digest"]));
        Assert.Equal(expected.Digests, Run("resume out --json").Digests);
        AssertSameResults("expected", "out");
    }

    [UnixFact]
    public void A_run_is_interrupted_resumed_on_workers_interrupted_and_resumed_in_one_process()
    {
        Run($"{Long} --out expected");
        var first = StartInterruptible($"{Long} --out out --partitions 3 --checkpoint-every 50 --verbosity detailed");
        first.AwaitLog("has a checkpoint");
        first.Signal("INT");
        first.AwaitExit(130);

        var second = Start("resume out --local-workers 2 --partitions 5 --checkpoint-every 100000");
        int[] workers = [Number(second.AwaitLog(@"as process (\d+)")), Number(second.AwaitLog(@"as process (\d+)"))];
        int from = Number(
            second.AwaitLog(@"resumes from generation (\d+) with partitions 0-2 on local-., partitions 3-4")
        );
        second.AwaitLog(@"run 0: generation (?!" + from + @",)\d+");
        Array.ForEach([.. workers, second.Id], process => Tool.Signal("TERM", process));
        second.AwaitExit(130);

        Assert.InRange(
            Number(
                Run("resume out --partitions 1 --checkpoint-every 100000").AwaitLog(@"resumes from generation (\d+)")
            ),
            from + 1,
            6000
        );
        AssertSameResults("expected", "out");
        Assert.False(Directory.Exists(Scratch["out/checkpoints"]));
    }

    [Fact]
    public void After_a_kill_a_damaged_checkpoint_falls_back_to_the_one_before_and_says_so()
    {
        Run($"{Long} --out expected");
        var tool = Start($"{Long} --out out --checkpoint-every 200 --verbosity detailed");
        tool.AwaitLog("has a checkpoint at generation 400");
        tool.Kill();
        string[] checkpoints =
        [
            .. Directory.GetFiles(Scratch["out/checkpoints"], "*.checkpoint").Order(StringComparer.Ordinal),
        ];
        byte[] newest = File.ReadAllBytes(checkpoints[^1]);
        newest[newest.Length / 2] ^= 1;
        File.WriteAllBytes(checkpoints[^1], newest);

        var resumed = Run("resume out");

        string fallback = resumed.AwaitLog(
            $@"{Path.GetFileName(checkpoints[^1])} is damaged.* checkpoint of generation (\d+)"
        );
        Assert.EndsWith($"0{fallback}.checkpoint", checkpoints[^2]);
        resumed.AwaitLog($"resumes from generation {fallback} ");
        AssertSameResults("expected", "out");
    }

    [RootFact]
    public void A_full_disk_stops_the_job_and_resume_goes_on_once_there_is_room()
    {
        const string Many = "run --graph small-world:n=3000 --problem nmax:L=10,b=16 --runs 30 --arrivals --threads 1";
        Run($"{Many} --out expected");
        string disk = Directory.CreateDirectory(Scratch["disk"]).FullName;
        Tool.Shell("mount", "-t", "tmpfs", "-o", "size=512k", "tmpfs", disk);
        try
        {
            Assert.Matches("No space left.*ssea resume disk/out", Start($"{Many} --out disk/out").AwaitExit(1).Log);
            Assert.InRange(Table("disk/out/runs.csv").Length, 1, 29);
            Assert.Equal(
                Table("disk/out/runs.csv").Sum(row => Number(row["generations"]) + 1),
                Table("disk/out/generations.csv").Length
            );
            Assert.Matches(
                "A checkpoint failed.*No space left",
                Start("resume disk/out --checkpoint-every 1").AwaitExit(1).Log
            );

            Tool.Shell("mount", "-o", "remount,size=64m", disk);
            Run("resume disk/out");

            AssertSameResults("expected", "disk/out");
        }
        finally
        {
            Tool.Shell("umount", "--lazy", disk);
        }
    }

    /// <summary>The fixtures are folders that were killed midway. Their files must never be regenerated.</summary>
    [Theory]
    [InlineData("run")]
    [InlineData("study")]
    [InlineData("islands")]
    public void A_folder_of_format_1_resumes_from_its_checkpoint_to_the_runs_that_it_always_gave(string kind)
    {
        Scratch.CopyFrom(Path.Combine(AppContext.BaseDirectory, "Fixtures", "format-1", kind));

        var tool = Run("resume killed --partitions 4");

        Assert.Matches("Run 1 resumes from generation [1-9]", tool.Log);
        AssertSameResults("finished", "killed");
        Assert.Equal(
            kind == "islands",
            File.ReadAllText(Scratch[Run("report finished").Output[0]])
                .Contains("id=\"player\"", StringComparison.Ordinal)
        );
    }

    /// <summary>It has weights, stale ghosts, delayed messages and arrivals.</summary>
    [Fact]
    public void A_checkpoint_of_version_2_resumes_to_the_run_that_its_settings_give()
    {
        Scratch.CopyFrom(Path.Combine(AppContext.BaseDirectory, "Fixtures", "checkpoint-2"));
        Run(
            "run --graph small-world:n=24,r=0.2 --problem nmax:L=2,b=8 --alpha -0.1 --stop never --generations 3000 "
                + "--exchange-every 3 --message-delay 4 --message-loss 0.2 --partitions 3 --arrivals --out whole"
        );

        var tool = Run("resume killed --checkpoint-every 5000 --json");

        Assert.Contains("Run 0 resumes from generation 65 ", tool.Log);
        Assert.Equal(["e8184da3770bbbfa88fa4248f264ab6a"], tool.Digests);

        // The checkpoint does not hold the measures of the weights, so its own generations have none.
        string[] ofWeights = ["mean_weight", "zero_weight_share"];
        AssertSameResults("whole", "killed", without: ofWeights);
        Assert.All(ofWeights, column =>
            Assert.Equal(
                Table("whole/generations.csv").Select((row, generation) => generation > 65 ? row[column] : ""),
                Table("killed/generations.csv").Select(row => row[column])
            )
        );
    }

    /// <summary>
    /// A shell starts its background jobs with Ctrl-C ignored, and a test run under one would pass that on.
    /// </summary>
    private Tool StartInterruptible(string command) =>
        Start(command, prefix: OperatingSystem.IsLinux() ? ["env", "--default-signal=INT"] : []);
}
