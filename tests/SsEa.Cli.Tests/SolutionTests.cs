using System.Text.Json.Nodes;

namespace SsEa.Cli.Tests;

/// <summary>A researcher's own experiment, from the command line.</summary>
public class SolutionTests : ToolTest
{
    private const string Small = "run --graph torus:width=6,height=6";

    private static readonly string Examples = Path.Combine(AppContext.BaseDirectory, "Docs", "examples");
    private static readonly string Operators =
        $"--plugin \"{Path.Combine(AppContext.BaseDirectory, "MyOperators.dll")}\"";

    /// <summary>Trying all 4,096 packings gives this one.</summary>
    [PythonFact]
    public void The_tutorials_knapsack_gives_its_best_packing()
    {
        var tool = Run(
            "run --graph torus:width=10,height=10 --problem scorer:b=12 --stall 50 --keep-population --out "
                + $"out --scorer \"python3 '{Examples}/knapsack.py'\""
        );

        Assert.Contains("110100100011", tool.Output);
        Assert.Equal(
            ("370", "b110100100011"),
            (Table("out/runs.csv")[0]["best_fitness"], Table("out/runs.csv")[0]["best_genome"])
        );
        Assert.NotEqual("0", Table("out/generations.csv")[0]["infeasible_share"]);
        Assert.DoesNotContain("Warning", tool.Log);
    }

    [PythonFact]
    public void A_scorer_of_reals_or_permutations_can_be_minimised_and_a_wrong_optimum_or_noise_is_warned_of()
    {
        Scratch.Write(
            "s.py",
            """
            import random, sys
            for line in sys.stdin:
                genes = [float(gene) for gene in line.split()]
                cost = sum(x * x * (i + 1) for i, x in enumerate(genes)) + random.random() * int(sys.argv[1])
                print(cost if genes else "", flush=not genes)
            """
        );
        Tool Scored(string problem, int noise) =>
            Run(
                $"{Small} --problem scorer:{problem} --minimize --stop never --generations 60 --json --scorer "
                    + $"\"python3 s.py {noise}\""
            );

        var reals = Scored("d=2,lower=1,upper=4,optimum=5", noise: 0);
        var order = Scored("permutation=4", noise: 0);

        Assert.Equal(
            ("1 1", "3 2 1 0"),
            (reals.Runs[0].GetProperty("best_genome").GetString(), order.Runs[0].GetProperty("best_genome").GetString())
        );
        Assert.Contains("reached the fitness 3, which beats the problem's optimum of 5", reals.Log);
        Assert.DoesNotContain("Warning", order.Log);
        Assert.Contains("gave two answers for one genome", Scored("permutation=4", noise: 1).Log);
    }

    [Fact]
    public void A_population_is_the_same_from_any_layout_and_starts_further_runs_without_its_file()
    {
        const string Model = "run --graph small-world:n=1500,r=0.2 --problem rastrigin --runs 2 --keep-population";
        var first = Run($"{Model} --generations 5 --partitions 1 --out first --json");
        Run($"{Model} --generations 5 --partitions 5 --partitioner random --local-workers 2 --out cut");

        var second = Run($"{Model} --generations 0 --partitions 3 --start first/population.csv --out second --json");

        Assert.Equal(3000, Table("first/population.csv").Length);
        Assert.All(["cut", "second"], folder =>
            Assert.Equal(
                File.ReadAllText(Scratch["first/population.csv"]),
                File.ReadAllText(Scratch[$"{folder}/population.csv"])
            )
        );
        Assert.Equal(first.Digests, second.Digests);
        Assert.False(Directory.Exists(Scratch["cut/checkpoints"]));
        Directory.Delete(Scratch["first"], recursive: true);
        Assert.Equal([second.Digests[1]], Run("replay second --run 1 --out again --json").Digests);
    }

    [Fact]
    public void A_tour_is_written_in_its_fields_form_and_read_back()
    {
        Scratch.Write(
            "line.tsp",
            "DIMENSION: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
                + $"{string.Concat(Enumerable.Range(1, 9).Select(city => $"{city} {city * 4 % 9} 0\n"))}"
        );
        Run($"{Small} --problem tsp:file=line.tsp --crossover order --generations 80 --out out");

        Run("export out --format solutions --out tours");
        Run("export out --out ioh");

        var again = Run($"{Small} --problem tsp:file=line.tsp --generations 0 --start tours/run-0.tour --json").Runs[0];
        var index = JsonNode.Parse(
            File.ReadAllText(Directory.GetFiles(Scratch["ioh"], "*.json", SearchOption.AllDirectories).Single())
        )!;
        var best = index["scenarios"]![0]!["runs"]![0]!["best"]!;
        Assert.Equal(
            (16, Table("out/runs.csv")[0]["best_genome"]),
            (again.GetProperty("best_fitness").GetInt32(), again.GetProperty("best_genome").GetString())
        );
        Assert.Equal(
            (false, 16, Table("out/runs.csv")[0]["best_genome"]),
            ((bool)index["maximization"]!, (int)best["y"]!, string.Join(' ', best["x"]!.AsArray()))
        );
    }

    [Theory]
    [InlineData("p wcnf 2 3 9\n9 1 2 0\n3 -1 0\n5 -2 0\n", "o 3\ns SATISFIABLE\nv 1 -2 0\n")]
    [InlineData("h 1 2 0\n5 -2 0\n", "o 0\ns OPTIMUM FOUND\nv 10\n")]
    public void An_assignment_is_written_as_a_solver_would(string formula, string expected)
    {
        Scratch.Write("f.wcnf", formula);
        Run($"{Small} --problem maxsat:file=f.wcnf --generations 5 --trace --out out");

        Run("export out --format solutions --out answers");

        Assert.Equal(expected, File.ReadAllText(Scratch["answers/run-0.sol"]));
        Assert.Equal(
            expected[2] == '0' ? "optimum" : "best",
            Run("trace out --json").Runs[0].GetProperty("follows").GetString()
        );
    }

