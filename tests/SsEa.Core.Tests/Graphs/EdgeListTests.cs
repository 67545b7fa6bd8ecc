namespace SsEa.Core.Tests.Graphs;

public sealed class EdgeListTests : GraphFileTest
{
    [Theory]
    [InlineData("2 10\n10 7\n")]
    [InlineData("7 10\n10 2")]
    [InlineData("# Nodes: 3\r\n# FromNodeId\tToNodeId\r\n2\t10\r\n10\t7\r\n")]
    [InlineData("# Nodes: 3 Edges: 2\n2 10\n10 2\n7 10\n10 7\n")]
    [InlineData("# Nodes: 3 Edges: 4\n2 10\n10 2\n7 10\n10 7\n")]
    [InlineData("2 10\r10 7\r")]
    [InlineData("2 10\r\n10 7\r\n\u001A")]
    [InlineData("% sym unweighted\n\n  2   10 \n\n10\t7\t\n")]
    [InlineData("% asym positive\n% 2 3 3\n2 10\t1\t1041379200\n10 7\n")]
    [InlineData("2\t10\n10 7\n")]
    [InlineData("2\t\t10\n10\t7\n")]
    [InlineData("2 10 0.5 1041379200\n10 7 -1e3 1041379201\n")]
    [InlineData("2 10 0,5\n10 7 1,5\n")]
    [InlineData("2 10 friend\n10 7 foe\n")]
    [InlineData("2 10 {'weight': 4, 'since': 1999}\n10 7 {}\n")]
    [InlineData("2 10 # a remark, with a comma\n#5 6\n10 7\n")]
    [InlineData("2,10 # a remark\n10,7\n")]
    [InlineData("2,10,0 # a remark\n10,7,1.5 # another\n")]
    [InlineData("2, 10\n10, 7\n")]
    [InlineData("2|10\n10|7\n")]
    [InlineData("2;10;0,5\n10;7;1,5\n")]
    [InlineData("2,10,2024-01-31 10:00\n10,7,2024-02-01 11:30\n")]
    [InlineData("2 10\n10 2\n2 10\n7 7\n10 7\n")]
    [InlineData("\uFEFF2 10\n\uFEFF10 7\n")]
    public void Ordinary_forms_of_one_list_give_one_graph(string text) =>
        Assert.Equal("2-10 7-10", Describe(Read(text)));

    [Fact]
    public void A_remark_after_node_0_is_no_part_of_its_name() =>
        Assert.Equal("0-1 0-2 1-2", Describe(Read("source,target\n1,0 # a\n2,0 # b\n2,1 # c\n")));

    [Theory]
    [InlineData("Source,Target,Type\na, b,Undirected\n\"b\",\"c\",Undirected\n,,\n")]
    [InlineData("WEIGHT;target;Id;SOURCE\n0,5;b;1;a\n1,5;c;2;b\n")]
    [InlineData("time\tFrom Node\tTo Node\n\ta\tb\n5\tb\tc\n")]
    [InlineData(",source,target\n0,a,b\n1,b,c\n")]
    [InlineData("\tsource\ttarget\n0\ta\tb\n1\tb\tc\n")]
    [InlineData("\"from\" \"to\"\n\"a\" \"b\"\n\"b\" \"c\"\n")]
    [InlineData("\n\nLinks from May to June\n\nsource target\na b\nb c\n")]
    [InlineData("Our survey,,\n,,\nsource,target,note\na,b,\nb,c,late\n")]
    [InlineData("Our survey, 2024\nfrom,to\na,b\nb,c\n")]
    [InlineData("sep=;\r\nsource;target\r\na;b\r\nb;c\r\n")]
    [InlineData("sep=:\na:b\nb:c\n")]
    [InlineData("source,target,,\na,b,,\nb,c,,\n")]
    [InlineData("source,target,note\na,b,\"two\nlines, \"\"quoted\"\"\"\nb,c,x\n")]
    [InlineData("source,target\na,b\n# a remark, not an edge\nsource,target\nb,c\n")]
    [InlineData("source_label,target_label,source,target\nx,y,a,b\ny,z,b,c\n")]
    [InlineData("# time source target\n5 a b\n6 b c\n")]
    [InlineData("score protein1 protein2\n5 a b\n6 b c\n")]
    [InlineData("Exported today\nNode A,Node B\na,b\nb,c\n")]
    [InlineData("user1,user2,note\na,b,\nb,c,\n")]
    [InlineData("person,friend,weight\na,b,1\nb,c,2\n")]
    public void A_header_finds_the_nodes_in_any_case_order_and_place(string text) =>
        Assert.Equal("a-b b-c", Describe(Read(text)));

