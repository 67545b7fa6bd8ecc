using SsEa.Graphs;
using SsEa.Settings;

namespace SsEa.Core.Tests.Graphs;

/// <summary><c>--directed</c> and <c>--edge-weights</c>, in every format.</summary>
public sealed class ArcAndWeightTests : GraphFileTest
{
    private const string Both = "--directed --edge-weights";
    private const string Xml = "<node id='1'/><node id='2'/><node id='3'/>";
    private const string Gml = "node [ id 1 ] node [ id 2 ] node [ id 3 ]";
    private const string Json = "\"nodes\": [{\"id\": 1}, {\"id\": 2}, {\"id\": 3}]";

    [Theory]
    [InlineData("1 2 0.5\n3 2 4\n")]
    [InlineData("1 2 0.25\n3 2 4\n1 2 .25\n2 2 9\n")]
    [InlineData("1 2 {'since': 3, 'weight': 0.5}\n3 2 {'weight': np.float64(4.0)}\n")]
    [InlineData("% asym posweighted\n1 2 .5 1041379200\n3 2 4\n")]
    [InlineData("Weight;Target;Source;Type\n0,5;2;1;Directed\n4;2;3;Directed\n")]
    [InlineData("time,from,to,n\n7,1,2,.5\n8,3,2,4\n")]
    [InlineData("run,node,neighbour,weight\n7,2,1,0.5\n7,2,3,4\n")]
    [InlineData(",1,2,3\n1,0,.5,0\n2,0,0,0\n3,0,4,0\n")]
    [InlineData("*Vertices 3\n*Arcs\n1 2 .5 c Red\n3 2 4\n")]
    [InlineData("*Vertices 3\n*Links 2\n1 2 .5\n3 2 4\n")]
    [InlineData("*Vertices 3\n*Matrix\n0 .5 0\n0 0 0\n0 4 0\n")]
    [InlineData(
        "graph [ " + Gml + " edge [ source 1 target 2 value .5 ] edge [ value 4 source 3 target 2 ] directed 1 ]"
    )]
    [InlineData(
        "graph [ directed 1 "
            + Gml
            + " edge [ source 1 target 2 value 9 weight .5 ] edge [ weight 4 source 3 target 2 ] ]"
    )]
    [InlineData(
        "<graphml><key id='v' attr.name='value'/><key id='w' for='edge' "
            + "attr.name='Weight'><default>4</default></key><graph edgedefault='directed'>"
            + Xml
            + "<edge source='1' target='2'><data key='w'>.5</data><data "
            + "key='v'>9</data></edge><edge source='3' target='2'/></graph></graphml>"
    )]
    [InlineData(
        "<gexf><graph defaultedgetype='directed'><nodes>"
            + Xml
            + "</nodes><edges><edge source='1' target='2' weight='.5'/><edge source='3' "
            + "target='2' weight='3'/><edge source='3' target='2'/></edges></graph></gexf>"
    )]
    [InlineData("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 .5\n3 2 4\n")]
    [InlineData("p sp 3 2\na 1 2 .5\na 3 2 4\n")]
    [InlineData(
        "{\"links\": [{\"source\": 1, \"target\": 2, \"weight\": 0.5}, {\"source\": 3, \"target\": 2, \"weight\": 4}], "
            + Json
            + ", \"directed\": true}"
    )]
    [InlineData("DL n=3\ndata:\n0 .5 0 0\n0 0 0 4 0\n")]
    [InlineData("dl n = 3, format = edgelist1\ndata:\n1 2 .5\n3,2,4\n")]
    public void Each_option_keeps_what_it_names_and_no_more(string text)
    {
        Assert.Equal("1>2:0.5 3>2:4", Describe(Read(text, reading: Options(Both))));
        Assert.Equal("1>2 3>2", Describe(Read(text, reading: Options("--directed"))));
        Assert.Equal("1-2:0.5 2-3:4", Describe(Read(text, reading: Options("--edge-weights"))));
        Assert.Equal("1-2 2-3", Describe(Read(text)));
    }

