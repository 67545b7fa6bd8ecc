using System.Text.RegularExpressions;
using CsCheck;
using SsEa.Files.Networks;
using SsEa.Graphs;

namespace SsEa.Core.Tests.Graphs;

/// <summary>
/// Tables that can mean several things. Unless a case says otherwise, each means a square with one diagonal.
/// </summary>
public sealed partial class TableReadingTests : GraphFileTest
{
    private const string Kite = "1-2 1-3 1-4 2-3 3-4";
    private const string NamedKite = "a-b a-c a-d b-c c-d";
    private const string Rows = "1 2\n2 3\n3 4\n4 1\n1 3\n";
    private const string Entries = "0 1 1 1\n1 0 1 0\n1 1 0 1\n1 0 1 0\n";

    /// <summary>Ways to write a graph that leave no doubt, from its edges.</summary>
    private static readonly Func<Edge, int, string>[] PlainRows =
    [
        (edge, _) => $"{edge.From} {edge.To}",
        (edge, row) => $"{edge.From} {edge.To} {1 + (row * 7 % 5)}",
        (edge, row) => $"{edge.From}\t{edge.To}\t{row * 37 % 100 / 7.0}",
        (edge, row) => $"{edge.From} {edge.To} 1 {1_000_000_000 + row}",
        (edge, row) => $"{edge.From};{edge.To};{1990 + (row % 9)};{2000 + (row % 7)}",
        (edge, row) => $"n{edge.From},n{edge.To},{row % 3}",
    ];

    /// <summary>Ways that put something before or between the nodes.</summary>
    private static readonly Func<Edge, int, string>[] ShiftedRows =
    [
        (edge, row) => $"{row} {edge.From} {edge.To} 0.25",
        (edge, row) => $"{1_385_982_020 + (20 * (row / 3))}\t{edge.From}\t{edge.To}\t1A\t2B",
        (edge, row) => $"{1 + (row / 40)} {edge.From} {edge.To} 1",
        (edge, row) => $"{row * 7919 % 100_003},{edge.From},{edge.To}",
        (edge, row) => $"{(row / 4.0) + 0.1},{edge.From},{edge.To}",
        (edge, row) => $"2024-01-{1 + (row % 28):00},{edge.From},{edge.To}",
    ];

    private static Gen<(Graph Graph, Edge[] Edges)> Lists =>
        from spec in Gen.OneOfConst(
            "random:n=90,k=5",
            "small-world:n=60,r=0.2",
            "torus:width=9,height=7",
            "random:n=1500,k=4"
        )
        from seed in Gen.ULong
        let graph = (Results.Settings(spec, "onemax") with { Seed = seed }).ForRun(0).BuildGraph()
        let sorted = GraphExport.Of(graph, node => $"{node}").Edges.ToArray()
        from edges in Gen.OneOf(Gen.Const(sorted), Gen.Shuffle(sorted.ToArray()))
        select (graph, edges);

