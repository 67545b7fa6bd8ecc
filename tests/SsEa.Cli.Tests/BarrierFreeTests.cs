namespace SsEa.Cli.Tests;

public class BarrierFreeTests : ToolTest
{
    private const string Small = "run --graph ring:n=60 --problem nmax:L=3,b=9 --partitions 3 --max-lag none";

    [UnixTheory]
    [InlineData("--max-lag 12 --message-delay 2 --trace")]
    [InlineData("--max-lag none --migration random:count=2 --migration-topology one-way-ring --exchange-every 3")]
    public void A_run_through_a_killed_worker_a_killed_coordinator_and_a_resume_still_replays(string options)
    {
        SetGate(200_000);
        var tool = Start(
            "run --graph random:n=1201,k=5 --problem gated:blocks=6,bits=40 --stop never "
                + $"--generations 900 {Gated.Option} "
                + $"{options} --arrivals --local-workers 2 --checkpoint-every 20 --verbosity detailed --out out"
        );
        int worker = Number(tool.AwaitLog(@"local-1 as process (\d+)"));
        tool.AwaitLog("has a checkpoint");
        Tool.Signal("KILL", worker);
        SetGate(450_000);
        tool.AwaitLog("recovers from generation [1-9][0-9]* with partitions 0-7 on local-2");
        tool.AwaitLog("has a checkpoint");
        tool.Kill();
        OpenGate();

        Run($"resume out {Gated.Option} --checkpoint-every 1000").AwaitLog("resumes from generation [1-9]");
        Run($"replay out --run 0 --threads 1 --out alone {Gated.Option}");
        Run($"replay out --run 0 --local-workers 2 --out cluster {Gated.Option}");

        AssertSameResults("alone", "cluster");
        AssertSameResults("out", "alone", isTracedAnew: !options.Contains("--trace"));
        Assert.Equal(Table("out/lags.csv"), Table("cluster/lags.csv"));
        Assert.Equal(
            ("true", "1082101"),
            (Table("out/runs.csv")[0]["depends_on_timing"], Table("out/runs.csv")[0]["evaluations"])
        );
    }

    /// <summary>Never write this folder anew: users have stored such schedules.</summary>
    [Fact]
    public void A_schedule_of_version_1_replays_with_all_its_measures()
    {
        Scratch.CopyFrom(Path.Combine(AppContext.BaseDirectory, "Fixtures", "schedule-1"));

        Run("replay stored --run 0 --out again");

        AssertSameResults("stored", "again", isTracedAnew: true);
        Assert.Equal(Table("stored/lags.csv"), Table("again/lags.csv"));
        Assert.Equal(Table("stored/paces.csv"), Table("again/paces.csv"));
    }

    [Fact]
    public void A_study_marks_the_runs_that_its_seeds_do_not_repeat_and_each_replays()
    {
        Scratch.Write("start.txt", $"{new string('1', 26)}0\n");
        Scratch.Write(
            "study.toml",
            "runs = 2\ngraph = 'ring:n=60'\nproblem = 'nmax:L=3,b=9'\nstart = 'start.txt'\nmax-lag = [0, 2, 'none']"
        );

        var sweep = Run("sweep study.toml --out study");
        Run("replay study --run 5 --out again");
        Run("replay again --run 5 --out third --ancestry");

        Assert.Contains("their seeds do not repeat them", string.Join('\n', sweep.Output));
        Assert.Contains("their seeds do not repeat them", File.ReadAllText(Scratch["study/report.html"]));
        Assert.Equal(
            ["false", "true", "true", "false", "true", "true"],
            Table("study/runs.csv").Select(row => row["depends_on_timing"])
        );
        Assert.Equal(
            ["run-1.bin", "run-2.bin", "run-4.bin", "run-5.bin"],
            Directory.GetFiles(Scratch["study/schedules"]).Select(Path.GetFileName).Order()
        );
        Assert.Equal(Table("study/generations.csv").Where(row => row["run"] == "5"), Table("third/generations.csv"));
    }

    [Fact]
    public void A_schedule_that_is_missing_damaged_or_of_another_run_is_refused_and_costs_no_results()
    {
        Run($"{Small} --runs 2 --out out");
        string path = Scratch["out/schedules/run-0.bin"];
        void AssertRefused(string reason) => Start("replay out --run 0 --out again").AwaitExit(2).AwaitLog(reason);

        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^1]);
        AssertRefused("run-0.bin': its checksum is wrong. Run 0 had no barrier");
        File.Copy(Scratch["out/schedules/run-1.bin"], path, overwrite: true);
        AssertRefused("it belongs to another run");
        File.Delete(path);
        AssertRefused("it is missing");

        Assert.False(Directory.Exists(Scratch["again"]));
        Run("report out");
    }

    [Fact]
    public void Overwriting_removes_schedules_and_lags_but_never_a_users_file_of_such_a_name()
    {
        Run($"{Small} --out out");
        Scratch.Write("out/islands.csv", "name,size\nSkye,1656\n");

        Start($"{Small} --keep-islands --out out --overwrite")
            .AwaitExit(2)
            .AwaitLog("islands.csv that SsEa did not write");
        Assert.Single(Table("out/runs.csv"));
        Run("run --graph ring:n=60 --generations 2 --out out --overwrite");

        Assert.Equal("Skye", Table("out/islands.csv")[0]["name"]);
        Assert.DoesNotContain((string[])["schedules", "lags.csv", "paces.csv"], name =>
            Path.Exists(Scratch[$"out/{name}"])
        );
    }
}
