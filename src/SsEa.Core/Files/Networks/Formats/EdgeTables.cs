using System.Buffers;
using SsEa.Files.Networks.Tables;
using SsEa.Files.Text;

namespace SsEa.Files.Networks.Formats;

/// <summary>
/// Edge lists, CSV and TSV: one edge a row. One reader finds the separator of all three, unless the user names one.
/// </summary>
internal static class EdgeTables
{
    private const string Columns = "# source target";

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n#%");

    public static GraphFormat Plain { get; } =
        new("edgelist", "an edge list", input => TableReader.Read(input, "\t;,| "), WritePlain)
        {
            OtherNames = ["edge-list", "snap", "konect"],
            Extensions = [".edges", ".edgelist", ".txt", ".el"],
            Recognises = head => TableComments.IsKonect(head) || head.Preamble.Any(line => line.Text == Columns),
            IsTable = true,
        };

    public static GraphFormat Csv { get; } =
        new("csv", "CSV", input => TableReader.Read(input, ";,"), output => WriteSeparated(output, ","))
        {
            Extensions = [".csv"],
            IsTable = true,
        };

    public static GraphFormat Tsv { get; } =
        new("tsv", "TSV", input => TableReader.Read(input, "\t"), output => WriteSeparated(output, "\t"))
        {
            Extensions = [".tsv", ".tab"],
            IsTable = true,
        };

    /// <summary>Without quotes, which networkx does not know. The comments let a reader notice a cut.</summary>
    private static void WritePlain(GraphOutput output)
    {
        static bool IsAwkward(char c) => char.IsWhiteSpace(c) || char.IsControl(c) || c is '#' or '\uFEFF';

        var graph = output.Graph;
        string[] names = output.Names(
            name => name is [] or ['%' or '"', ..] || name.Any(IsAwkward) ? null : name,
            "a name cannot hold a blank or #, or start with % or a quote"
        );
        output.Line($"# {(graph.IsDirected ? "Directed" : "Undirected")} graph");
        output.Line($"# Nodes: {graph.Nodes} Edges: {graph.EdgeCount}");
        output.Line(Columns);
        WriteRows(output, names, " ");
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
        output.Line($"source{separator}target");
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
