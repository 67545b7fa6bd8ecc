using System.Globalization;
using SsEa.Studies;
using SsEa.Topologies;

namespace SsEa.Cli.Tests;

/// <summary>A file's arcs and weights, and the learned ones, through the tool.</summary>
public class WeightTests : ToolTest
{
    private const string Model =
        "run --graph net.csv --directed --edge-weights --graph-columns from,to,flow --problem "
        + "nmax:L=4,b=9 --alpha 0.2 --generations 12 --runs 2 --keep-weights";

    private static readonly string Plugin = $"--plugin \"{Path.Combine(AppContext.BaseDirectory, "MyOperators.dll")}\"";

    public WeightTests() =>
        Scratch.Write(
            "net.csv",
            "year,from,to,flow\n"
                + string.Concat(
                    from node in Enumerable.Range(0, 30)
                    from step in (int[])[1, 7]
                    select $"2020,=n{node},=n{(node + step) % 30},{1 + (node * step % 4)}\n"
                )
        );

    [Fact]
    public void The_last_weights_are_the_same_on_workers_agree_with_the_measures_and_read_back_as_a_graph()
    {
        Run($"{Model} --out alone --partitions 1");
        Run($"{Model} --out spread --partitions 5 --local-workers 2 --checkpoint-every 5");
        File.Delete(Scratch["net.csv"]);
        Run("report alone");
        Run("replay spread --run 1 --out again");
        Run("graph export spread learned.graphml --run 1");
        Start("graph export spread other.gml --run 2").AwaitExit(2).AwaitLog("no finished run 2 with its weights");

        AssertSameResults("alone", "spread");
        Assert.Equal(File.ReadAllText(Scratch["alone/weights.csv"]), File.ReadAllText(Scratch["spread/weights.csv"]));
        var rows = Table("alone/weights.csv").Where(row => row["run"] == "1").ToList();
        double[] weights = [.. rows.Select(row => Real(row["weight"]))];
        var last = Table("alone/generations.csv")[^1];
        Assert.Equal(["run", "node", "neighbour", "weight"], rows[0].Keys);
        Assert.Equal(60, rows.Count);
        Assert.Equal(weights.Average(), Real(last["mean_weight"]), 1e-12);
        Assert.Equal(weights.Count(weight => weight == 0) / 60.0, Real(last["zero_weight_share"]));
        Assert.InRange(Real(last["zero_weight_share"]), 0.01, 0.99);
        Assert.Contains("Share of arcs with weight 0", File.ReadAllText(Scratch["alone/figures/figure-curves.svg"]));

        var learned = Network.Read(Scratch["learned.graphml"], new() { Directed = true, EdgeWeights = true });
        Assert.Equal(weights, learned.Graph.Weights);
        Assert.Equal(
            rows.Select(row => row["neighbour"]),
            learned.Graph.Arcs.Select(node => $"'{learned.NameOf(node)}")
        );
    }

    [Fact]
    public void A_study_sweeps_the_readings_and_a_plugins_rule_and_keeps_the_weights_of_each()
    {
        Scratch.Write(
            "study.toml",
            """
            graph = "net.csv"
            graph-columns = "2,3,4"
            directed = [false, true]
            edge-weights = true
            problem = "nmax:L=4,b=9"
            alpha = 0.25
            weight-rule = ["difference", { name = "Forgetting", rate = [0, 0.5] }]
            generations = 15
            runs = 1
            keep-weights = true
            trace = true
            """
        );

        Run($"sweep study.toml --out study --local-workers 2 {Plugin}");

        var results = StoredResults.Read(Scratch["study"]);
        Assert.Equal(3, results.Cases.Count(each => each.Graph is { IsDirected: true, HasWeights: true }));
        Assert.Equal(
            [60, 60, 60, 120, 120, 120],
            results.ReadTable("weights").CountBy(row => row.Text("run")!).Select(run => run.Value).Order()
        );
        Assert.Contains("directed=true", File.ReadAllText(Scratch["study/cases.csv"]));
        Assert.Equal(
            Run("run --graph net.csv --alpha 0.25 --generations 15 --json").Digests,
            Run(
                $"run --graph net.csv --alpha 0.25 --generations 15 --json --weight-rule Forgetting:rate=0 {Plugin}"
            ).Digests
        );
    }

    [Fact]
    public void Islands_keep_the_arcs_that_they_have_not_cut_and_a_users_own_weights_csv_is_safe()
    {
        const string Islands =
            "run --graph ring:n=12,k=2 --problem onemax:b=9 --partitions 3 --migration best --out out";
        Directory.CreateDirectory(Scratch["out"]);
        Scratch.Write("out/weights.csv", "item,kg\n");

        Run(Islands);
        Start($"{Islands} --overwrite --keep-weights").AwaitExit(2).AwaitLog("weights.csv that SsEa did not write");
        File.Move(Scratch["out/weights.csv"], Scratch["mine.csv"]);
        Run($"{Islands} --overwrite --keep-weights");
        Run("graph export out islands.csv");

        Assert.Equal("item,kg\n", File.ReadAllText(Scratch["mine.csv"]));
        Assert.Equal(Enumerable.Repeat("1", 18), Table("islands.csv").Select(row => row["weight"]));
        Assert.All(Table("out/generations.csv"), row => Assert.Empty(row["mean_weight"]));
    }

    [Fact]
    public void Graph_info_says_how_it_read_the_file_and_shows_its_first_edges()
    {
        const string Info = "graph info net.csv --directed --edge-weights --graph-columns to,from,flow";

        string[] lines = Run(Info).Output;
        var json = Run($"{Info} --json").Runs[0];

        Assert.Contains("Arcs                 60", lines);
        Assert.Contains("In-degree            2 to 2, mean 2", lines);
        Assert.Contains(
            "nodes in columns 3 ('to') and 2 ('from'); weights in column 4 ('flow')",
            json.GetProperty("read_as").GetString()
        );
        Assert.Contains("First edges          '=n1' -> '=n0', weight 1", lines);
        Assert.Equal("=n7", json.GetProperty("first_edges")[1].GetProperty("source").GetString());
    }

    [Fact]
    public void A_stored_network_of_version_2_replays_with_its_arcs_and_weights()
    {
        Scratch.CopyFrom(Path.Combine(AppContext.BaseDirectory, "Fixtures", "network-2"));

        Run("replay stored --run 0 --out again");

        AssertSameResults("stored", "again", isTracedAnew: true);
        Assert.Equal(Table("stored/weights.csv"), Table("again/weights.csv"));
    }

    private static double Real(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
