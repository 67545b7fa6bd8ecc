using System.Xml.Linq;
using CsCheck;
using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Topologies;

namespace SsEa.Core.Tests.Graphs;

public sealed class NetworkWriterTests : GraphFileTest
{
    private static readonly string[] Awkward =
    [
        "a b",
        " a",
        "a,b",
        "a;b",
        "a\tb",
        "a\nb",
        "\"",
        "\\",
        "a\\\"b",
        "#a",
        "%a",
        "C#",
        "<&amp;>",
        "é😀",
        "=1+1",
        "'=1",
        "-5",
        "@a",
        "source",
        "target",
        "*Vertices",
        "graph",
        "[",
        "{a}",
        "007",
        "p",
        "e",
        "sep=;",
        "&#34;",
        "a\\\\",
        "a|b",
    ];

    public static TheoryData<string> Formats => [.. NetworkFile.WrittenFormatNames];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_graph_comes_back_the_same_without_its_extension(string format) =>
        Gen.Select(Gen.Int[3, 12], Gen.Int[0, 11].Array[0, 30], Gen.Bool)
            .Check(15, drawn =>
            {
                var (nodes, ends, isGzipped) = drawn;
                var edges = Enumerable
                    .Range(1, nodes - 1)
                    .Select(node => new Edge(node - 1, node))
                    .Concat(ends.Zip(ends.Reverse(), (from, to) => new Edge(from % nodes, to % nodes)));
                var graph = new EdgeList(nodes, [.. edges.Where(edge => edge.From != edge.To)]).ToGraph();
                string path = Scratch[isGzipped ? "out.gz" : "out"];

                var warnings = NetworkWriter.Write(
                    path,
                    GraphExport.Of(graph, node => $"{node + 1}"),
                    format,
                    overwrite: true
                );

                var back = NetworkFile.Read(path);
                Assert.Empty(warnings);
                Assert.Equal(isGzipped, File.ReadAllBytes(path)[0] == 0x1F);
                Assert.Equal(graph.ArcStarts, back.Graph.ArcStarts);
                Assert.Equal(graph.Arcs, back.Graph.Arcs);
            });

    [Theory]
    [InlineData("csv", 0)]
    [InlineData("tsv", 0)]
    [InlineData("gml", 0)]
    [InlineData("json", 0)]
    [InlineData("graphml", 0)]
    [InlineData("gexf", 0)]
    [InlineData("net", 2)]
    [InlineData("edges", 9)]
    public void An_awkward_name_comes_back_or_is_refused(string extension, int refusals)
    {
        foreach (var (name, other) in Awkward.Zip(Awkward.Skip(1).Append("z")))
        {
            string path = Scratch[$"out.{extension}"];
            string[] names = [name, other is "target" or "[" ? other : "z"];
            File.Delete(path);
            if (Record.Exception(() => NetworkWriter.Write(path, Pair(names))) is { } error)
            {
                Assert.Contains("cannot be written as", Assert.IsType<InputException>(error).Message);
                Assert.Empty(Directory.GetFiles(Scratch["."]));
                refusals--;
            }
            else
            {
                Assert.Equal(
                    names.Order(StringComparer.Ordinal),
                    NetworkFile.Read(path).Names.Order(StringComparer.Ordinal)
                );
            }
        }

        Assert.Equal(0, refusals);
    }

    [Theory]
    [InlineData("out.csv", "source,target\n'=1,b\n", "Left out 1 isolated node(s)")]
    [InlineData(
        "out.graph",
        "3 1\n2\n1\n\n% node 1 is =1\n% node 2 is b\n% node 3 is c\n",
        "only in the file's comments"
    )]
    public void What_a_format_loses_is_said(string name, string text, string warning)
    {
        Assert.Contains(warning, Assert.Single(NetworkWriter.Write(Scratch[name], Pair("=1", "b", "c"))));
        Assert.Equal(text, File.ReadAllText(Scratch[name]));
    }

