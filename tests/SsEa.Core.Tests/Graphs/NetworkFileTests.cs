using System.IO.Pipes;
using System.Text;
using SsEa.Files.Networks;
using SsEa.Files.Text;
using SsEa.Graphs;
using SsEa.Topologies;

namespace SsEa.Core.Tests.Graphs;

/// <summary>What all formats share: encodings, gzip, detection and the largest component.</summary>
public sealed class NetworkFileTests : GraphFileTest
{
    private const string Pajek = "*Vertices 2\n1 Zürich\n2 Genève\n*Edges\n1 2\n";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void Unicode_is_read_with_or_without_its_mark_and_gzipped_or_not(string encoding)
    {
        foreach (string mark in (string[])["", "\uFEFF"])
        {
            byte[] bytes = Encoding.GetEncoding(encoding).GetBytes(mark + Pajek);

            Assert.Equal("Genève-Zürich", Describe(Read(bytes)));
            Assert.Empty(Read(Gzip(bytes)).Notes);
        }
    }

    [Fact]
    public void Windows_1252_is_read_with_a_note_even_beside_UTF_8()
    {
        var network = Read([.. "Müller a\nM"u8, 0xFC, .. "ller "u8, 0x80, .. "\n"u8]);

        Assert.Equal("Müller-a Müller-€", Describe(network));
        Assert.Contains("Windows-1252", Assert.Single(network.Notes));
    }

    [Fact]
    public void XML_is_read_in_the_code_page_that_it_declares() =>
        Assert.Equal(
            "Ł",
            Describe(
                Read([
                    .. "<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='"u8,
                    0xA3,
                    .. "'/></graph></graphml>"u8,
                ])
            )
        );

    [Fact]
    public void Other_text_files_may_be_gzipped_but_must_be_Unicode()
    {
        File.WriteAllBytes(Scratch["packed"], Gzip("a\r\nb"));
        File.WriteAllText(Scratch["legacy"], "a\nü\n", Encoding.Latin1);

        Assert.Equal("a\nb\n", TextFile.ReadAll(Scratch["packed"]));
        Assert.Contains("line 2", Assert.Throws<InputException>(() => TextFile.ReadAll(Scratch["legacy"])).Message);
    }

    [Fact]
    public void UTF_16_that_is_cut_inside_a_character_is_refused() =>
        Assert.Contains("line 2", Refusal(Encoding.Unicode.GetBytes("\uFEFF1 2\n2 34")[..^1]));

    [Fact]
    public void Gzip_is_refused_wherever_it_is_cut_but_between_members()
    {
        byte[] first = Gzip("1 2\n2 3\n"),
            both = [.. first, .. Gzip("3 4\n4 5\n")];

        Assert.Equal(4, Read(both).Graph.Edges);
        foreach (int length in Enumerable.Range(2, both.Length - 2).Where(length => length != first.Length))
        {
            Assert.Contains("the gzip data is cut short or damaged", Refusal(both[..length]));
        }
    }

    [Fact]
    public void Gzip_with_a_wrong_checksum_is_refused()
    {
        byte[] bytes = Gzip("1 2\n");
        bytes[^8] ^= 1;

        Assert.Contains("cut short or damaged", Refusal(bytes));
    }

    [Fact]
    public void A_gzip_bomb_is_refused()
    {
        byte[] member = Gzip($"#{new string('x', 1 << 19)}\n");

        Assert.Contains(
            "unpacks to over 200 times its size",
            Refusal([.. Gzip("1 2\n"), .. Enumerable.Repeat(member, 40).SelectMany(bytes => bytes)])
        );
    }

    [Fact]
    public void A_pipe_is_read_in_one_pass()
    {
        using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        using var end = pipe.ClientSafePipeHandle;
        string path = $"/dev/fd/{pipe.GetClientHandleAsString()}";
        pipe.Write(Gzip(Pajek));
        pipe.Close();

        // Windows has no path for an anonymous pipe.
        Assert.Equal(
            "Genève-Zürich",
            Describe(OperatingSystem.IsWindows() ? Read(Pajek) : Network.Read(path, default))
        );
    }

