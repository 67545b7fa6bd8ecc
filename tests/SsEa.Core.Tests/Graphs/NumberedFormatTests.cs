namespace SsEa.Core.Tests.Graphs;

/// <summary>Pajek, Matrix Market, METIS and DIMACS, whose headers count nodes that are numbered from 1.</summary>
public sealed class NumberedFormatTests : GraphFileTest
{
    private const string Banner = "%%MatrixMarket matrix ";

    [Theory]
    [InlineData("*Vertices 4\n*Edges\n1 2\n2 3\n")]
    [InlineData("% a remark\r\n*Network \"it's: a, b; (c)\"\r\n*vertices 4\r\n*EDGESLIST\r\n2 1 3\r\n4\r\n")]
    [InlineData("*Vertices 4\n*Arcslist\n1 2\n*Arcs :2 \"likes\"\n2: 3 2 0.5 c Blue\n*Edges\n")]
    [InlineData("*Vertices 4\n*Matrix\n0 1 0 0\n1 0\n0,5 0\n0 0 0 0\n0 0 0 0\n")]
    [InlineData(
        "*Partition p\n*Vertices 2\n1\n1\n*Network n\n*Vertices 4\n*Edges 2\n1 2\n2 3\n*Vector v\n*Vertices 4\n.1\n"
    )]
    [InlineData(Banner + "coordinate pattern symmetric\n% a remark\n\n4 4 2\n2 1\n3 2\n")]
    [InlineData("%MatrixMarket MATRIX Coordinate Real General\n4 4 4\n1 2 .5\n2 1 -1D3\n2 3 1e-2\n1 4 0.0\n")]
    [InlineData(Banner + "coordinate complex hermitian\n4 4 3\n2 1 0 1\n3 2 1 0\n4 1 0 0\n")]
    [InlineData(Banner + "array integer general\n4 4\n0\n1\n0\n0\n0\n0\n1\n0\n0\n0\n0\n0\n0\n0\n0\n0\n")]
    [InlineData(Banner + "array real symmetric\n4 4\n0\n1\n0\n0\n0\n1\n0\n0\n0\n0\n")]
    [InlineData(Banner + "array real skew-symmetric\n4 4\n1\n0\n0\n1\n0\n0\n")]
    [InlineData("% a remark\n4 2\n 2 \n% another\n3 1\n2\n\n\n")]
    [InlineData("4 2 1\n2 7\n1 7 3 9\n2 9\n\n")]
    [InlineData("4 2 010 2\n5 5 2\n5 5 1 3\n5 5 2\n5 5\n")]
    [InlineData("4 2 111\n8 5 2 7\n8 5 1 7 3 9\n8 5 2 9\n8 5\n")]
    [InlineData("c a remark\nc\np edge 4 2\ne 1 2\ne 2 3\n")]
    [InlineData("p col 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ns 2\n")]
    [InlineData("p edge 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n")]
    [InlineData("p max 4 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 5\n")]
    public void Every_form_gives_one_graph_with_its_isolated_node(string text) =>
        Assert.Equal("1-2 2-3 4", Describe(Read(text)));

    [Theory]
    [InlineData("*Vertices 2\n2 \"Doe, J.\" 0.1 0.2 box\n1 plain 0.3\n*Arcs\n1 2\n", "Doe, J.-plain", "the directions")]
    [InlineData("*Vertices 2\n1 \"a\\\"b\"\n2 \"C:\\\"\n*Edges\n1 2 3\n", "C:\\-a\"b", "Dropped the weights")]
    [InlineData("*Vertices 2\n1 \"a b\n2 \"c\"\n*Edges\n1 2\n", "a b-c", "line 2 has no closing quote")]
    [InlineData("*Vertices 2\n1 \"a\"\n2 \"a\"\n*Edges\n1 2\n", "1-2", "because the label 'a' repeats")]
    [InlineData("*Vertices 2\n1 \"a\"\n*Edges\n1 2\n", "1-2", "because node '2' has no label")]
    [InlineData("*Vertices 3 1\n*Matrix\n1 2\n", "1-2 1-3", "Dropped the weights")]
    [InlineData("*Vertices 2\n*Edges\n1 2\n*Cluster c\n1\n", "1-2", "such as the cluster on line 4")]
    [InlineData(Banner + "coordinate pattern general\n1 2 2\n1 1\n1 2\n", "column1-row1 column2-row1", "not square")]
    [InlineData(Banner + "coordinate real symmetric\n2 2 1\n2 1 0\n", "1 2", "Dropped 1 listed entries")]
    [InlineData(Banner + "coordinate pattern general\n2 2 2\n1 1\n1 2\n", "1-2", "Dropped 1 self-loop")]
    [InlineData("4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2 1-4 2-3 3-4", "as METIS, by its content")]
    [InlineData("p sp 2 1\na 1 2 7\nx 1\n", "1-2", "such as 'x 1' on line 3")]
    public void What_was_changed_or_decided_is_said(string text, string expected, string note) =>
        AssertRead(text, expected, note);