    [Theory]
    [InlineData("time,u,v\n5,1,2\n5,2,3\n6,3,4\n7,4,1\n7,1,3\n", Kite)]
    [InlineData("# t i j\n5 1 2\n5 2 3\n6 3 4\n7 4 1\n7 1 3\n", Kite)]
    [InlineData("% day;node_a;node_b;signal strength\n5;1;2;-3\n5;2;3;-3\n6;3;4;-1\n7;4;1;-9\n7;1;3;-2\n", Kite)]
    [InlineData("id,start,end,length\n0,1,2,.5\n1,2,3,.5\n2,3,4,.5\n3,4,1,.5\n4,1,3,.5\n", Kite)]
    [InlineData("when,who,whom\n50,1,2\n50,2,3\n60,3,4\n70,4,1\n70,1,3\n", Kite)]
    [InlineData(",0,1\n0,1,2\n1,2,3\n2,3,4\n3,4,1\n4,1,3\n", Kite)]
    [InlineData("4\n" + Rows, Kite)]
    [InlineData("5\n" + Rows, Kite)]
    [InlineData("4\n5\n" + Rows, Kite)]
    [InlineData("4 5\n" + Rows, Kite)]
    [InlineData("4 4 5\n" + Rows, Kite)]
    [InlineData("5 4\n1 2 9\n2 3 9\n3 4 9\n4 1 9\n1 3 9\n", Kite)]
    [InlineData("6 5\n1 2 9\n2 3 9\n3 4 9\n4 1 9\n1 3 9\n", Kite + " 5 6")]
    [InlineData("Roads of the old town\n" + Rows, Kite)]
    [InlineData("1 2\n2 3 7\n3 4\n4 1\n1 3\n", Kite)]
    [InlineData("from,to,weight\n1,2\n2,3,7\n3,4\n4,1\n1,3\n", Kite)]
    [InlineData(Entries, Kite)]
    [InlineData("4\n" + Entries, Kite)]
    [InlineData("1 2 3 4\n" + Entries, Kite)]
    [InlineData("0;0,5;2;1\n0;0;1;0\n0;0;0;1\n0;0;0;0\n", Kite)]
    [InlineData("a b c d\n" + Entries, NamedKite)]
    [InlineData(",a,b,c\na,FALSE,TRUE,FALSE\nb,TRUE,FALSE,TRUE\nc,FALSE,TRUE,FALSE\n", "a-b b-c")]
    [InlineData("a 0 1 1 1\nb 1 0 1 0\nc 1 1 0 1\nd 1 0 1 0\n", NamedKite)]
    [InlineData("V1 V2 V3 V4\na 0 1 1 1\nb 1 0 1 0\nc 1 1 0 1\nd 1 0 1 0\n", NamedKite)]
    [InlineData("who,a,b\na,-,1\nb,1,NA\n", "a-b")]
    [InlineData("who,d,c,b,a\na,1,1,1,\nb,,1,,1\nc,1,,1,1\nd,,1,,1\n", NamedKite)]
    [InlineData("source,b,c,d\na,1,2,1\nb,0,1,0\nc,0,0,4\n", NamedKite)]
    [InlineData("\"V1\",\"V2\"\nVal,Ann\n", "Ann-Val")]
    [InlineData(",X1,a.b\n1,0,3\na b,3,0\n", "1-a b")]
    [InlineData("1 2 3 4\n2 3\n3 4\n4\n", Kite)]
    [InlineData("a: b c d\nb: a c\nc: a b d\nd: a c\n", NamedKite)]
    [InlineData("a,knows,b\nb,likes,c\nc,knows,d\nd,knows,a\na,likes,c\n", NamedKite)]
    [InlineData("a -> b\nb -> c\nc -> d\nd -> a\na -> c\n", NamedKite)]
    [InlineData("\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n", "a-b b-c")]
    [InlineData("\"from\" \"to\"\n\"1\" 7 8\n\"3\" 8 9\n", "7-8 8-9")]
    [InlineData("from,to,Source Label,Target Label\n1,2,x,x\n", "1-2")]
    [InlineData("src_name,dst_name,source,destination\nx,x,1,2\n", "1-2")]
    [InlineData("source_name,target_name,from,to\n1,2,1990,1995\n", "1-2")]
    [InlineData("(0, 0),(0, 1)\n(0, 1),(1, (2, 3))\n", "(0, 0)-(0, 1) (0, 1)-(1, (2, 3))")]
    [InlineData("# layer1\n1 2\n2 3\n# layer2\n3 4\n#\n4 1\n1 3\n", Kite)]
    [InlineData("# 1\n1 2\n1 3\n1 4\n# 2\n2 3\n# 3\n3 4\n", Kite)]
    [InlineData("1 2\n2 3\n3 4\n4 1\n#\n1 3\n", Kite)]
    [InlineData("9 x 2 1\n9 y 3 2\n", "1-2 2-3", "--graph-columns 4,3")]
    [InlineData("A title\nWHO\tNote\tWhom\na\t\tb\n", "a-b", "--graph-columns who,Whom")]
    [InlineData("5\t\t1\t2\n", "1-2", "--graph-columns 3,4")]
    [InlineData("Id,Label\n1,2\n", "1-2", "--graph-columns 1,2")]
    [InlineData("1 2\r\n\r\n3 4\r\n", "3-4", "--graph-skip 1")]
    [InlineData("4 3\n1 2\n2 3\n1 3\n", "1-2 1-3 2-3 3-4", "--graph-skip 0")]
    [InlineData("x y\n1 2\n", "1-2 x-y", "--graph-skip 0")]
    [InlineData("1 2\n2 1\n", "left1-right2 left2-right1", "--bipartite")]
    [InlineData("1 1 2\n2 2\n", "left1-right1 left1-right2 left2-right2", "--bipartite --graph-format adjlist")]
    public void A_clear_or_settled_reading_is_taken_without_a_doubt(string text, string expected, string options = "")
    {
        var network = Read(text, reading: Options(options));

        Assert.Equal(expected, Describe(network));
        Assert.DoesNotContain(AdviceIn(string.Join('\n', network.Notes)), advice => advice != "--graph-skip 0");
    }

