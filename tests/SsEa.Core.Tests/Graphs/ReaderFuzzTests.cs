using System.Text;
using CsCheck;
using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Topologies;

namespace SsEa.Core.Tests.Graphs;

public sealed class ReaderFuzzTests : GraphFileTest
{
    private const int Cases = 250;

    private static readonly Dictionary<string, string> Samples = new()
    {
        ["snap.txt"] = "# Nodes: 4 Edges: 3\n# From\tTo\n1\t2\n2\t3\n3\t4\n",
        ["out.konect"] = "% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n",
        ["plain.txt"] = "a b 0.5\nb \"c d\" 1\n\"c d\" a 2\n",
        ["sheet.csv"] = "Title\nWeight;Source;Target\n0,5;a;\"b;c\"\n1;\"b;c\";d\n",
        ["guess.csv"] = "user1,user2,weight\n1,2,3\n2,3,4\n",
        ["g.net"] =
            "*Network x\n*Vertices 3\n1 \"a b\"\n2 c\n3 d\n*Arcs\n1 2 .5\n*Edgeslist\n2 3\n*Matrix\n"
            + "0 0 1\n0 0 0\n0 0 0\n",
        ["g.gml"] =
            "graph [ node [ id 1 label \"a\" g [ x 1 ] ] node [ id 2 label \"&amp;\" ] edge [ source 1 target 2 ] ]",
        ["g.graphml"] =
            "<?xml version='1.0' encoding='utf-8'?><graphml><graph><node id='a'><graph>"
            + "<node id='b'/></graph></node><edge source='a' target='b'/></graph></graphml>",
        ["g.gexf"] =
            "<gexf><graph><nodes count='2'><node id='a'/><node id='b'/></nodes><edges>"
            + "<edge source='a' target='b'/></edges></graph></gexf>",
        ["g.mtx"] = "%%MatrixMarket matrix coordinate real general\n3 4 2\n1 2 .5\n3 4 1\n",
        ["array.mtx"] = "%%MatrixMarket matrix array real skew-symmetric\n% the lower triangle\n3 3\n1\n0\n2\n",
        ["g.graph"] = "3 2 11\n5 2 1\n5 1 1 3 2\n5 2 2\n",
        ["matrix.csv"] = ",a,b,c\na,0,1,\nb,1,0,2\nc,0,2,0\n",
        ["lists.txt"] = "1 2 3 4\n2 1\n3 1 4\n4 1 3\n",
        ["counts.txt"] = "4 3\n1 2 5\n2 3 1\n3 4 2\n",
        ["times.csv"] = "#time,u,v\n20,1,2\n20,2,3\n40,1,3\n",
        ["rows.txt"] = "\"from\" \"to\"\n\"1\" (0, 1) b\n\"2\" b c\n",
        ["g.json"] =
            "{\"directed\": true, \"nodes\": [{\"id\": [0, 1]}, {\"id\": \"b\"}], "
            + "\"links\": [{\"source\": [0, 1], \"target\": \"b\", \"weight\": 2}]}",
        ["g.dl"] = "dl n=3 format=lowerhalf\nlabels:\na,b,c\ndata:\n0\n1 0\n0 2 0\n",
        ["two.dl"] = "dl nr=2, nc=2 format=edgelist2\nlabels embedded\ndata:\na x 1\nb y 2\n",
        ["g.col"] = "c x\np edge 3 2\ne 1 2\ne 2 3\n",
    };

    private static readonly string[] Pieces =
    [
        "",
        "",
        "\n",
        "\r",
        " ",
        "\t",
        ",",
        ";",
        "\"",
        "\"\"",
        "#",
        "%",
        "*",
        "[",
        "]",
        "{",
        "}",
        "<",
        ">",
        "&",
        "\\",
        ":",
        "-",
        "0",
        "1",
        "7",
        "2147483648",
        "99999999999999999999",
        "\0",
        "\u00FF",
        "\u00A0",
        "\u001A",
        "source,target\n",
        "sep=,\n",
    ];

    public static TheoryData<string> Names => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_mangled_file_ends_in_a_sound_graph_or_a_clear_error(string name)
    {
        var edit = Gen.Select(Gen.Int[0, 999], Gen.Int[0, 4], Gen.OneOfConst(Pieces));
        int graphs = 0;
        Gen.Select(edit.Array[1, 4], Gen.Int[0, 55])
            .Select(
                (edits, format) =>
                    (
                        Text: edits.Aggregate(Samples[name], Apply),
                        Format: NetworkFile.FormatNames.ElementAtOrDefault(format)
                    )
            )
            .Check(Cases, input =>
            {
                try
                {
                    AssertSound(
                        Read(
                            Encoding.Latin1.GetBytes(input.Text),
                            name,
                            new GraphReading
                            {
                                Format = input.Format,
                                Directed = input.Text.Length % 2 == 0,
                                EdgeWeights = input.Text.Length % 5 == 0,
                            }
                        )
                    );
                    graphs++;
                }
                catch (InputException error)
                {
                    Assert.Matches(@"^\P{Cc}*(line [1-9]\d*|holds no edges)\P{Cc}*\.\z", error.Message);
                }
            });

        Assert.InRange(graphs, 1, Cases - 1);
    }

    [Theory]
    [InlineData("g.gml")]
    [InlineData("g.graphml")]
    [InlineData("g.gexf")]
    [InlineData("g.mtx")]
    [InlineData("array.mtx")]
    [InlineData("g.graph")]
    [InlineData("g.col")]
    [InlineData("g.json")]
    [InlineData("snap.txt")]
    [InlineData("out.konect")]
    public void A_file_that_marks_its_end_or_counts_its_edges_is_refused_wherever_it_is_cut(string name)
    {
        string text = Samples[name].TrimEnd();

        Assert.NotEqual(0, Read(text, name).Graph.Edges);
        Assert.All(Enumerable.Range(0, text.Length), length => Refusal(text[..length], name));
    }

    private static string Apply(string text, (int Place, int Length, string Piece) edit)
    {
        int start = edit.Place % (text.Length + 1);
        return text[..start] + edit.Piece + text[Math.Min(text.Length, start + edit.Length)..];
    }

    private static void AssertSound(Network network)
    {
        Assert.Equal(network.Nodes, network.Names.Where(name => name.Length > 0).Distinct().Count());
        for (int node = 0; node < network.Nodes; node++)
        {
            foreach (int other in network.Graph.Neighbours(node))
            {
                Assert.True(
                    other != node
                        && network.Graph.Successors(other).Contains(node)
                        && (network.IsDirected || network.Graph.Neighbours(other).Contains(node))
                );
            }
        }
    }
}
