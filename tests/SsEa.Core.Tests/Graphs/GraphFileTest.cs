using System.IO.Compression;
using System.Text;
using SsEa.Graphs;
using SsEa.Settings;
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

    /// <summary>
    /// Every edge as <c>a-b</c> or arc as <c>a>b</c>, with any weight, and every isolated node by its name.
    /// </summary>
    internal static string Describe(Network network)
    {
        var graph = network.Graph;
        string Edge(int node, int other) =>
            $"{network.NameOf(node)}{(graph.IsDirected ? '>' : '-')}{network.NameOf(other)}"
            + (
                graph.Weights is { } weights
                    ? $":{weights[graph.ArcStarts[other] + graph.Neighbours(other).IndexOf(node)]}"
                    : ""
            );

        return string.Join(
            ' ',
            Enumerable
                .Range(0, network.Nodes)
                .SelectMany(node =>
                    graph.Neighbours(node).IsEmpty && graph.Successors(node).IsEmpty
                        ? [network.NameOf(node)]
                        : graph
                            .Successors(node)
                            .ToArray()
                            .Where(other => graph.IsDirected || other > node)
                            .Select(other => Edge(node, other))
                )
        );
    }

    /// <summary>The reading of some options, as on the command line.</summary>
    internal static GraphReading Options(string options) =>
        options
            .Split("--", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(option => option.Split(' ', 2))
            .Aggregate(SettingTable.Default, (all, option) =>
                all.With(option[0], option.ElementAtOrDefault(1) ?? "true")
            )
            .Reading;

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
        return Network.Read(Scratch[name], reading);
    }

    internal Network Read(string text, string name = "graph", GraphReading reading = default) =>
        Read(Encoding.UTF8.GetBytes(text), name, reading);

    internal string Refusal(string text, GraphReading reading) =>
        Assert.Throws<InputException>(() => Read(text, reading: reading)).Message;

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
