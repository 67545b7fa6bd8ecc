namespace SsEa.Core.Tests.Graphs;

public sealed class JsonAndDlTests : GraphFileTest
{
    [Theory]
    [InlineData(
        """{"nodes": [{"id": "a"}, {"id": [0, 1]}, {"id": 7}], "edges": [{"source": "a", "target": [0, 1]}]}""",
        "7 (0, 1)-a"
    )]
    [InlineData(
        """{"graph": {"nodes": [1]}, "nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0}]}""",
        "0-1"
    )]
    [InlineData(
        "DL\nN=3\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nROW LABELS:\n\"a b\"\nn\nformat\nCOLUMN "
            + "LABELS:\n\"a b\" n format\nLEVEL LABELS:\nties\nDATA:\n0 1 0\n1 0 0\n0 0 0\n",
        "a b-n format"
    )]
    [InlineData("dl n=3 labels embedded\ndata:\nc b a\na 0 1 0\nb 0 0 1\nc 0 0 0\n", "a-b c")]
    [InlineData("dl n=3 format=upperhalf\ndata: 0 1 0 0 1 0\n", "1-2 2-3")]
    [InlineData(
        "dl n=4 format=nodelist1\nlabels embedded:\ndata:\nAnn Bob Cy\nbob cy\n",
        "Ann-Bob Ann-Cy Bob-Cy unnamed4"
    )]
    [InlineData("dl n 3 format el1\nlabels:\nx,y,z\ndata:\n1 3\n", "x-z y")]
    [InlineData("dl nr=2 nc=3\ndata:\n1 0 0\n1 0 1\n", "column1-row1 column1-row2 column2 column3-row2")]
    [InlineData(
        "dl nr=1, nc=2 format=nodelist2\nrow labels embedded\ncolumn labels embedded\ndata:\nAnn tea jam\n",
        "Ann-jam Ann-tea"
    )]
    [InlineData("c a PACE instance\np tw 4 2\n1 2\nc between\n2 3\n", "1-2 2-3 4")]
    [InlineData("p ocr 1 2 2\n1 2\n1 3\n", "1-2 1-3")]
    public void They_and_PACE_are_read_by_their_content(string text, string expected) =>
        Assert.Equal(expected, Describe(Read(text)));

    [Theory]
    [InlineData(
        "{\"nodes\": [{\"id\": 1}],\n\"links\": [{\"source\": 1, \"target\": 2}]}",
        "line 2: the edge names the node '2'"
    )]
    [InlineData(
        "{\"nodes\": [{\"id\": 1},\n{\"id\": \"1\"}], \"links\": []}",
        "line 2: the node '1' was already declared"
    )]
    [InlineData("{\"nodes\": [], \"adjacency\": []}", "needs the lists 'nodes' and 'links' or 'edges'")]
    [InlineData("{\"nodes\": [\n1], \"links\": []}", "line 2: expected an object")]
    [InlineData("{\"nodes\": [], \"links\": []}\n{}", "line 2: the JSON is damaged")]
    [InlineData("dl n=2 nm=2\ndata:\n0 1 1 0 0 1 1 0\n", "has 2 matrices. Give --graph-member with '1' or '2'")]
    [InlineData("dl n=2\ndata:\n1E38 1\n1E+38 0\n", "line 4: a value is missing")]
    [InlineData("SECTION Graph\nNodes 2\nEdges 2\nE 1 2 5\nEND\n", "line 3: the header counts 2 edges")]
    [InlineData("SECTION Graph\nNodes 2\nE 1 2 5\n", "ends before the END")]
    [InlineData("dl n=2 format=blockmatrix\ndata:\n", "line 1: expected fullmatrix")]
    [InlineData("dl n=2\ndata:\n0 1\n1 0\n1\n", "line 5: expected the end of the matrix")]
    [InlineData("dl n=2\nlabels:\nNew York, Rome\ndata:\n0 1 1 0\n", "another number of labels")]
    [InlineData("dl n=2 format=edgelist1 labels embedded\ndata:\na b\nb c\n", "line 4: 'c' is one more node")]
    [InlineData("p tw 3 2\n1 2\n", "line 1: the header counts 2 edges")]
    public void What_is_at_odds_with_itself_is_refused_with_its_line(string text, string expected) =>
        Assert.Contains(expected, Refusal(text));

    [Theory]
    [InlineData("dl n=3 nm=2\nlevel labels:\nlove\ntrade\ndata:\n0 1 0 0 0 0 0 0 0\n0 0 0 0 0 1 0 0 0\n", "trade")]
    [InlineData("dl n=3 nm=2 format=edgelist1\ndata:\n1 2\n!\n2 3\n", "2")]
    public void The_user_chooses_among_the_matrices_of_DL(string text, string member) =>
        Assert.Equal("1 2-3", Describe(Read(text, reading: new() { Member = member })));
}
