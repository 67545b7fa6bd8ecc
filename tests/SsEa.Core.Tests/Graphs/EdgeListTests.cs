using System.Text;
using SsEa.Graphs;
using SsEa.Graphs.Files;

namespace SsEa.Core.Tests.Graphs;

public sealed class EdgeListTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("2 10\n10 7\n")]
    [InlineData("7 10\n10 2")]
    [InlineData("# Nodes: 3\r\n# FromNodeId\tToNodeId\r\n2\t10\r\n10\t7\r\n")]
    [InlineData("2 10\r10 7\r")]
    [InlineData("% sym unweighted\n\n  2   10 \n\n10\t7\t\n")]
    [InlineData("2 10 0.5 1041379200\n10 7 -1e3 1041379201\n")]
    [InlineData("2 10 {'weight': 4}\n10 7 {}\n")]
    [InlineData("2 10 # a remark\n10 7\n")]
    [InlineData("Source,Target,Type\n2, 10,Undirected\n\"10\",\"7\",Undirected\n,,\n")]
    [InlineData("2;10;0,5\n10;7;1,5\n")]
    [InlineData("2 10\n10 2\n2 10\n7 7\n10 7\n")]
    [InlineData("\uFEFF2 10\n\uFEFF10 7\n")]
    public void Ordinary_forms_of_one_list_give_one_graph(string text) =>
        Assert.Equal("2-10 7-10", Describe(Read(text)));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void A_byte_order_mark_decides_the_encoding(string encoding)
    {
        File.WriteAllText(_scratch["g.txt"], "Zürich Genève\n", Encoding.GetEncoding(encoding));

        Assert.Equal("Genève-Zürich", Describe((Network)GraphSource.Parse(_scratch["g.txt"])));
    }

    [Theory]
    [InlineData("New York\tSan José\nSan José\tC#\n", "C#-San José New York-San José")]
    [InlineData("01 1\n1 -3\n", "-3-1 01-1")]
    [InlineData("a \"#b\"\nc a\n", "#b-a a-c")]
    public void Names_stay_as_they_are_written(string text, string expected) =>
        Assert.Equal(expected, Describe(Read(text)));

    [Fact]
    public void A_line_that_straddles_the_buffer_is_read_whole()
    {
        var network = Read(string.Concat(Enumerable.Range(0, 40_000).Select(node => $"{node} {node + 1}\r\n")));

        Assert.Equal((40_001, 40_000L, 0), (network.Nodes, network.Graph.Edges, network.Notes.Count));
    }

    [Theory]
    [InlineData("3.0")]
    [InlineData("03")]
    [InlineData("3e+00")]
    public void Two_spellings_of_one_number_are_pointed_out(string name)
    {
        Assert.Contains($"'{name}' is not the node", Assert.Single(Read($"3 1\n1 {name}\n").Notes));
        Assert.Empty(Read($"2 1\n1 {name}\n").Notes);
    }

    [Fact]
    public void What_reading_changes_is_said_and_a_node_with_only_a_loop_stays()
    {
        var network = Read("1 2 5\n2 1 5\n9 9 5\n");

        Assert.Equal(["1", "2", "9"], network.Names);
        Assert.Collection(
            network.Notes,
            note => Assert.StartsWith("Ignored the columns after the second", note),
            note => Assert.Equal("Dropped 1 self-loop(s).", note),
            note => Assert.StartsWith("Merged 1 repeated", note),
            note => Assert.StartsWith("The graph is disconnected: 2 components, the largest with 2 of 3", note)
        );
    }

    [Theory]
    [InlineData("", "holds no edges")]
    [InlineData("# only a comment\n\n", "holds no edges")]
    [InlineData("1 2\n3\n", "line 2: expected 2 columns")]
    [InlineData("1 2 3\n2 1\n", "line 2: expected 3 columns")]
    [InlineData("34\n1 2\n", "line 1: expected two node names")]
    [InlineData("My own network\n1 2\n", "line 1: expected two node names and then only numbers")]
    [InlineData("left right\n1 2\n2 3\n", "'left right' looks like a header")]
    [InlineData("1 2 0,5\n", "line 1: '1 2 0' could be one name or several")]
    [InlineData("a #b\n#b c\n", "line 1: the name '#b' would make a comment")]
    [InlineData("(1, 2),\n(2, 3)\n", "line 1: expected two node names without brackets")]
    [InlineData("0 1 1\n1 0 0\n1 0 0\n", "looks like an adjacency matrix")]
    [InlineData("1,,2\n", "line 1: '' is not a node name")]
    [InlineData("\"a b\" c\n", "line 1: '\"a' is not a node name")]
    [InlineData("1 2\n3\0 4\n", "line 2: this is not plain text")]
    [InlineData("% bip unweighted\n1 1\n1 2\n", "bipartite KONECT")]
    [InlineData("%%MatrixMarket matrix coordinate real symmetric\n3 3 1\n1 2 1\n", "Matrix Market")]
    [InlineData("*Vertices 2\n1 \"a\"\n", "Pajek")]
    [InlineData("graph [\n]\n", "GML")]
    [InlineData("<?xml version=\"1.0\"?>\n", "XML")]
    [InlineData("p edge 2 1\ne 1 2\n", "DIMACS")]
    public void What_could_be_misread_is_refused_with_the_line_and_the_cause(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void Bytes_of_a_legacy_code_page_are_refused_in_names_but_not_in_comments()
    {
        File.WriteAllText(_scratch["g.txt"], "# Erdös\na b\nMüller Möller\n", Encoding.Latin1);

        Assert.Contains("line 3", Assert.Throws<InputException>(() => GraphSource.Parse(_scratch["g.txt"])).Message);
    }

    [Fact]
    public void An_endless_line_is_refused() =>
        Assert.Contains(
            "line 1: the line is longer",
            Assert.Throws<InputException>(() => Read(new string('x', 300_000))).Message
        );

    private static string Describe(Network network) =>
        string.Join(
            ' ',
            Enumerable
                .Range(0, network.Nodes)
                .SelectMany(node =>
                    network
                        .Graph.Neighbours(node)
                        .ToArray()
                        .Where(other => other > node)
                        .Select(other => $"{network.NameOf(node)}-{network.NameOf(other)}")
                )
        );

    private Network Read(string text) => (Network)GraphSource.Parse(_scratch.Write("graph.txt", text));
}