    [Theory]
    [InlineData("g.csv", "*Vertices 3\n*Edges\n1 2\n2 3\n")]
    [InlineData(
        "g.gml",
        "<graphml><graph><node id='1'/><node id='2'/><node id='3'/><edge source='1' target='2'/>"
            + "<edge source='3' target='2'/></graph></graphml>"
    )]
    [InlineData("g.txt", "3 2\n2\n1 3\n2\n")]
    [InlineData("g.graph", "1 2\n2 3\n3 2\n")]
    [InlineData("g.NET", "1 2\n2 3\n")]
    [InlineData("g.mtx.gz", "1 2\n2 3\n")]
    [InlineData("g.tsv", "1,2\n2,3\n")]
    public void Content_beats_a_misleading_name(string name, string text) =>
        Assert.Equal("1-2 2-3", Describe(Read(text, name)));

    [Theory]
    [InlineData("4 4\n2 4\n1 3\n2 4\n1 3\n", "EdgeList", "1-3 2-4")]
    [InlineData("4 3\n1 2\n2 3\n3 4\n", "snap", "1-2 2-3 3-4")]
    [InlineData("a,b,friend\n", "csv", "a-b")]
    [InlineData("a|b,c\n", "csv", "a|b-c")]
    [InlineData("2 1\n2\n1 2\n", "metis", "1-2")]
    public void The_users_format_beats_the_content(string text, string format, string expected) =>
        Assert.Equal(expected, Describe(Read(text, reading: new GraphReading { Format = format })));

    [Fact]
    public void A_format_has_one_word_and_a_typo_gets_a_suggestion()
    {
        Assert.Equal("mtx", NetworkFile.FormatNamed("format", " Matrix-Market"));
        Assert.Contains(
            "Did you mean 'pajek'?",
            Assert.Throws<InputException>(() => NetworkFile.FormatNamed("format", "payek")).Message
        );
    }

    [Theory]
    [InlineData("g", "PK\u0003\u0004", "the zip data is cut short")]
    [InlineData("g", "1 2\n3\0 4\n", "line 2: this is not plain text")]
    [InlineData("g", "[[1, 2],\n[2, 3]]", "line 1: this looks like JSON")]
    [InlineData("g", "digraph G {\n", "Graphviz DOT")]
    [InlineData("g.gml", "\n<!DOCTYPE html>\n", "line 2: this looks like a web page")]
    [InlineData("g", "<?xml version=\"1.0\"?>\n<gxl/>", "neither GraphML nor GEXF")]
    [InlineData("g.txt", "version https://git-lfs.example/v1\nsize 12\n", "Git LFS")]
    [InlineData("g.txt", "// made by hand\n/* two\nlines */ strict graph \"a b\"\n{\na -- b\n}\n", "Graphviz DOT")]
    [InlineData("g.csv", "1 Ann Lee\n2 Bob\n#\n1 2 knows\n", "TGF")]
    [InlineData("g.edges", "1\r\n2\r\n#\r\n1 2\r\n", "TGF")]
    [InlineData("g.txt", "# a\nb\nc\n", "LGL")]
    [InlineData("g.txt", "# 1\n2 1\n3 4\n# 2\n3 2\n", "LGL")]
    [InlineData("g.txt", "# a\nx 0.5\n# b\nx 1.5\n", "LGL")]
    [InlineData("g.lgl", "# a\nx 2\n", "LGL")]
    [InlineData("g.txt", "Dhc\nD|c\n", "graph6")]
    [InlineData("g.txt", ":Fa@x|^\n", "sparse6")]
    [InlineData("g.adjlist", "0 2\n1 {}\n2 {}\n1 0\n2 0\n", "a multiline adjacency list")]
    public void Other_kinds_of_file_are_named(string name, string text, string expected) =>
        Assert.Contains(expected, Refusal(text, name));

    [Theory]
    [InlineData(5000, "line 1: a name has more than 4096 characters")]
    [InlineData(1_100_000, "line 1: the line is longer")]
    public void Names_and_lines_are_limited(int length, string expected) =>
        Assert.Contains(expected, Refusal($"a {new string('x', length)}\n"));

    [Fact]
    public void The_largest_component_keeps_its_names_and_aliases_and_a_tie_goes_to_the_first_name()
    {
        const string Text = "*Vertices 7\n1 z\n2 y\n3 x\n4 a\n5 d\n6 c\n7 b\n*Edges\n1 2\n2 3\n5 7\n6 5\n";

        var network = Read(Text, reading: new GraphReading { LargestComponent = true });

        Assert.Equal("b-d c-d", Describe(network));
        Assert.Equal((0, null), (network.Find("7"), network.Find("1")));
        Assert.StartsWith(
            "Kept the largest of 3 components: 3 of 7 nodes and 2 of 4 edges. Of the 2",
            Assert.Single(network.Notes)
        );
    }
}
