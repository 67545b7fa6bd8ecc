namespace SsEa.Core.Tests.Graphs;

/// <summary>GML, GraphML and GEXF, which declare each node by an id.</summary>
public sealed class NestedFormatTests : GraphFileTest
{
    private const string Nodes = "<node id='1'/><node id='2'/><node id='3'/>";
    private const string Edge = "<edge source='1' target='2'/>";

    [Theory]
    [InlineData(
        "Creator \"me [x]\"\nVersion 1\ngraph\n[\nnode\n[\nid 1\n]\nnode [ id 2 ] node [ id 3 ]\n"
            + "edge [ source 1 target 2 ]\n]\n"
    )]
    [InlineData("graph[edge[target 2 source 1]node[id 3]node[id 2]node[id 1]]")]
    [InlineData(
        "# a remark ]\ngraph [ # node [\n"
            + "node [ id 1 graphics [ id 9 label \"x\" ] ] node [ id \"2\" ]\nnode [ id 3 note \"a\n# ]\" ] "
            + "edge [ source 1 target 2 w -INF ] ]"
    )]
    [InlineData("<graphml><graph>" + Edge + Nodes + "</graph></graphml>")]
    [InlineData(
        "\n <?xml version='1.0' encoding='UTF-16'?><!-- <gexf> --><graphml xmlns='urn:x'><graph>"
            + Nodes
            + Edge
            + "</graph></graphml>"
    )]
    [InlineData(
        "<g:graphml xmlns:g='urn:x'><g:graph>" + Nodes + "<g:edge source='1' target='2'/></g:graph></g:graphml>"
    )]
    [InlineData(
        "<!DOCTYPE graphml SYSTEM 'absent.dtd'><graphml><graph parse.nodes='3'>" + Nodes + Edge + "</graph></graphml>"
    )]
    [InlineData("<graphml><graph><data key='k'><node id='9'/></data>" + Nodes + Edge + "</graph></graphml>")]
    [InlineData(
        "<gexf><graph><meta/><edges count='1'>" + Edge + "</edges><nodes count='3'>" + Nodes + "</nodes></graph></gexf>"
    )]
    public void Every_form_gives_one_graph_with_its_isolated_node(string text) =>
        Assert.Equal("1-2 3", Describe(Read(text)));

