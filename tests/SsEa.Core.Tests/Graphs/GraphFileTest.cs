using System.IO.Compression;
using System.Text;
using SsEa.Files.Networks;
using SsEa.Topologies;

namespace SsEa.Core.Tests.Graphs;

/// <summary>Reads files that a test spells out. Unless it names one, the file has no extension to go by.</summary>
public abstract class GraphFileTest : IDisposable
{
    internal Scratch Scratch { get; } = new();

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Every edge as <c>a-b</c> and every isolated node by its name, in the order of the nodes.</summary>
    internal static string Describe(Network network) =>
        string.Join(
            ' ',
            Enumerable
                .Range(0, network.Nodes)
                .SelectMany(node =>
                    network.Graph.Neighbours(node).ToArray() is { Length: > 0 } others
                        ? others
                            .Where(other => other > node)
                            .Select(other => $"{network.NameOf(node)}-{network.NameOf(other)}")
                        : [network.NameOf(node)]
                )
        );

    internal static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    internal static byte[] Gzip(string text) => Gzip(Encoding.UTF8.GetBytes(text));

    internal Network Read(byte[] bytes, string name = "graph", GraphReading reading = default)
    {
        File.Delete(Scratch[name]);
        File.WriteAllBytes(Scratch[name], bytes);
        return Network.FromFile(Scratch[name], reading);
    }

    internal Network Read(string text, string name = "graph", GraphReading reading = default) =>
        Read(Encoding.UTF8.GetBytes(text), name, reading);

    internal string Refusal(string text, string name = "graph") => Refusal(Encoding.UTF8.GetBytes(text), name);

    internal string Refusal(byte[] bytes, string name = "graph") =>
        Assert.Throws<InputException>(() => Read(bytes, name)).Message;

    internal void AssertRead(string text, string expected, string note)
    {
        var network = Read(text);

        Assert.Equal(expected, Describe(network));
        Assert.Contains(note, string.Join('\n', network.Notes));
    }
}
