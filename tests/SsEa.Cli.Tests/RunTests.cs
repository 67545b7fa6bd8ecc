using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SsEa.Cli.Tests;

public class RunTests : ToolTest
{
    private const string Small = "run --graph small-world:n=201,r=0.1 --problem nmax:L=4,b=9";

    [Fact]
    public void A_bare_run_prints_a_table_and_says_what_to_try_next()
    {
        var tool = Run("run");

        Assert.Equal("nmax:L=10,b=32 on small-world:n=10000,k=4,r=0.01, seed 1", tool.Output[0]);
        Assert.Contains(tool.Output, line =>
            line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["FHT", _, "-", "1", "of", "1"]
        );
        Assert.Contains("What to try next", tool.Log);
    }

    [Fact]
    public void Every_option_reaches_the_model_and_JSON_comes_in_run_order()
    {
        var settings = Results.Settings("small-world:n=201,r=0.1", "nmax:L=4,b=9") with
        {
            Seed = ulong.MaxValue,
            GraphSeed = 3,
            Generations = 40,
            Stop = StopRule.Never,
            MutationRate = 0.05,
            FreezeMutation = true,
            Alpha = -0.25m,
        };

        var tool = Run(
            $"{Small} --seed {ulong.MaxValue} --graph-seed 3 --generations 40 --stop NEVER --mutation-rate "
                + "0.05 --freeze-mutation --alpha -0.25 --runs 6 --threads 3 --json"
        );

        Assert.Equal(6, tool.Runs.Length);
        Assert.All(tool.Runs, (json, run) =>
        {
            var expected = Reference.Run(settings, run);
            string Field(string name) => json.GetProperty(name).ToString();
            Assert.Equal(
                $"{run} {ulong.MaxValue} 201 402 40 {expected.Fht} {expected.Fct} {expected.Optima} "
                    + $"{expected.BestFitness} {expected.Digest}",
                string.Join(
                    ' ',
                    "run seed nodes edges generations fht fct optima best_fitness digest".Split(' ').Select(Field)
                )
            );
            Assert.True(json.GetProperty("seconds").GetDouble() > 0);
        });
    }

    [Fact]
    public void A_time_that_was_not_reached_is_null_and_is_left_out_of_the_table()
    {
        var run = Assert.Single(Run($"{Small} --stop hit --json").Runs);
        var table = Run($"{Small} --generations 1 --runs 2").Output;

        Assert.Equal(
            (run.GetProperty("fht").GetInt32(), JsonValueKind.Null),
            (run.GetProperty("generations").GetInt32(), run.GetProperty("fct").ValueKind)
        );
        Assert.Contains(table, line =>
            line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["FCT", "-", "-", "0", "of", "2"]
        );
    }

    [Fact]
    public void A_study_its_report_and_its_JSON_are_the_same_in_any_culture()
    {
        Scratch.Write(
            "study.toml",
            "graph = 'small-world:n=60,r=0.25'\nproblem = 'nk:N=12,K=2'\nalpha = [-0.5, "
                + "0.25]\nruns = 3\ngenerations = 60\n"
                + "mutation-rate = 0.125\npartitions = 2\nmessage-loss = 0.5\ntrace = true"
        );
        string[] Sweep(string folder, params string[] environment)
        {
            var tool = Run($"sweep study.toml --out {folder} --json", environment);
            var files = Directory
                .GetFiles(Scratch[folder], "*", SearchOption.AllDirectories)
                .Where(file => Path.GetFileName(file) is not ("log.jsonl" or "workers.csv" or "runs.csv"));
            return
            [
                .. tool
                    .Output.Concat(files.Order().SelectMany(File.ReadLines))
                    .Select(line => Regex.Replace(line, "\"(seconds|written)\":[^,]*|finished, in [0-9.]+", "")),
            ];
        }

        Assert.Equal(Sweep("plain"), Sweep("other", StartupHook.Variable));
        AssertSameResults("plain", "other");
    }

    [Fact]
    public void The_result_folder_holds_every_measure_and_reads_the_same_in_any_locale()
    {
        Scratch.Write("star.txt", "# a star\nhub a\nhub b\nhub c\n");

        Run(
                "run --graph star.txt --problem nmax:L=1,b=61 --plant hub --mutation-rate 0 "
                    + "--runs 2 --arrivals --out out",
                StartupHook.Variable
            )
            .AwaitLog("writes \u22121,5");

        Assert.Equal(
            [
                "run,node,generation,source,kind",
                "0,hub,0,,initial",
                "0,a,1,hub,cloning",
                "0,b,1,hub,cloning",
                "0,c,1,hub,cloning",
            ],
            File.ReadLines(Scratch["out/arrivals.csv"]).Take(5)
        );
        Assert.Equal(
            ["run,optimum,generation,node,genome", $"0,0,0,hub,b{new string('1', 61)}"],
            File.ReadLines(Scratch["out/optima.csv"]).Take(2)
        );
        Assert.Equal(
            "1,1,30.5,30.5,1,1,0,0,0,false,false,0,8,,",
            File.ReadLines(Scratch["out/generations.csv"]).Last()
        );
        Assert.Equal("0.25", Table("out/generations.csv")[0]["optimal_share"]);
        Assert.Equal(
            [("0", "1", "hub"), ("1", "1", "hub")],
            Table("out/runs.csv").Select(row => (row["run"], row["fct"], row["n0"]))
        );
        Assert.Equal(
            1,
            JsonDocument
                .Parse(File.ReadAllText(Scratch["out/manifest.json"]))
                .RootElement.GetProperty("format_version")
                .GetInt32()
        );
    }