    [Theory]
    [InlineData("20 1 2\n20 2 3\n40 3 4\n60 4 1\n60 1 3\n", Kite, "only rises")]
    [InlineData("1 1 2 .5\n2 2 3 .5\n3 3 4 .5\n4 4 1 .5\n5 1 3 .5\n", Kite, "counts the rows")]
    [InlineData("1 1 2 1\n1 2 3 1\n1 3 4 1\n2 4 1 1\n2 1 3 1\n2 1 2 1\n", Kite, "like a time or a layer")]
    [InlineData("0,1\n1,2\n2,3\n3,4\n4,1\n1,3\n", Kite, "pandas")]
    [InlineData("5,1,2\n0,2,3\n4,3,4\n1,4,1\n3,1,3\n2,2,1\n", Kite, "like an index")]
    [InlineData("0,1,2\n0,2,.5\n2,3,.5\n3,0,.5\n", "0-2 0-3 2-3", "pandas")]
    [InlineData("# roads\n4 5\n" + Rows + "2 1\n3 2\n4 3\n1 4\n3 1\n", Kite, "counts the nodes and edges")]
    [InlineData("5 4\n" + Rows, Kite, "counts the nodes and edges")]
    [InlineData("4 5\n10 20\n20 30\n30 40\n40 10\n10 30\n", "10-20 10-30 10-40 20-30 30-40", "counts the nodes")]
    [InlineData("who,whom\na,b\nb,c\nc,d\nd,a\na,c\n", NamedKite, "never recur")]
    [InlineData("1 2 4\n2 1 3\n3 2 4\n4 1 3\n", "1-2 1-4 2-3 3-4", "adjacency lists")]
    [InlineData("9 2 2 2\n2 9 3 0\n2 3 9 4\n2 0 4 9\n", Kite, "an adjacency matrix")]
    [InlineData(
        "1 0 1\n0 1 0\n1 0 0\n0 0 1\n",
        "left1-right1 left1-right3 left2-right2 left3-right1 left4-right3",
        "different nodes"
    )]
    [InlineData("userId,movieId,rating\n1,2,5\n2,1,3\n", "left1-right2 left2-right1", "different things")]
    [InlineData("# author paper\n1 2\n2 1\n", "left1-right2 left2-right1", "different things")]
    public void A_suspect_reading_is_kept_and_its_warning_leads_to_the_other(
        string text,
        string expected,
        string reason
    )
    {
        var network = Read(text);

        string warning = Assert.Single(network.Notes, note => AdviceIn(note) is not []);
        Assert.Contains(reason, warning);
        Assert.NotEqual(expected, Describe(network));
        AssertLeadsTo(expected, text, Assert.Single(AdviceIn(warning)));
    }