    [Theory]
    [InlineData("Source,Target,Type,Weight\n1,2,Undirected,5\n3,2,Directed,4\n")]
    [InlineData("*Vertices 3\n*Edges\n1 2 5\n*Arcs\n3 2 4\n")]
    [InlineData(
        "graph [ " + Gml + " edge [ source 1 target 2 weight 5 ] edge [ source 3 target 2 weight 4 directed 1 ] ]"
    )]
    [InlineData(
        "<gexf><graph defaultedgetype='directed'><nodes>"
            + Xml
            + "</nodes><edges><edge source='1' target='2' weight='5' type='mutual'/><edge "
            + "source='3' target='2' weight='4'/></edges></graph></gexf>"
    )]
    public void Among_arcs_an_edge_goes_both_ways(string text) =>
        Assert.Equal("1>2:5 2>1:5 3>2:4", Describe(Read(text, reading: Options(Both))));

    [Theory]
    [InlineData("# Undirected graph\n1 2 5\n3 2 4\n")]
    [InlineData("% sym positive\n1 2 5\n3 2 4\n")]
    [InlineData("3 2 1\n2 5\n3 4 1 5\n2 4\n")]
    [InlineData("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 2 4\n")]
    [InlineData("p edge 3 2\ne 1 2 5\ne 3 2 4\n")]
    [InlineData("SECTION Graph\nNodes 3\nEdges 2\nE 1 2 5\nE 3 2 4\nEND\n\nSECTION Terminals\nT 1\nEND\nEOF\n")]
    [InlineData("dl n=3 format=lowerhalf diagonal absent\ndata:\n5\n0 4\n")]
    public void A_file_of_undirected_edges_stays_so_with_a_warning(string text)
    {
        var network = Read(text, reading: Options(Both));

        Assert.Equal("1-2:5 2-3:4", Describe(network));
        Assert.Contains("--directed changes nothing", network.Notes[^1]);
    }

