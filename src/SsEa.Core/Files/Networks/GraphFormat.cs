using SsEa.Files.Networks.Formats;
using SsEa.Files.Packing;
using SsEa.Files.Text;
using SsEa.Graphs;
using SsEa.Specs;

namespace SsEa.Files.Networks;

/// <summary>A file that is about to be read, and where its nodes and edges go.</summary>
/// <param name="File">Still at its start.</param>
/// <param name="Head">Its first lines.</param>
/// <param name="Network">Still empty.</param>
/// <param name="IsChosen">Whether the user named the format, which settles doubts about it.</param>
internal sealed record GraphInput(TextFile File, FileHead Head, NetworkBuilder Network, bool IsChosen)
{
    public GraphReading Reading => Network.Reading;
}

/// <summary>A format of graph files.</summary>
/// <param name="Name">The word for it in options.</param>
/// <param name="Title">What messages call it.</param>
/// <param name="Read">Reads a file to its end.</param>
/// <param name="Write">Writes a graph, or refuses names that it cannot hold. Null if the format is only read.</param>
internal sealed record GraphFormat(string Name, string Title, Action<GraphInput> Read, Action<GraphOutput>? Write)
{
    /// <summary>In the order in which they are tried on a file's content.</summary>
    public static IReadOnlyList<GraphFormat> All { get; } =
    [
        EdgeTables.Plain,
        EdgeTables.Csv,
        EdgeTables.Tsv,
        Pajek.Format,
        Gml.Format,
        GraphMl.Format,
        Gexf.Format,
        MatrixMarket.Format,
        Metis.Format,
        Dimacs.Format,
        NodeLinkJson.Format,
        Ucinet.Format,
        Stp.Format,
        EdgeTables.Matrix,
        EdgeTables.AdjacencyLists,
    ];

    public static IEnumerable<GraphFormat> Written => All.Where(format => format.Write is not null);

    public string[] OtherNames { get; init; } = [];

    public string[] Extensions { get; init; } = [];

    /// <summary>Whether the content is unmistakably of this format.</summary>
    public Func<FileHead, bool> Recognises { get; init; } = _ => false;

    /// <summary>Whether content that no format recognises should be taken for this one if the name says so.</summary>
    public Func<FileHead, bool> MayBe { get; init; } = _ => false;

    public bool IsTable { get; init; }

    public bool HoldsAttributes { get; init; }

    /// <summary>The extension in lower case, looking through that of a compression.</summary>
    public static string ExtensionOf(string path) =>
        Path.GetExtension(path[..^(Compression.OfPath(path)?.Extension.Length ?? 0)]).ToLowerInvariant();

    public static GraphFormat? OfPath(string path) =>
        All.FirstOrDefault(format => format.Extensions.Contains(ExtensionOf(path)));

    public static GraphFormat Named(string optionName, string text) =>
        All.FirstOrDefault(format =>
            format.OtherNames.Append(format.Name).Contains(text.Trim(), StringComparer.OrdinalIgnoreCase)
        )
        ?? throw new InputException(
            $"{optionName} knows no format {Spelling.Offer(text, All.Select(format => format.Name))}"
        );
}