    [Fact]
    public void The_example_operator_is_swept_on_workers_and_gives_the_same_bits_in_a_replay()
    {
        Scratch.Write(
            "study.toml",
            "graph = 'ring:n=60'\nproblem = 'sphere:d=3'\ngenerations = 40\npartitions = 2\n"
                + "mutation = { name = 'Creep', step = [0.01, 0.1] }"
        );

        var swept = Run($"sweep study.toml --out out --json --local-workers 2 {Operators}");

        Assert.Equal(
            ["step=0.01", "step=0.1"],
            File.ReadLines(Scratch["out/cases.csv"])
                .Skip(1)
                .Select(row =>
                    row.Split(',')
                        .Single(cell => cell.StartsWith("step=", StringComparison.Ordinal) && !cell.EndsWith('"'))
                )
        );
        Assert.Equal(
            [swept.Digests[1]],
            Run($"replay out --run 1 --out again --partitions 5 --json {Operators}").Digests
        );
        Assert.Contains("follows the genomes of the best fitness", string.Concat(Run("trace again").Output));
        Start("replay out --run 1 --out lacking")
            .AwaitExit(2)
            .AwaitLog("The mutation 'MyOperators.Creep:step=0.1' needs --plugin FILE");
        Assert.Contains("step=0.01", string.Concat(Run($"list {Operators}").Output));
    }

    [Fact]
    public void The_manuals_migration_policy_gives_the_same_run_on_workers()
    {
        string model = $"run --graph ring:n=80 --problem onemax:b=70 --migration Crowding --arrivals {Operators}";
        Run($"{model} --out expected");

        Run($"{model} --local-workers 2 --out out");

        AssertSameResults("expected", "out");
        Assert.Contains(Table("out/arrivals.csv"), row => row["kind"] == "migration");
    }

    /// <summary>The limit is too short for the run on any machine, and stopping it must not change it.</summary>
    [Fact]
    public void A_time_limit_suspends_a_job_and_resuming_ends_in_the_same_bits()
    {
        string model =
            "run --graph ring:n=300 --problem sphere:d=5 --mutation Creep --update random-sweep "
            + $"--generations 20000 --stop never --keep-population {Operators}";
        Run($"{model} --out expected");

        var tool = Start($"{model} --out out --time-limit 0.2s").AwaitExit(130);

        Assert.Matches("(?s)The time limit has passed.*Continue with: ssea resume out --plugin", tool.Log);
        Run($"resume out --time-limit 1h {Operators}");
        AssertSameResults("expected", "out");
    }

    [Theory]
    [InlineData("--time-limit 5m")]
    [InlineData("--keep-population")]
    public void What_needs_a_folder_is_refused_without_one(string option) =>
        Start($"{Small} {option}").AwaitExit(2).AwaitLog("needs --out DIR");

    [Fact]
    public void A_limit_on_generations_that_cuts_the_evaluations_short_is_warned_of_once() =>
        Assert.Single(Run($"{Small} --generations 3 --max-evaluations 1e4 --runs 3").Log.Split('\n'), line =>
            line.Contains("only 144 of its 10000")
        );

    [Fact]
    public void A_trace_from_before_best_genomes_were_followed_still_opens()
    {
        Run($"{Small} --problem nk:N=20,epistasis=random --generations 9 --trace --out out");
        string sizes = Scratch["out/traces/run-0/sizes.csv"];
        File.WriteAllText(sizes, string.Concat(File.ReadAllLines(sizes)[..^1].Select(line => line + "\n")));
        File.Delete(Scratch["out/traces/run-0/best.csv"]);

        Assert.Contains("No node became optimal.", Run("trace out").Output);
    }

    [PythonFact]
    public void A_best_fitness_that_was_a_fluke_is_warned_of()
    {
        Scratch.Write(
            "s.py",
            """
            import sys
            for count, line in enumerate(sys.stdin):
                print((99 if count == 123 else line.count("1")) if line.strip() else "", flush=not line.strip())
            """
        );

        Assert.Contains(
            "two answers for one genome: 99 and then",
            Run("run --graph ring:n=400 --problem scorer:b=20 --generations 1 --scorer \"python3 s.py\"").Log
        );
    }

    [PythonFact]
    public void Runs_without_a_feasible_genome_are_counted_and_left_out()
    {
        Scratch.Write(
            "s.py",
            """
            import sys
            for line in sys.stdin:
                print((1 if len(line) < 9 else "-inf") if line.strip() else "", flush=not line.strip())
            """
        );
        Scratch.Write("s.toml", "graph = 'ring:n=9'\nruns = 2\nstall = 2\nproblem = { name = 'scorer', b = [4, 20] }");

        var tool = Run("sweep s.toml --out out --scorer \"python3 s.py\"");

        Assert.Contains(tool.Output, line => line.EndsWith("- (0 of 2)", StringComparison.Ordinal));
        Assert.Equal(["2", "0"], Table("out/figures/table-measures.csv").Select(row => row["feasible"]));
        Assert.Contains("Wrote 2 run(s)", Run("export out --out ioh").Log);
        Assert.Single(
            JsonNode.Parse(
                File.ReadAllText(Directory.GetFiles(Scratch["ioh"], "*.json", SearchOption.AllDirectories).Single())
            )!["scenarios"]!.AsArray()
        );
    }
}