    [Theory]
    [InlineData("1 2 5\n2 1 2\n3 2 0\n", "1-2:7 2-3:0")]
    [InlineData("0 5 0\n5 0 4\n0 4 0\n", "1-2:5 2-3:4")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 5\n2 1 5\n", "1-2:5")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 5\n2 1 2\n", "1-2:7")]
    public void Repeats_add_up_but_a_symmetric_matrix_has_each_edge_once(string text, string expected) =>
        Assert.Equal(expected, Describe(Read(text, reading: Options("--edge-weights"))));

    [Fact]
    public void The_order_of_the_lines_changes_no_sum()
    {
        string IdentityOf(string text) => Read(text, reading: Options("--edge-weights")).Identity;

        Assert.Equal(IdentityOf("a b .1\na b .2\nb a .3\n"), IdentityOf("a b .3\nb a .2\na b .1\n"));
        Assert.NotEqual(IdentityOf("a b .1\n"), IdentityOf("a b .2\n"));
    }

    [Theory]
    [InlineData("1 2 5\n2 3 -1\n", "line 2: the edge from '2' to '3' has the weight -1")]
    [InlineData("1 2 5\n2 3 inf\n", "line 2: the edge from '2' to '3' has the weight Infinity")]
    [InlineData("1 2 5\n2 3 nan\n", "line 2: the edge from '2' to '3' has the weight NaN")]
    [InlineData("1 2 5\n2 3 much\n", "line 2: expected a number as the weight")]
    [InlineData("1 2 .5\n2 3\n", "line 2: the edge from '2' to '3' has no weight")]
    [InlineData("from,to,weight\na,b,1\nb,c,\n", "line 3: the edge from 'b' to 'c' has no weight")]
    [InlineData("1 2 {'weight': 2}\n2 3 {}\n", "line 2: the edge from '2' to '3' has no weight")]
    [InlineData(
        "from,to,weight\na,b,\"1,200\"\nb,c,9.5\n",
        "line 2: '1,200' has a comma, and other weights have a point"
    )]
    [InlineData("from,to,distance_km\na,b,1\n", "line 1: no column is called weight")]
    [InlineData("from,to,length\na,b,1\n", "line 1: no column is called weight. Give --graph-columns 1,2,WEIGHT")]
    [InlineData("run,node,neighbour,weight\n0,1,2,1\n1,1,2,1\n", "line 3: the weights of a second run")]
    [InlineData(",a,b\na,0,1\nb,-2,0\n", "line 3: the edge from 'b' to 'a' has the weight -2")]
    [InlineData("*Vertices 2\n*Arcs\n1 2\n", "line 3: the edge from '1' to '2' has no weight")]
    [InlineData(
        "graph [ " + Gml + "\nedge [ source 1\ntarget 2 ]\n]",
        "line 2: the edge from '1' to '2' has no weight"
    )]
    [InlineData(
        "<graphml><graph>" + Xml + "\n<edge source='1' target='2'/>\n</graph></graphml>",
        "line 2: the edge from"
    )]
    [InlineData(
        "<gexf><graph><nodes>" + Xml + "</nodes><edges>\n<edge source='1' target='2'/>\n</edges></graph></gexf>",
        "line 2: no edge has"
    )]
    [InlineData(
        "{" + Json + ", \"edges\": [\n{\"source\": 1, \"target\": 2, \"weight\": -3}]\n}",
        "line 2: the edge from"
    )]
    [InlineData("%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 5\n", "line 1: a complex or skew")]
    [InlineData("3 2 1\n2 5\n3 4 1 6\n2 4\n", "line 3: the edge to node 1 has another weight on line 2")]
    [InlineData("p min 2 1\na 1 2 0 5 7\n", "line 2: the edge has several numbers")]
    public void A_weight_that_is_missing_or_not_from_0_up_is_refused_with_its_line(string text, string expected) =>
        Assert.Contains(expected, Refusal(text, Options("--edge-weights")));

    [Theory]
    [InlineData("1 2 1082040961\n2 3 1082155839\n", "--edge-weights", "though it looks like times")]
    [InlineData("a b 1\nb c 0\nb d 1e-12\n", "--edge-weights", "2 arc(s) start with the weight 0")]
    [InlineData("from;to;weight\na;b;1,200\n", "--edge-weights", "for a decimal comma")]
    [InlineData("from,to,weight\na,b,1\na,c,0\n", "", "1 row(s) have the weight 0, and are edges all the same")]
    public void A_weight_that_may_not_mean_what_it_does_is_warned_of(string text, string options, string warning) =>
        Assert.Contains(warning, string.Join('\n', Read(text, reading: Options(options)).Notes));

    [Fact]
    public void The_largest_component_keeps_its_arcs_and_weights_and_dead_ends_are_warned_of()
    {
        var network = Read(
            "from,to,km\na,b,9\nx,y,1\nz,y,2\n",
            reading: Options($"{Both} --largest-component --graph-columns from,to,km")
        );

        Assert.Equal("x>y:1 z>y:2", Describe(network));
        Assert.Contains("2 node(s) have no arc to them", network.Notes[^1]);
        Assert.Empty(Read("1 2\n2 3\n3 1\n", reading: Options("--directed")).Notes);
    }

    [Theory]
    [InlineData("directed", "true")]
    [InlineData("edge-weights", "true")]
    [InlineData("graph-columns", "2,3")]
    public void A_generator_refuses_what_only_a_file_can_do(string key, string value)
    {
        var settings = Results.Settings("ring", "onemax").With(key, value);

        Assert.Contains("is generated", Assert.Throws<InputException>(settings.Validate).Message);
        Assert.Contains("is generated", Assert.Throws<InputException>(() => settings.With("graph", "torus")).Message);
    }

    [Fact]
    public void Weights_from_memory_are_checked_and_need_a_selection_that_uses_them()
    {
        var settings = Results.Settings("ring", "onemax", "selection=best") with
        {
            Graph = GraphSource.FromWeightedArcs(2, [(0, 1, 1)]),
        };

        Assert.Contains("edge-weights must be left out", Assert.Throws<InputException>(settings.Validate).Message);
        Assert.Throws<InputException>(() => GraphSource.FromWeightedEdges(2, [(0, 1, -1)]));
    }
}
