using System.Diagnostics;
using System.Text.RegularExpressions;
using SsEa.Graphs;
using SsEa.Studies;

namespace SsEa.Cli.Tests;

public class OwnCodeTests : ToolTest
{
    private const string Scored = "run --graph torus:width=8,height=8 --problem scorer:b=40,optimum=40 --partitions 2";

    private static readonly string Plugin = Path.Combine(AppContext.BaseDirectory, "MyProblems.dll");
    private static readonly string Docs = Path.Combine(AppContext.BaseDirectory, "Docs");

    [Fact]
    public async Task The_library_does_a_traced_study_of_its_own_problem_on_the_tools_workers()
    {
        var log = new LogLines();
        await using var cluster = new Simulator(
            new SimulatorOptions
            {
                Listen = "127.0.0.1:0",
                Workers = 2,
                Plugins = [typeof(MyProblems.RoyalRoad).Assembly],
                Logger = log.Logger,
            }
        );
        Start($"worker --join {cluster.JoinAddress} --threads 1 --name a --plugin \"{Plugin}\"");
        Start($"worker --join {cluster.JoinAddress} --threads 1 --name b --plugin \"{Plugin}\"");
        var graph = GraphSource.FromEdges(40, Enumerable.Range(1, 39).Select(node => (node, node / 2)), "tree");
        var settings = new RunSettings(graph, cluster.ParseProblem("RoyalRoad:blocks=1"))
        {
            Generations = 60,
            Partitions = 4,
            IsTraced = true,
        };

        var results = await cluster.RunStudyAsync([settings], runs: 1, Scratch["out"]);
        var again = await cluster.StreamAsync([results.RequestOf(0)]).SingleAsync();

        Assert.Equal(["a", "b"], results.ReadTable("workers").Select(row => row.Text("worker")).Order());
        Assert.NotEmpty(results.ReadTrace(0, "messages"));
        Assert.Equal(
            [again.Result.Digest],
            Run($"replay out --run 0 --out replay --json --plugin \"{Plugin}\"").Digests
        );
        Assert.Contains("Worker a joined", log.Text);
        Assert.DoesNotContain("does not know the message", log.Text);
        await Assert.ThrowsAsync<InputException>(() =>
            cluster.RunAsync(settings with { Problem = new MyProblems.RoyalRoad(), IsTraced = false })
        );
    }

