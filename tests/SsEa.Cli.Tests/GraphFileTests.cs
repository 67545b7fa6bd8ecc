namespace SsEa.Cli.Tests;

public class GraphFileTests : ToolTest
{
    [Fact]
    public void An_export_measures_the_same_as_its_generator_and_is_not_overwritten_unasked()
    {
        const string Graph = "random:n=60,k=2,connect=false --graph-seed 5";

        Assert.Empty(Run($"graph export {Graph} out.gexf.gz").Log);

        IEnumerable<string> MeasuresOf(string graph) =>
            Run($"graph info {graph} --json")
                .Runs[0]
                .EnumerateObject()
                .Where(field => field.Name is not ("read_as" or "first_edges"))
                .Select(field => field.ToString());
        Assert.Equal(MeasuresOf(Graph), MeasuresOf("out.gexf.gz"));
        Assert.Contains("Add --overwrite", Start("graph export ring out.gexf.gz").AwaitExit(2).Log);
    }

    [Fact]
    public void The_flags_choose_both_formats_and_the_component_and_changes_are_logged()
    {
        Scratch.Write("in.graph", "a|b,c\nc,=d\nc,c\nx,y\n");
        Scratch.Write("out", "old");

        var tool = Run("graph export in.graph out --graph-format CSV --largest-component --format csv --overwrite");

        Assert.Equal("source,target\n'=d,c\na|b,c\n", File.ReadAllText(Scratch["out"]));
        Assert.Contains("Warning: Dropped 1 self-loop(s).\nWarning: Kept the largest of 2 components", tool.Log);
        Assert.Empty(tool.Output);
    }

    [Fact]
    public void A_node_that_was_planted_by_its_id_is_found_again_in_the_stored_largest_component()
    {
        Scratch.Write("net", "*Vertices 4\n1 \"Ann\"\n2 \"Bo\"\n3 \"Cy\"\n4 \"Di\"\n*Edges\n2 3\n3 4\n");
        Run("run --graph net --graph-format pajek --largest-component --plant 3 --problem onemax:b=50 --out out");
        File.Delete(Scratch["net"]);

        var replayed = Run("replay out --run 0 --out again --json").Runs[0];

        Assert.Equal((3, "Cy"), (replayed.GetProperty("nodes").GetInt32(), replayed.GetProperty("n0").GetString()));
    }
}
