using System.Text.Json;
using System.Xml.Linq;

namespace SsEa.Cli.Tests;

public class IslandTests : ToolTest
{
    private const string Islands =
        "run --graph random:n=1201,k=5 --problem nmax:L=6,b=9 --stop never --generations 3000 --trace "
        + "--exchange-every 7 --migration-share 0.5 --message-loss 0.2 --message-delay 9";

    [UnixFact]
    public void A_traced_island_run_repeats_exactly_through_a_killed_worker_a_killed_coordinator_and_a_resume()
    {
        Run($"{Islands} --threads 3 --out expected");
        var tool = Start($"{Islands} --local-workers 2 --checkpoint-every 10 --verbosity detailed --out out");
        int worker = Number(tool.AwaitLog(@"local-1 as process (\d+)"));
        tool.AwaitLog("has a checkpoint at generation 200");

        Tool.Signal("KILL", worker);
        tool.AwaitLog("recovers from generation [1-9][0-9]* with partitions 0-7 on local-2");
        tool.AwaitLog("has a checkpoint");
        tool.Kill();
        var resumed = Run("resume out --partitions 3 --checkpoint-every 1000");

        resumed.AwaitLog("keep the partitions that their settings have");
        resumed.AwaitLog("resumes from generation [1-9][0-9]* with partitions 0-7");
        AssertSameResults("expected", "out");
        Assert.True(File.Exists(Scratch["out/traces/run-0/sizes.csv"]));
    }

    [Fact]
    public void Migrants_on_workers_are_those_of_one_process_and_a_chain_shows_each_migration()
    {
        const string Relay =
            "run --graph complete:n=20 --problem onemax:b=64 --plant 0 --mutation-rate 0 --partitions 4 "
            + "--migration best --migration-topology one-way-ring --island-speeds 1,0.5 --keep-islands --trace";
        Run($"{Relay} --out expected");

        Run($"{Relay} --local-workers 2 --out out");

        AssertSameResults("expected", "out");
        string last = Table("out/traces/run-0/arrivals.csv").First(row => row["partition"] == "3")["node"];
        Assert.Equal(Table("expected/islands.csv"), Table("out/islands.csv"));
        Assert.Equal(
            ["4", "2", "4", "2"],
            Table("out/islands.csv").Where(row => row["generation"] == "4").Select(row => row["island_generation"])
        );
        Assert.Equal(
            ["0 to 1 after 0", "1 to 2 after 1", "2 to 3 after 2"],
            from step in Run($"trace out --json --node {last}").Runs[0].GetProperty("chain").EnumerateArray()
            let message = step.GetProperty("message")
            where
                message.ValueKind == System.Text.Json.JsonValueKind.Object
                && step.GetProperty("kind").GetString() == "migration"
            select string.Join(
                ' ',
                message.GetProperty("from"),
                "to",
                message.GetProperty("to"),
                "after",
                message.GetProperty("generation")
            )
        );
    }

    [Fact]
    public void A_traced_study_that_leaves_its_layout_open_can_be_extended()
    {
        Scratch.Write("study.toml", "runs = 1\ngraph = 'ring:n=40'\nproblem = 'onemax:b=20'\ntrace = true");
        string first = Run("sweep study.toml --out out --json").Digests[0];

        Assert.Equal(first, Run("sweep study.toml --out out --json --runs 2").Digests[0]);
        Assert.True(File.Exists(Scratch["out/traces/run-1/sizes.csv"]));
    }

    [Fact]
    public void A_studys_run_is_replayed_with_a_trace_without_its_files_and_a_wrong_digest_is_noticed()
    {
        Scratch.Write("parts", string.Concat(Enumerable.Range(0, 60).Select(node => $"{node % 3}\n")));
        Scratch.Write(
            "study.toml",
            "runs = 2\ngraph = 'ring:n=60'\nproblem = 'nmax:L=2,b=9'\npartitioner = 'parts'\nexchange-every = "
                + "[1, 4, 'never']"
        );
        var stored = Run("sweep study.toml --out study --json").Runs[4];
        File.Delete(Scratch["parts"]);

        var replay = Run("replay study --run 4 --out again --json --ancestry");
        var summary = Assert.Single(Run("trace again --json --export tree.gexf").Runs);

        replay.AwaitLog("The digest matches");
        string[] fields = ["run", "digest", "bytes"];
        Assert.Equal(
            fields.Select(field => $"{stored.GetProperty(field)}"),
            fields.Select(field => $"{replay.Runs[0].GetProperty(field)}")
        );
        Assert.Equal(stored.GetProperty("bytes").GetInt64(), Sum(summary.GetProperty("links"), "bytes"));
        var tree = XDocument
            .Load(Scratch["tree.gexf"])
            .Descendants()
            .Where(element => element.Name.LocalName == "edge");
        Assert.Equal(
            Table("again/traces/run-4/arrivals.csv")
                .Where(row => row["kind"] == "cloning")
                .Select(row => $"{row["source"]} {row["node"]}")
                .Order(),
            tree.Select(arc => $"{arc.Attribute("source")!.Value} {arc.Attribute("target")!.Value}").Order()
        );
        Assert.Equal(60, Sum(summary.GetProperty("optima"), "arrivals"));

        Scratch.Write(
            "study/runs.csv",
            File.ReadAllText(Scratch["study/runs.csv"])
                .Replace(replay.Digests[0], new string('0', 32), StringComparison.Ordinal)
        );
        Start("replay study --run 4 --out wrong").AwaitExit(1).AwaitLog("the stored run's is 0{32}");
        Start("replay study --run 4 --out ./study/ --overwrite").AwaitExit(2).AwaitLog("must be another folder");

        static long Sum(JsonElement list, string field) =>
            list.EnumerateArray().Sum(each => each.GetProperty(field).GetInt64());
    }
}
