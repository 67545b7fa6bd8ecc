using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using SsEa.Graphs;

namespace SsEa.Core.Tests.Graphs;

public sealed class ArchiveTests : GraphFileTest
{
    private const string Edges = "1 2\n2 3\n";

    // The path, as bzip2, xz and zstd pack it.
    public static TheoryData<string> Packed =>
        [
            "QlpoOTFBWSZTWTsX+fAAAAJYAAAQQAA4ACAAIh6NBmgVKhhdyRThQkDsX+fA",
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAHMSAyCjIgMwoAxKSRbd6JQz4AASAIuxnZux+2830BAAAAAARZWg==",
            "KLUv/QRYQQAAMSAyCjIgMwqOP8L2",
        ];

    public static TheoryData<string> Kinds => ["zip", "tar", "tar.gz"];

    [Theory]
    [MemberData(nameof(Packed))]
    public void Packed_streams_are_read_to_the_last_and_refused_wherever_one_is_cut(string base64)
    {
        byte[] one = Convert.FromBase64String(base64);
        byte[] two = [.. one, .. one];

        Assert.Equal("1-2 2-3", Describe(Read(one)));
        Assert.Contains("Merged 2 repeated", Assert.Single(Read(two).Notes));
        Assert.All(Enumerable.Range(8, two.Length - 8).Where(length => length != one.Length), length =>
            Assert.Contains("data is cut short or damaged", Refusal(two[..length]))
        );
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_only_graph_is_found_among_its_companions_and_goes_by_its_own_name(string kind)
    {
        var konect = Read(
            Pack(
                kind,
                ("x/README.x", "Hello you"),
                ("x/meta.x", "a: b"),
                ("x/out.x", Edges),
                ("x/ent.x.name", "Ann Lee")
            )
        );
        var lists = Read(
            Pack(
                kind,
                ("readme.html", "<html>"),
                ("__MACOSX/._g.adj", "?"),
                ("g.node_labels", "1,7"),
                ("../g.adjlist", "1 2 3")
            )
        );

        Assert.Equal("1-2 2-3", Describe(konect));
        Assert.StartsWith("'x/out.x': a table of edges", konect.ReadAs);
        Assert.Equal("1-2 1-3", Describe(lists));
        Assert.Equal([Scratch["graph"]], Directory.GetFileSystemEntries(Scratch["."]).Select(Path.GetFullPath));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Several_graphs_are_named_and_the_user_chooses(string kind)
    {
        byte[] archive = Pack(
            kind,
            ("all/a.txt", Edges),
            ("README", "Hello you"),
            ("all/b.txt", "7 8\n9\n"),
            ("c.csv", "x,y\n")
        );
        string RefusalOf(string member) =>
            Assert.Throws<InputException>(() => Read(archive, reading: new() { Member = member })).Message;

        Assert.EndsWith(
            "several graphs. Give --graph-member with 'all/a.txt', 'all/b.txt' or 'c.csv'.",
            Refusal(archive)
        );
        Assert.Equal("x-y", Describe(Read(archive, reading: new() { Member = "c.csv" })));
        Assert.Equal("1-2 2-3", Describe(Read(archive, reading: new() { Member = "a.txt" })));
        Assert.Contains("graph/all/b.txt', line 2", RefusalOf("all/b.txt"));
        Assert.Contains("it holds no 'd'", RefusalOf("d"));
    }

    [Theory]
    [InlineData("zip")]
    [InlineData("tar.gz")]
    public void A_bomb_or_a_cut_is_refused(string kind)
    {
        Assert.Contains("over 200 times its size", Refusal(Pack(kind, ("g.txt", new string('\n', 17 << 20) + Edges))));
        Assert.Contains("cut short or damaged", Refusal(Pack(kind, ("g.txt", Edges))[..^9]));
    }

    [Fact]
    public void A_member_of_a_zip_is_held_to_its_checksum()
    {
        byte[] archive = Zip(CompressionLevel.NoCompression, ("g.txt", Edges));
        archive[archive.AsSpan().IndexOf("2 3"u8)] = (byte)'1';

        Assert.Contains("the zip data is cut short or damaged", Refusal(archive));
    }

    [Fact]
    public void A_member_needs_an_archive() =>
        Assert.Contains("is for an archive", Refusal(Edges, new GraphReading { Member = "a" }));

    private static byte[] Zip(CompressionLevel level, params (string Name, string Text)[] members)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in members)
            {
                using var entry = zip.CreateEntry(name, level).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    private static byte[] Pack(string kind, params (string Name, string Text)[] members)
    {
        if (kind == "zip")
        {
            return Zip(CompressionLevel.Optimal, members);
        }

        using var bytes = new MemoryStream();
        using (var tar = new TarWriter(bytes))
        {
            tar.WriteEntry(new PaxTarEntry(TarEntryType.SymbolicLink, "link.txt") { LinkName = "elsewhere" });
            foreach (var (name, text) in members)
            {
                tar.WriteEntry(
                    new PaxTarEntry(TarEntryType.RegularFile, name)
                    {
                        DataStream = new MemoryStream(Encoding.UTF8.GetBytes(text)),
                    }
                );
            }
        }

        return kind == "tar" ? bytes.ToArray() : Gzip(bytes.ToArray());
    }
}