    /// <summary>Each piece of advice has its own graph, and is for the user who means that one.</summary>
    [Theory]
    [InlineData("1 2 3\n2 4\n", "1-2 1-3 2-4", "1-2 2-4")]
    [InlineData("a b d\nb a c\nc b d\nd a c\n", "a-b a-d b-c c-d")]
    [InlineData("a: b\nc: d\n", "a-b c-d")]
    [InlineData("4 9\n1 2 1\n2 3 1\n", "1-2 2-3", "1-2 2-3 4-9")]
    [InlineData("2 3 2\n1 3\n2 1\n", "left1-right3 left2-right1", "1-2 1-3 2-3")]
    [InlineData(",x,y,z\na,1,0,1\nb,0,1,0\n", "lefta-rightx lefta-rightz leftb-righty")]
    [InlineData("node1,node2,from,to\na,b,1990,1995\n", "a-b", "1990-1995")]
    [InlineData("person,friend,city1,city2\na,b,Rome,Oslo\n", "a-b", "Oslo-Rome")]
    [InlineData("# seen source target\n5 1 2\n", "1-2")]
    [InlineData("1,2\nsource,target\n2,3\n", "2-3")]
    [InlineData("Friends\na b\nb c\n", "a-b b-c")]
    [InlineData("Our own network\na b\nb c\n", "a-b b-c")]
    [InlineData("1 Ann Lee\n2 Bob\n3 Cy\n#\n1 2 knows\n2 3\n", "1-2 2-3")]
    public void Each_advice_of_a_refusal_leads_to_the_graph_that_it_names(string text, params string[] expected)
    {
        string[] advice = AdviceIn(Refusal(text));

        Assert.Equal(expected.Length, advice.Length);
        Assert.All(advice.Zip(expected), each => AssertLeadsTo(each.Second, text, each.First));
    }

    [Fact]
    public void A_correct_list_raises_no_doubt() => Lists.Check(8, list => Assert.All(PlainRows, row =>
            {
                var network = Read(string.Concat(list.Edges.Select((edge, index) => row(edge, index) + "\n")));

                Assert.Equal((list.Graph.Nodes, list.Graph.Edges), (network.Nodes, network.Graph.Edges));
                Assert.Empty(AdviceIn(string.Join('\n', network.Notes)));
            }));

    [Fact]
    public void A_list_with_its_nodes_in_other_columns_is_never_misread_in_silence() =>
        Lists.Check(8, list => Assert.All(ShiftedRows, row =>
            {
                string text = string.Concat(list.Edges.Select((edge, index) => row(edge, index) + "\n"));

                string advice = Assert.Single(AdviceIn(string.Join('\n', Read(text).Notes)));

                Assert.Equal(list.Graph.Arcs, Read(text, reading: Options(advice)).Graph.Arcs);
            }));

    [Fact]
    public void Time_steps_in_the_range_of_the_nodes_raise_a_doubt_although_they_make_no_loop()
    {
        var contacts = Enumerable
            .Range(0, 200)
            .Select(row => (Time: row / 10, From: row * 7 % 20, To: ((row * 7) + 1 + (row % 3)) % 20));
        string text = string.Concat(
            contacts.Where(each => each.Time != each.From).Select(each => $"{each.Time} {each.From} {each.To}\n")
        );

        Assert.Equal(["--graph-columns 2,3"], AdviceIn(string.Join('\n', Read(text).Notes)));
    }

    [Fact]
    public void Columns_that_each_count_from_the_start_raise_a_doubt_of_two_modes()
    {
        string text = string.Concat(Enumerable.Range(0, 200).Select(row => $"{1 + (row / 10)} {1 + (row * 7 % 50)}\n"));

        Assert.Equal(["--bipartite"], AdviceIn(string.Join('\n', Read(text).Notes)));
        Assert.Equal(70, Read(text, reading: Options("--bipartite")).Nodes);
    }

    [Fact]
    public void A_wide_table_is_never_taken_for_edges_unasked()
    {
        string Wide(Func<int, int, object> cell) =>
            string.Concat(
                Enumerable
                    .Range(0, 40)
                    .Select(row => string.Join(' ', Enumerable.Range(0, 21).Select(column => cell(row, column))) + "\n")
            );

        Assert.Equal(
            400,
            Read(Wide((row, column) => (row + 40 + (column <= 10 ? column : 10 - column)) % 40)).Graph.Edges
        );
        Assert.Contains("rows and columns are different nodes", Refusal(Wide((row, column) => row * column % 7)));
        Assert.Contains(
            "nothing says which of the 21 columns",
            Refusal(Wide((row, column) => column < 2 ? row + column : "x"))
        );
    }