    [Theory]
    [InlineData("New York\tSan José\nSan José\tC#\n", "C#-San José New York-San José")]
    [InlineData("01 1\n1 -3\n", "-3-1 01-1")]
    [InlineData("5 99999999999\n16777216 5\n", "5-16777216 5-99999999999")]
    [InlineData("a \"#b\"\n\"#b\" c\n", "#b-a #b-c")]
    [InlineData("a #b\na c#1\n", "#b-a a-c#1")]
    [InlineData("\"a b\" c\nc \"d,e\"\n", "a b-c c-d,e")]
    [InlineData("\"Doe, J.\", \"5\"\" disk\"\n\"Doe, J.\",x;y\n", "5\" disk-Doe, J. Doe, J.-x;y")]
    [InlineData("source,target\n#tag,Room # 5\n", "#tag-Room # 5")]
    [InlineData("source,target\n'=1+1,'tis\n", "'tis-=1+1")]
    [InlineData("a b +\nc d -\n", "a-b c-d")]
    [InlineData(
        "x a-name-of-23-characters\nx a-name-of-23-characters+\na-name-of-23-characters+ y\n",
        "a-name-of-23-characters-x a-name-of-23-characters+-x a-name-of-23-characters+-y"
    )]
    [InlineData("node1 node2\nnode3 node4\n", "node1-node2 node3-node4")]
    [InlineData("parent,child\nchild,toy\n", "child-parent child-toy")]
    public void Names_stay_as_they_are_written(string text, string expected) =>
        Assert.Equal(expected, Describe(Read(text)));

    [Theory]
    [InlineData("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1\n", "left1-right1 left1-right2 left2-right1", "bipartite")]
    [InlineData("% asym unweighted\n1 2\n", "1-2", "Dropped the directions")]
    [InlineData("# Directed graph: x.txt\n1 2\n", "1-2", "Dropped the directions")]
    [InlineData("Source,Target,Type\n1,2,Directed\n", "1-2", "Dropped the directions")]
    [InlineData("1 2 {'weight': 3}\n", "1-2", "Dropped the weights")]
    [InlineData("w,to,from\n5,1,2\n", "1-2", "Ignored the columns other than 'from' and 'to'")]
    [InlineData("# Nodes: 3 Edges: 1\n1 2\n", "1-2", "Line 1 counts 3 nodes, but the edges name only 2")]
    [InlineData("left right\n1 2\n2 3\n", "1-2 2-3", "Took line 1, 'left right', for a header")]
    [InlineData("who,whom\na,b\nb,c\n", "a-b b-c who-whom", "Took line 1, 'who whom', for an edge")]
    [InlineData("Title\nsource,target\na,b\n", "a-b", "Skipped 1 row(s) above the header, from 'Title' on line 1")]
    [InlineData("a,b\n#c,a\n", "a-b", "Took line 2 for a comment")]
    [InlineData("1,2\n2,3\n3,4\nTotal,3\n", "1-2 2-3 3-4 3-Total", "Only line 4 has a name that is not")]
    [InlineData("0.5 1 2\n", "1-0.5", "Took '0.5' on line 1 for a node's name")]
    [InlineData("Ann b\nb ann.\n", "Ann-b ann.-b", "'Ann' and 'ann.' are two nodes")]
    [InlineData("A b\nb \uFF21\n", "A-b b-\uFF21", "are two nodes")]
    [InlineData("\u00E9 e\u0301\n", "e\u0301-\u00E9", "accent as a separate character")]
    [InlineData("a b\uFFFD\n", "a-b\uFFFD", "lost characters")]
    [InlineData("from,to\nkm,km2\n1,2\n2,3\n", "1-2 2-3 km-km2", "Only line 2 has a name that is not")]
    [InlineData("from,to\n2024-01-31,a\n", "2024-01-31-a", "Took '2024-01-31' on line 2 for a node's name")]
    [InlineData("from,to\na,NA\n", "NA-a", "Took 'NA' on line 2 for a node's name")]
    [InlineData("1 2\n2 3", "1-2 2-3", "Line 2, the last, has no line end")]
    public void What_was_changed_or_decided_is_said(string text, string expected, string note) =>
        AssertRead(text, expected, note);