    [Theory]
    [InlineData(
        "graph [ directed 1 node [ id 0 label \"&quot;&#233;&amp;\" ] node [ id 1 label \"A&B\" ] "
            + "edge [ source 0 target 1 ] ]",
        "\"é&-A&B",
        "Dropped the directions"
    )]
    [InlineData("graph [ node [ id 0 label \"a\" ] node [ id 1 label \"a\" ] ]", "0 1", "the label 'a' repeats")]
    [InlineData(
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 value 2 ] ]",
        "0-1",
        "Dropped the weights"
    )]
    [InlineData(
        "<graphml><graph edgedefault='directed'>" + Nodes + Edge + "</graph></graphml>",
        "1-2 3",
        "the directions"
    )]
    [InlineData(
        "<graphml><graph><node id='g'><graph>"
            + Nodes
            + Edge
            + "</graph></node><edge source='g' target='3'/></graph></graphml>",
        "1-2 3-g",
        "Flattened 1 nested"
    )]
    [InlineData(
        "<gexf><graph><nodes><node id='g'><nodes>"
            + Nodes
            + "</nodes><edges>"
            + Edge
            + "</edges></node></nodes></graph></gexf>",
        "1-2 3 g",
        "Flattened the nested"
    )]
    [InlineData(
        "<gexf><graph mode='dynamic'><nodes>" + Nodes + "</nodes></graph></gexf>",
        "1 2 3",
        "Dropped the times"
    )]
    public void What_was_changed_or_decided_is_said(string text, string expected, string note) =>
        AssertRead(text, expected, note);

    [Theory]
    [InlineData("graph [\nnode [ id 1 ]\nnode [ id", "line 3: expected a value after the key")]
    [InlineData("graph [\rnode [ id 1 ]\r", "line 2: the file ends inside the list that line 1 opens")]
    [InlineData("graph [\nnode [ id 1 label \"a ]\n]\n", "line 2: the string that starts here never ends")]
    [InlineData("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: the node '1' was already declared on line 2")]
    [InlineData("graph [ node [ id 1 ]\nedge [ source 1 target 2 ]\n]", "line 2: the edge names the node '2', which")]
    [InlineData("graph [ node [ label \"a\" ] ]", "line 1: the node has no id")]
    [InlineData("graph [ node [ id 1 ] edge [ source 1 ] ]", "line 1: the edge has no target")]
    [InlineData("graph [ edge [ source 1 target 2 target 3 ] ]", "line 1: the edge has a second target")]
    [InlineData("graph [ node [ id 1 ] ]\nnode [ id 2 ]", "line 2: this node is not directly inside the graph")]
    [InlineData("graph [ node [ id 1 ] ]\ngraph [ ]", "line 2: a second graph starts")]
    [InlineData("<graphml><graph>\n" + Nodes, "line 2: the XML is damaged or cut short")]
    [InlineData("<graphml><graph>" + Nodes + "</graph></graphml>\n<graphml/>", "line 2: the XML is damaged")]
    [InlineData("<graphml><graph>\n" + Edge + "</graph></graphml>", "line 2: the edge names the node '1', which")]
    [InlineData("<graphml><graph>" + Nodes + "\n" + Nodes + "</graph></graphml>", "line 2: the node '1' was already")]
    [InlineData("<graphml><graph>\n<hyperedge/></graph></graphml>", "line 2: a hyperedge")]
    [InlineData("<graphml><graph>\n<locator/></graph></graphml>", "line 2: part of the graph is in another file")]
    [InlineData("<graphml><graph/>\n<graph/></graphml>", "line 2: a second graph starts")]
    [InlineData("<gexf><graph/>\n<graph/></gexf>", "line 2: a second graph starts, after that of line 1")]
    [InlineData("\n\n<?xml version='1.0'?><gexf><graph/>\n<graph/></gexf>", "line 4: a second graph starts")]
    [InlineData("\n\n<?xml version='1.0'?>\n<graphml><graph></node>", "line 4: the XML is damaged")]
    [InlineData("\n\n<graphml><graph>\n<hyperedge/></graph></graphml>", "line 4: a hyperedge")]
    [InlineData("<graphml><graph parse.edges='1'>" + Nodes + "</graph></graphml>", "counts 1 edges, but holds 0")]
    [InlineData("<gexf><graph>\n<nodes count='4'>" + Nodes + "</nodes></graph></gexf>", "line 2: the element counts 4")]
    [InlineData("<?xml version='1.0' encoding='klingon'?><gexf/>", "line 1 names the unknown encoding 'klingon'")]
    public void A_broken_file_is_refused_with_the_line_and_the_cause(string text, string expected) =>
        Assert.Contains(expected, Refusal(text));

    [Fact]
    public void No_entity_is_fetched_or_expanded()
    {
        var external = new Uri(Scratch.Write("other.xml", Nodes));

        foreach (string entity in (string[])[$"SYSTEM '{external}'", $"\"{Nodes}\""])
        {
            string text = $"<!DOCTYPE graphml [<!ENTITY e {entity}>]>\n<graphml><graph>&e;</graph></graphml>";

            Assert.Matches("line 2: .* entities are never expanded", Refusal(text, "g.graphml"));
        }
    }

    [Theory]
    [InlineData("graph [ ", "a [ ", 101, "nested more than 100 deep")]
    [InlineData("<graphml><graph><data>", "<a>", 101, "nested more than 100 deep")]
    [InlineData("graph [ label \"", "0123456789", 900_000, "more than 8388608 characters")]
    [InlineData("<gexf", " a='' b=''", 3000, "a tag has more than 4096 names")]
    [InlineData("<gexf a='", "0123456789", 900_000, "more than 8388608 characters")]
    public void Depth_and_length_are_limited(string start, string piece, int times, string expected) =>
        Assert.Contains(expected, Refusal(start + string.Concat(Enumerable.Repeat(piece, times))));

    [Theory]
    [InlineData(
        "graph [ node [ id 7 label \"Ann\" ] node [ id 8 label \"9\" ] node [ id 9 label \"Bob\" ] ]",
        "7",
        "Ann"
    )]
    [InlineData(
        "graph [ node [ id 7 label \"Ann\" ] node [ id 8 label \"9\" ] node [ id 9 label \"Bob\" ] ]",
        "9",
        "9"
    )]
    [InlineData("*Vertices 3\n1 a\n2 a\n3 b\n*Edges\n", "b", "3")]
    [InlineData("*Vertices 3\n1 a\n2 a\n3 b\n*Edges\n", "a", null)]
    [InlineData("<gexf><graph><nodes><node id='z' label='Ann'/><node id='y'/></nodes></graph></gexf>", "Ann", "z")]
    [InlineData(
        "<graphml><key id='k' attr.name='name'/><graph><node id='n'><data key='k'>Ann</data></node></graph></graphml>",
        "Ann",
        "n"
    )]
    [InlineData(
        "<graphml><key id='k' yfiles.type='nodegraphics'/><graph><node id='n'><data key='k'>"
            + "<Shape>x<NodeLabel>Ann</NodeLabel></Shape></data></node></graph></graphml>",
        "Ann",
        "n"
    )]
    public void A_node_is_found_by_its_name_or_else_by_a_unique_alias(string text, string asked, string? expected)
    {
        var network = Read(text);

        Assert.Equal(expected, network.Find(asked) is { } node ? network.NameOf(node) : null);
    }
}