    [Fact]
    public void A_matrix_that_is_not_symmetric_loses_its_directions_with_a_warning()
    {
        Assert.Contains(Read("0 1 0\n0 0 1\n1 0 0\n").Notes, note =>
            note.StartsWith("Dropped the directions", StringComparison.Ordinal)
        );
        Assert.StartsWith("Read the table as", Assert.Single(Read(Entries).Notes));
    }

    [Fact]
    public void Counts_and_marks_beyond_the_first_rows_are_heeded()
    {
        string path = string.Concat(Enumerable.Range(1, 3000).Select(node => $"{node} {node + 1}\n"));
        string labels = string.Concat(Enumerable.Range(1, 100_000).Select(node => $"{node} person{node}\n"));

        Assert.Equal(3000, Read($"3001 3000\n{path}").Graph.Edges);
        Assert.Equal(new ListedEdge("2500", "2900", false, null), Read($"2500 2900\n{path}").FirstEdges[0]);
        Assert.Equal(["--graph-skip 100001 --graph-columns 1,2"], AdviceIn(Refusal($"{labels}#\n{path}")));
    }

    [Theory]
    [InlineData("a,b\n1,2\n", "--graph-columns a,c", "line 1: no header has the column 'c'")]
    [InlineData("a,a,b\n1,2,3\n", "--graph-columns a,b", "must name different columns")]
    [InlineData("1 2\n", "--graph-columns 2,3", "line 1: expected the columns 2 and 3 of --graph-columns")]
    [InlineData("1 2\n", "--graph-skip 5", "holds no edges")]
    [InlineData("*Vertices 2\n*Edges\n1 2\n", "--bipartite", "--bipartite is for tables")]
    [InlineData(Entries, "--graph-format matrix --graph-columns 1,2", "is for a table of edges")]
    [InlineData("0 1 1\n1 0 1\n", "--graph-format matrix", "2 rows and 3 columns, so it may be cut short")]
    [InlineData("0 1 1\n1 0\n1 1 0\n", "--graph-format matrix", "line 2: expected 3 entries")]
    [InlineData(",a,b\na,0,NA\nb,1,0\n", "", "line 2: expected a number in column 3")]
    [InlineData("0 2 inf\n2 0 3\ninf 3 0\n", "", "line 1: expected a number in column 3, or 0 for no edge")]
    [InlineData(",a,b,c\na,0,1,1\nb,1,0,0\n", "", "2 rows and 3 columns, so it may be cut short")]
    [InlineData("30::21::4\n31::5::2\n", "", "Cells must be separated by")]
    [InlineData(",x,y\na,0,1\nb,1,0\n", "--graph-format matrix", "line 1: the columns have other names")]
    [InlineData("1 2 0.5 3 0.7\n", "--graph-format adjlist", "'0.5' looks like a weight")]
    [InlineData(
        "1 2 0.5\n2 3 0.5\n1 3",
        "",
        "line 3: expected 3 columns like the lines above, but found '1 3'. The file may be cut"
    )]
    public void An_option_that_does_not_fit_the_file_is_refused(string text, string options, string expected) =>
        Assert.Contains(expected, Refusal(text, Options(options)));

    [Theory]
    [InlineData("2")]
    [InlineData("0,1")]
    [InlineData("2,2")]
    [InlineData("a,,b")]
    [InlineData("1,2,3,4")]
    public void Columns_are_two_or_three_and_count_from_1(string columns) =>
        Assert.Contains(
            "two or three different columns",
            Assert.Throws<InputException>(() => Options($"--graph-columns {columns}")).Message
        );

    private static string[] AdviceIn(string message) =>
        [.. Advice().Matches(message).Select(match => match.Groups[1].Value)];

    [GeneratedRegex(
        @"(?:[Gg]ive| or) ((?: ?--(?:bipartite|graph-(?:skip|columns|format) (?:\d+(?:,\d+)*|matrix|adjlist)))+)"
    )]
    private static partial Regex Advice();

    private void AssertLeadsTo(string expected, string text, string advice)
    {
        var network = Read(text, reading: Options(advice));

        Assert.Equal(expected, Describe(network));
        Assert.Empty(AdviceIn(string.Join('\n', network.Notes)));
    }
}