    [Theory]
    [InlineData("out.graphml", "edgedefault", "attr.type", "data")]
    [InlineData("out.gexf", "defaultedgetype", "type", "attvalue")]
    public void Gephi_gets_directions_and_typed_attributes(string name, string direction, string type, string value)
    {
        var graph = new GraphExport(2, node => $"n{node}", 1, [new Edge(1, 0)])
        {
            IsDirected = true,
            Attributes =
            [
                new("born", AttributeKind.Integer, node => node == 0 ? null : 7L),
                new("share", AttributeKind.Real, node => node + 0.25),
                new("by <whom>", AttributeKind.Text, node => node == 0 ? "a&b" : null),
            ],
        };

        NetworkWriter.Write(Scratch[name], graph);

        var elements = XDocument.Load(Scratch[name]).Descendants().ToList();
        Assert.Equal("directed", elements.Attributes(direction).Single().Value);
        Assert.Equal("n1", elements.Attributes("source").Single().Value);
        Assert.Equal(["long", "double", "string"], elements.Attributes(type).Select(each => each.Value));
        Assert.Equal(
            ["0.25", "a&b", "7", "1.25"],
            elements
                .Where(each => each.Name.LocalName == value)
                .Select(each => each.Attribute("value")?.Value ?? each.Value)
        );
        Assert.Contains(
            "Use graphml or gexf",
            Assert.Throws<InputException>(() => NetworkWriter.Write(Scratch["out.csv"], graph)).Message
        );
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Directions_and_weights_come_back_or_are_refused(string format)
    {
        foreach (string options in (string[])["--directed", "--edge-weights", "--directed --edge-weights"])
        {
            var original = Read(
                format == "metis" ? "2 1 7\n1 2 3\n3 2 1\n" : "2 1 1e-9\n1 2 0.1\n3 2 2e21\n",
                reading: Options(options)
            );
            var export = GraphExport.Of(original.Graph, original.NameOf);
            if (format == "metis" && original.IsDirected)
            {
                Assert.Throws<InputException>(() =>
                    NetworkWriter.Write(Scratch["out"], export, format, overwrite: true)
                );
                continue;
            }

            Assert.Empty(NetworkWriter.Write(Scratch["out"], export, format, overwrite: true));
            Assert.Equal(Describe(original), Describe(Network.Read(Scratch["out"], Options(options))));
        }
    }

    [Theory]
    [InlineData("a", "b", "a b\n", 0)]
    [InlineData("a,1", "b", "# Nodes: 2 Edges: 1\n# source target\na,1 b\n", 1)]
    [InlineData("from", "to", "# Nodes: 2 Edges: 1\n# source target\nfrom to\n", 1)]
    public void An_edge_list_has_comments_only_if_it_needs_them(string one, string other, string text, int warnings)
    {
        Assert.Equal(warnings, NetworkWriter.Write(Scratch["out.edges"], Pair(one, other)).Count);
        Assert.Equal(text, File.ReadAllText(Scratch["out.edges"]));
        Assert.Equal([one, other], NetworkFile.Read(Scratch["out.edges"]).Names);
    }

    [Fact]
    public void The_complete_graph_is_written_up_to_its_limit()
    {
        NetworkWriter.Write(Scratch["out.graph"], GraphExport.Of(Graph.Complete(3), node => $"{node}"));

        Assert.Equal("3 3\n2 3\n1 3\n1 2\n", File.ReadAllText(Scratch["out.graph"]));
        Assert.Throws<InputException>(() => GraphExport.Of(Graph.Complete(15_001), node => $"{node}"));
    }

    [Theory]
    [InlineData("old.net", false, "already exists")]
    [InlineData("old.net", true, "cannot be written as Pajek")]
    [InlineData("new.doc", true, "does not tell a format")]
    [InlineData("new.dl", true, "does not write it")]
    [InlineData("new.csv.xz", true, "only gzip")]
    [InlineData("absent/new.net", true, "does not exist")]
    [InlineData(".", true, "an ordinary file")]
    public void A_refused_export_leaves_the_folder_as_it_was(string name, bool overwrite, string expected)
    {
        Scratch.Write("old.net", "mine");

        var error = Assert.Throws<InputException>(() =>
            NetworkWriter.Write(Scratch[name], Pair("a", "b\nc"), overwrite: overwrite)
        );

        Assert.Contains(expected, error.Message);
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(Scratch["."]))));
    }

    private static GraphExport Pair(params string[] names) =>
        new(names.Length, node => names[node], 1, [new Edge(0, 1)]);
}