    [Theory]
    [InlineData("net", "*Vertices 2\n1 \"a\"\n", "line 2: the file ends before any *Edges")]
    [InlineData("net", "*Edges\n1 2\n", "line 1: '*edges' needs a line '*Vertices NODES'")]
    [InlineData("net", "*Vertices 2\n*Edges\n1 3\n", "line 3: expected a number from 1 to 2")]
    [InlineData("net", "*Vertices 2\n*Edges\n0 1\n", "line 3: expected a number from 1 to 2")]
    [InlineData("net", "*Vertices 2\n*Edges\n1", "but found nothing")]
    [InlineData("net", "*Vertices 2\n*Edges 2\n1 2\n", "line 2: the header counts 2 edges")]
    [InlineData("net", "*Vertices 2\n1 a\n1 b\n*Edges\n", "line 3: vertex 1 is described twice")]
    [InlineData("net", "*Vertices 2\n*Matrix\n0 1\n", "line 3: the matrix ends after 2")]
    [InlineData("net", "*Vertices 2\n*Matrix\n0 1 1\n0\n", "line 3: the matrix must have 2 rows")]
    [InlineData("net", "*Vertices 3 2\n*Edges\n1 2\n", "line 3: vertices 1 and 2 are of one mode")]
    [InlineData("net", "*Vertices 2\n*Edges\n*Network b\n", "line 3: a second network starts")]
    [InlineData("net", "*Vertices 2\n*Hyperedges\n1 2\n", "line 2: expected a section")]
    [InlineData("net", "*Vertices 2000000000\n", "line 1: expected the number of vertices, at most 100000000")]
    [InlineData("net", "*Vertices 99999999\n*Edges\n1 2\n", "line 1: the header counts 99999999 nodes")]
    [InlineData("mtx", "3 3 2\n1 2 1\n", "ends after 1 of the 2 entries")]
    [InlineData("mtx", "%%MatrixMarket vector coordinate real general\n", "line 1: expected a banner")]
    [InlineData("mtx", Banner + "coordinate pattern general\n3 3 2\n1 2\n", "line 3: the file ends after 1 of the 2")]
    [InlineData("mtx", Banner + "coordinate pattern general\n3 3 1\n1 2\n2 3\n", "line 4: there are more entries")]
    [InlineData("mtx", Banner + "coordinate real general\n3 3 1\n1 2", "line 3: expected a number, but found nothing")]
    [InlineData("mtx", Banner + "coordinate pattern symmetric\n2 3 0\n", "line 2: a matrix of 2 rows and 3 columns")]
    [InlineData("mtx", Banner + "array real general\n99999 99999\n1\n", "ends after 1 of the 9999800001 entries")]
    [InlineData("graph", "3 2\n2\n1 3\n", "line 3: the file ends after 2 of the 3 nodes")]
    [InlineData("graph", "2 1\n2\n1\n1\n", "line 4: METIS has one line for each node")]
    [InlineData("graph", "3 4\n2 3\n1 3\n1 2\n", "line 1: the header counts 4 edges, but the file lists 3")]
    [InlineData("graph", "3 2\n2 3\n1\n2\n", "line 2: node 1 lists node 3, whose line 4 does not")]
    [InlineData("graph", "3 2\n\n3\n1 2\n", "line 4: node 3 lists node 1, whose line 2 does not")]
    [InlineData("graph", "2 1\n1\n0\n", "line 3: expected a number from 1 to 2")]
    [InlineData("graph", "2 1 1\n2 5\n1\n", "line 3: expected a number, but found nothing")]
    [InlineData("graph", "2 1 7\n2\n1\n", "line 1: expected a METIS header")]
    [InlineData("graph", "2000000000 1\n2\n1\n", "line 1: expected the number of nodes, at most")]
    [InlineData("col", "e 1 2\n", "line 1: expected a line such as 'p edge NODES EDGES'")]
    [InlineData("txt", "e 1 2\ne 2 3\n", "line 1: expected a line such as 'p edge NODES EDGES'")]
    [InlineData("txt", "p cnf 2 1\n1 2 0\n", "line 1: expected a line such as 'p edge NODES EDGES'")]
    [InlineData("col", "p edge 3 4\ne 1 2\ne 2 3\n", "line 1: the header counts 4 edges, but the file lists 2")]
    [InlineData("col", "p edge 2 1\ne 1 2\np edge 2 1\n", "line 3: expected an edge")]
    [InlineData("col", "p edge 2 1\ne 1 3\n", "line 2: expected a number from 1 to 2")]
    public void A_file_at_odds_with_its_header_is_refused(string extension, string text, string expected) =>
        Assert.Contains(expected, Refusal(text, $"g.{extension}"));

    [Fact]
    public void A_hub_may_have_a_line_that_is_too_long_for_a_table()
    {
        const int Leaves = 200_000;
        string leaves = string.Join(' ', Enumerable.Range(2, Leaves));

        var pajek = Read($"*Vertices {Leaves + 1}\n*Edgeslist\n1 {leaves}\n");
        var metis = Read(
            $"{Leaves + 1} {Leaves}\n{leaves}\n{string.Concat(Enumerable.Repeat("1\n", Leaves))}",
            "g.graph"
        );

        Assert.Equal(Leaves, pajek.Graph.Neighbours(0).Length);
        Assert.Equal(pajek.Identity, metis.Identity);
    }
}
