using System.Buffers;
using System.Text;
using SsEa.Files.Networks.Tables;
using SsEa.Files.Text;
using SsEa.Graphs;

namespace SsEa.Files.Networks.Formats;

/// <summary>
/// Tables of edges, matrices and adjacency lists. One reader finds the separator and the shape of all, unless the user
/// names one.
/// </summary>
internal static class EdgeTables
{
    private const string Columns = "# source target";
    private const string AnySeparator = "\t;,| ";

    /// <summary>Enough of a list for a reader to make up its mind.</summary>
    private const int TriedRows = 5000;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n#%");

    public static GraphFormat Plain { get; } =
        new("edgelist", "an edge list", input => Table.Read(input, AnySeparator), WritePlain)
        {
            OtherNames = ["edge-list", "snap", "konect"],
            Extensions = [".edges", ".edgelist", ".txt", ".el"],
            Recognises = head =>
                TableComments.IsKonect(head) || head.Preamble.Any(line => line.Text is Columns or $"{Columns} weight"),
            IsTable = true,
        };

    public static GraphFormat Csv { get; } =
        new("csv", "CSV", input => Table.Read(input, ";,"), output => WriteSeparated(output, ","))
        {
            Extensions = [".csv"],
            IsTable = true,
        };

    public static GraphFormat Tsv { get; } =
        new("tsv", "TSV", input => Table.Read(input, "\t"), output => WriteSeparated(output, "\t"))
        {
            Extensions = [".tsv", ".tab"],
            IsTable = true,
        };

    public static GraphFormat Matrix { get; } =
        new("matrix", "an adjacency matrix", input => Table.Read(input, AnySeparator, TableShape.Matrix), Write: null)
        {
            IsTable = true,
        };

    public static GraphFormat AdjacencyLists { get; } =
        new("adjlist", "adjacency lists", input => Table.Read(input, AnySeparator, TableShape.Lists), Write: null)
        {
            Extensions = [".adjlist", ".adj"],
            MayBe = head => head.Rows.DistinctBy(row => row.Words.FirstOrDefault()).Count() == head.Rows.Count,
            IsTable = true,
        };

    /// <summary>
    /// Without quotes, which networkx does not know, and if possible without comments, which igraph does not.
    /// </summary>
    private static void WritePlain(GraphOutput output)
    {
        static bool IsAwkward(char c) => char.IsWhiteSpace(c) || char.IsControl(c) || c is '#' or '\uFEFF';

        string[] names = output.Names(
            name => name is [] or ['%' or '"', ..] || name.Any(IsAwkward) ? null : name,
            "a name cannot hold a blank or #, or start with % or a quote"
        );
        if (!IsReadBack(output.Graph, names))
        {
            var graph = output.Graph;
            output.Line($"# Nodes: {graph.Nodes} Edges: {graph.EdgeCount}");
            output.Line(graph.Weights is null ? Columns : $"{Columns} weight");
            output.Warnings.Add(
                "The file starts with two comments, as its rows could be misread without them. "
                    + "igraph needs them removed."
            );
        }

        WriteRows(output, names, " ");
    }

    /// <summary>
    /// Whether the first rows alone read as the edges that they are. Names such as "a,b" or "source" can spoil that.
    /// </summary>
    private static bool IsReadBack(GraphExport graph, string[] names)
    {
        var rows = graph
            .WeightedEdges.Take(TriedRows)
            .Select(each => (From: names[each.Edge.From], To: names[each.Edge.To], each.Weight))
            .ToList();
        try
        {
            using var file = new TextFile(
                "",
                Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => $"{row.From} {row.To} {row.Weight}\n")))
            );
            var read = NetworkFile.Read("", file, new GraphReading { Directed = true });
            return read.Graph.Edges == rows.Count
                && read.Names.ToHashSet().SetEquals(rows.SelectMany(row => (string[])[row.From, row.To]));
        }
        catch (InputException)
        {
            return rows.Count == 0;
        }
    }

    private static void WriteSeparated(GraphOutput output, string separator)
    {
        // In quotes, a node called source cannot be taken for a repeat of the header.
        static string Cell(string text) =>
            text.AsSpan().ContainsAny(NeedQuotes)
            || text.AsSpan().Trim().Length < text.Length
            || text is "source" or ['\uFEFF', ..]
                ? $"\"{text.Replace("\"", "\"\"")}\""
                : text;

        string[] names = output.Names(
            name => name.AsSpan().ContainsAny('\0', '\r') ? null : Cell(Formulas.Guard(name)),
            "a name cannot hold a null character or a carriage return"
        );
        output.Line($"source{separator}target" + (output.Graph.Weights is null ? "" : $"{separator}weight"));
        WriteRows(output, names, separator);
    }

    private static void WriteRows(GraphOutput output, string[] names, string separator)
    {
        if (output.Edges(names, "", separator) is > 0 and var lost)
        {
            output.Warnings.Add(
                $"Left out {lost} isolated node(s), which a list of edges cannot hold. GraphML and Pajek keep them."
            );
        }
    }
}