    [Fact]
    public void A_line_that_straddles_the_buffer_is_read_whole()
    {
        var network = Read(string.Concat(Enumerable.Range(0, 100_000).Select(node => $"{node} {node + 1}\r\n")));

        Assert.Equal((100_001, 100_000L, 0), (network.Nodes, network.Graph.Edges, network.Notes.Count));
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
    [InlineData("source,target\n", "holds no edges")]
    [InlineData("1 2\n3\n", "line 2: expected 2 columns")]
    [InlineData("1 2 3\n2 1\n", "line 2: expected 3 columns")]
    [InlineData("% sym positive\n1 2 3\n2 1", "line 3: expected 3 columns")]
    [InlineData("New York\tBoston\nLos Angeles", "line 2: expected 2 columns")]
    [InlineData("source,target,weight\n1,2,0,5\n", "line 2: expected 3 columns like the header")]
    [InlineData("My own network\n1 2\n", "line 1: expected two node names and then only numbers")]
    [InlineData("Ann,knows,Bob\n", "line 1: nothing says which of the 3 columns")]
    [InlineData("1 2\t7\n", "line 1: '1 2' could be one name or several")]
    [InlineData("a: 1\nb: 2\n", "line 1: 'a:' could be one name or several, or hold a separator")]
    [InlineData("Flat no 1,5\n", "line 1: either the blanks or the commas")]
    [InlineData("a #b\n#b c\n", "line 2: this could be a comment or an edge")]
    [InlineData("#b c\na #b\n", "line 1: this could be a comment or an edge")]
    [InlineData("(1, 2),\n(2, 3)\n", "line 1: column 2 is empty")]
    [InlineData("[1, 2],\n[2, 3]\n", "line 1: expected two node names without brackets")]
    [InlineData("(1, 2)\n(2, 3)\n", "line 1: expected two node names")]
    [InlineData("Id,Label\n1,Ann\n2,Bob\n", "line 1: this header is that of a table of nodes")]
    [InlineData("source,target,source\n1,2,3\n", "line 1: two columns have the same name")]
    [InlineData("1,2\nsource,target\n2,3\n", "line 2: 'source,target' looks like a header, but")]
    [InlineData("went to\nfrom to\nto school\n", "line 2: 'from to' looks like a header, but")]
    [InlineData("node1,node2,from,to\na,b,1990,1995\n", "line 1: two pairs of columns")]
    [InlineData("person,friend,city1,city2\na,b,Rome,Oslo\n", "line 1: two pairs of columns")]
    [InlineData("1,,2\n", "line 1: column 2 is empty")]
    [InlineData("source,target\na,\"b\nc,d\n", "line 2: a quote opens here and never closes")]
    [InlineData("source,target\n\"a\"b,c\n", "line 2: text follows a closing quote")]
    [InlineData("# Nodes: 3 Edges: 4\n1 2\n2 3\n", "line 1: the header counts 4 edges, but the file lists 2")]
    [InlineData("# Nodes: 3 Edges: 1\n1 2\n2 3\n", "line 1: the header counts 1 edges, but the file lists 2")]
    [InlineData("# Nodes: 2 Edges: 2\n1 2\n2 3\n", "line 1: the header counts 2 nodes, but the edges name 3")]
    [InlineData("% sym unweighted\n% 3 3 3\n1 2\n2 3\n", "line 2: the header counts 3 edges")]
    public void What_could_be_misread_is_refused_with_the_line_and_the_cause(string text, string expected) =>
        Assert.Contains(expected, Refusal(text));
}