    [Fact]
    public void The_pages_show_their_examples_as_they_are_and_the_library_examples_run()
    {
        string pages = string.Concat(Directory.GetFiles(Docs, "*.md").Select(File.ReadAllText))
            .ReplaceLineEndings("\n");
        string[] shown =
        [
            .. Regex
                .Matches(pages, "```(?:csharp|python)\n(.*?)```", RegexOptions.Singleline)
                .Select(block => block.Groups[1].Value),
        ];
        var files = Directory.GetFiles(Path.Combine(Docs, "examples"), "*", SearchOption.AllDirectories);

        (string Output, string Log) RunExample(string program)
        {
            var start = new ProcessStartInfo(Tool.Dotnet, [Path.Combine(AppContext.BaseDirectory, program)])
            {
                WorkingDirectory = Scratch["."],
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            using var example = Process.Start(start)!;
            return (example.StandardOutput.ReadToEnd().ReplaceLineEndings("\n"), example.StandardError.ReadToEnd());
        }

        var library = RunExample("Library.dll");

        Assert.Equal(files.Select(file => File.ReadAllText(file).ReplaceLineEndings("\n")).Order(), shown.Order());
        Assert.Matches(@"^(Run [0-3]: FHT \d+, FCT \d+\r?\n){4}$", library.Output);
        Assert.Contains("3: 40", library.Log);
        Assert.Matches(
            @"^(Case [01]: FCT \d+\n){4}Run 1 sent [1-9]\d* messages.\n(Run 17 with crossover \w+: FCT \d+\n){2}$",
            RunExample("Study.dll").Output
        );
    }

    [Fact]
    public void A_plugin_runs_on_workers_and_its_results_open_without_it_but_nothing_stored_can_load_it()
    {
        Scratch.Write(
            "study.toml",
            "graph = 'ring:n=80'\nruns = 2\npartitions = 2\nproblem = { name = 'RoyalRoad', blocks = [1, 2] }"
        );
        Start("sweep study.toml --out out").AwaitExit(2).AwaitLog("Unknown problem 'RoyalRoad'");

        var swept = Run($"sweep study.toml --out out --json --local-workers 2 --plugin \"{Plugin}\"");
        var single = Run(
            "run --graph ring:n=80 --problem royalroad:blocks=2 --json --seed "
                + $"{swept.Runs[1].GetProperty("seed")} --plugin \"{Plugin}\""
        );

        Assert.Equal((swept.Digests[1], 2), (single.Digests[0], single.Runs[0].GetProperty("best_fitness").GetInt32()));
        Run("export out --format ioh --out ioh");
        Start("replay out --run 1 --out again").AwaitExit(2).AwaitLog("needs --plugin FILE on the command line");
    }

    [PythonFact]
    public void A_scorer_gives_the_built_in_run_on_workers_that_were_each_given_it_and_on_no_other()
    {
        string scorer = $"--scorer \"python3 '{Path.Combine(Docs, "examples", "scorer.py")}'\"";
        var expected = Run("run --graph torus:width=8,height=8 --problem onemax:b=40 --json");
        var tool = Start($"{Scored} --listen 127.0.0.1:0 --scorer \"touch ran\" --worker-wait 0 --out out");
        var unwilling = Start($"{tool.AwaitLog(@"ssea (worker --join \S+)")} --name unwilling");

        tool.AwaitExit(1).AwaitLog("on unwilling failed: .* needs --scorer COMMAND");
        unwilling.Kill();

        Assert.False(File.Exists(Scratch["ran"]));
        Assert.Equal(expected.Digests, Run($"resume out --json --local-workers 2 {scorer}").Digests);
    }

    [PythonFact]
    public void Workers_without_the_code_with_other_code_or_with_too_little_memory_are_set_aside_once_each()
    {
        Scratch.Write(
            "study.toml",
            "graph = 'ring:n=20'\nruns = 10\ngenerations = 20\nproblem = { name = 'scorer', b = [8, 9, 10, 11] }"
        );
        string example = File.ReadAllText(Path.Combine(Docs, "examples", "scorer.py"));
        Scratch.Write("right.py", example);
        Scratch.Write("other.py", example.Replace("\"1\"", "\"0\"", StringComparison.Ordinal));
        const string Right = "--scorer \"python3 right.py\"";
        Run($"sweep study.toml --out expected {Right}");

        var tool = Start($"sweep study.toml --out out --listen 127.0.0.1:0 {Right}");
        string join = $"{tool.AwaitLog(@"ssea (worker --join \S+)")} --threads 1 --name";
        foreach (
            var (name, options, reason) in new[]
            {
                ("lacking", "", "needs --scorer COMMAND"),
                ("broken", "--scorer \"python3 missing.py\"", "exited with code 2"),
                ("other", "--scorer \"python3 other.py\"", "answers differently than the coordinator's"),
            }
        )
        {
            Start($"{join} {name} {options}");
            tool.AwaitLog($"Worker {name} is set aside.*{reason}");
        }

        Start($"{join} small {Right}", environment: ["DOTNET_GCHeapHardLimit=0x1800000"]);
        tool.AwaitLog("Worker small joined");
        Start($"{join} good {Right}");

        Assert.Equal(4, Regex.Count(tool.AwaitExit().Log, "is set aside"));
        AssertSameResults("expected", "out");
        Assert.All(Table("out/workers.csv"), row => Assert.Equal("good", row["worker"]));
    }

    [PythonFact]
    public void A_worker_ends_its_scorers_input_after_each_job_and_other_code_cannot_add_runs()
    {
        void WriteScorer(int factor) =>
            Scratch.Write(
                "scorer.py",
                $"""
                import sys
                for line in sys.stdin: print({factor} * line.count("1") if line.strip() else "", flush=True)
                print("done", file=open("ends", "a"))
                """
            );
        const string Options = "--scorer \"python3 scorer.py\"";
        const string Job = $"run --graph ring:n=20 --problem scorer:b=4 --generations 60 --json {Options}";
        WriteScorer(1);
        var first = Start($"{Job} --listen 127.0.0.1:0 --out out");
        string address = first.AwaitLog(@"ssea worker --join (\S+)");
        var worker = Start($"worker --join {address} --threads 1 {Options}");
        first.AwaitExit();
        worker.AwaitLog("The job is over");

        WriteScorer(10);
        var second = Run($"{Job} --listen {address}");

        Assert.Equal(
            [4, 40],
            [.. new[] { first, second }.Select(job => job.Runs[0].GetProperty("best_fitness").GetInt32())]
        );
        Assert.StartsWith("done", File.ReadAllText(Scratch["ends"]));
        string manifest = File.ReadAllText(Scratch["out/manifest.json"]);
        Scratch.Write("out/manifest.json", manifest.Replace("\"runs\": 1", "\"runs\": 2", StringComparison.Ordinal));
        Start($"resume out --checkpoint-every 1 {Options}").AwaitExit(1).AwaitLog("gave two answers for one genome");
        WriteScorer(1);
        Assert.Equal(2, Run($"resume out --json {Options}").Digests.Length);
    }

    [PythonFact]
    public void A_scorer_that_fails_gives_the_cause_and_the_run_resumes_with_the_same_scorer_alone()
    {
        Scratch.Write(
            "scorer.py",
            """
            import sys, time
            for count, line in enumerate(sys.stdin):
                genome, fault = line.strip(), sys.argv[1] if count == 400 else ""
                if fault == "crash": raise KeyError("no luck")
                if fault == "hang": time.sleep(1000)
                if fault in ("nan", "1"): print(fault)
                print(genome.count("1") * (2 if sys.argv[1] == "other" else 1) if genome else "", flush=not genome)
            """
        );
        var expected = Run("run --graph torus:width=8,height=8 --problem onemax:b=40 --json");
        Tool Resume(string fault) =>
            Start(
                "resume out --json --threads 1 --scorer \"python3 scorer.py "
                    + $"{fault}\"{(fault == "hang" ? " --scorer-timeout 2" : "")}"
            );

        Start($"{Scored} --checkpoint-every 2 --threads 1 --out out --scorer \"python3 scorer.py crash\"")
            .AwaitExit(1)
            .AwaitLog("exited with code 1 .*KeyError: 'no luck'.* Continue with: ssea resume out");
        Resume("nan").AwaitExit(1).AwaitLog("answered 'nan' for the genome '[01]{40}'|not 'nan'");
        Resume("1").AwaitExit(1).AwaitLog("must answer the empty line");
        Resume("hang").AwaitExit(1).AwaitLog("gave no answer for 2 s");
        Resume("other").AwaitExit(1).AwaitLog("gave two answers for one genome");

        Assert.Equal(expected.Digests, Resume("none").AwaitExit().Digests);
    }
}