    [Fact]
    public void Akkas_logs_go_to_the_folder_as_JSON_and_to_the_console_only_by_verbosity()
    {
        Scratch.Write("loud.conf", "akka.loglevel = DEBUG\nakka.actor.debug.lifecycle = on");

        Tool loud = Run($"{Small} --akka-config loud.conf --verbosity debug --json"),
            quiet = Run($"{Small} --akka-config loud.conf --verbosity quiet --json --out out");

        Assert.Contains("Akka debug: ", loud.Log);
        Assert.Equal(loud.Digests, quiet.Digests);
        Assert.Equal("", quiet.Log);
        Assert.Contains(File.ReadLines(Scratch["out/log.jsonl"]), line =>
            JsonDocument.Parse(line).RootElement.TryGetProperty("LogSource", out _)
        );
    }

    /// <summary>
    /// Each setting gives the vectors another width, or takes them away. Those that mean nothing on a processor are
    /// harmless.
    /// </summary>
    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    [InlineData("DOTNET_EnableAVX2=0")]
    [InlineData("DOTNET_EnableAVX512=0")]
    [InlineData("DOTNET_MaxVectorTBitWidth=512")]
    public void Any_instruction_set_gives_the_references_runs(string variable)
    {
        string[] graphs =
        [
            "complete:n=75",
            "random:n=131",
            "scale-free:n=131",
            "ring:n=131",
            "small-world:n=131,r=0.1",
            "torus:width=13,height=9",
        ];
        string[] problems = ["onemax:b=67", "nmax:L=3,b=32", "nmax:L=5,b=13"];
        RunSettings[] cases =
        [
            .. Enumerable
                .Range(0, 2 * graphs.Length)
                .Select(index =>
                    Results.Settings(graphs[index / 2], problems[index % 3]) with
                    {
                        Alpha = index % 2 * -0.3m,
                        Generations = 150,
                        Partitions = index % 4 == 3 ? 1 : 7,
                    }
                ),
        ];
        var tables = cases.Select(
            (each, index) =>
                $"[[case]]\ngraph = '{each.Graph}'\nproblem = '{problems[index % 3]}'\nalpha = {each.Alpha}\n"
                + $"partitions = {each.Partitions}\n"
        );
        Scratch.Write("study.toml", $"runs = 1\ngenerations = 150\n{string.Concat(tables)}");

        var runs = Run("sweep study.toml --out out --json", variable).Runs;

        Assert.Equal(cases.Length, runs.Length);
        Assert.All(runs, (run, index) =>
        {
            var expected = Reference.Run(cases[index] with { Seed = run.GetProperty("seed").GetUInt64() });
            Assert.Equal(
                $"{expected.Digest} {expected.Fht} {expected.Fct} {expected.Optima}",
                $"{run.GetProperty("digest")} {run.GetProperty("fht")} {run.GetProperty("fct")} "
                    + $"{run.GetProperty("optima")}"
            );
        });
    }

    /// <summary>Tables III and IV of the paper, within the tolerances that <c>docs/paper.md</c> explains.</summary>
    [Theory]
    [InlineData("complete:n=10000", "onemax:b=320", 379.7, 427.2, 1)]
    [InlineData("random:n=10000,k=10", "nmax:L=10,b=32", 379.8, 432.3, 1.03)]
    [InlineData("small-world:n=10000,k=4,r=0.01", "nmax:L=10,b=32", 522.8, 733.8, 32.6)]
    public void The_means_of_100_runs_are_the_papers(
        string graph,
        string problem,
        double fht,
        double fct,
        double optima
    )
    {
        string[][] table = Array.ConvertAll(Run($"run --graph {graph} --problem {problem} --runs 100").Output, line =>
            line.Split("  ", StringSplitOptions.RemoveEmptyEntries)
        );
        double Mean(string measure) =>
            double.Parse(table.Single(row => row.FirstOrDefault() == measure)[1], CultureInfo.InvariantCulture);

        Assert.Equal(fht, Mean("FHT"), 0.04 * fht);
        Assert.Equal(fct, Mean("FCT"), 0.04 * fct);
        Assert.Equal(optima, Mean("Distinct optima"), Math.Max(0.1 * optima, 0.75));
    }
}
