using System.Text.RegularExpressions;

namespace SsEa.Files.Networks.Formats;

/// <summary>Pajek: <c>*Vertices</c> with optional labels, then sections of edges as pairs, lists or matrices.</summary>
internal static partial class Pajek
{
    public static GraphFormat Format { get; } =
        new("pajek", "Pajek", input => new PajekReader(input.File, input.Network).Read(), Write)
        {
            OtherNames = ["net"],
            Extensions = [".net", ".paj", ".pajek"],
            Recognises = head =>
                head.First is ['*', ..] or ['/', '*', ..] && head.Rows.Exists(row => Keyword().IsMatch(row.Text)),
            MayBe = head => head.First is "" or ['*', ..],
        };

    /// <summary>
    /// The label at the start of the text. Pajek has no escapes, but networkx reads <c>\"</c> and <c>\\</c> as such.
    /// </summary>
    public static string LabelIn(ReadOnlySpan<char> text, out bool isClosed)
    {
        isClosed = true;
        if (text is not ['"', .. var quoted])
        {
            return (text.IndexOfAny(' ', '\t') is >= 0 and var blank ? text[..blank] : text).ToString();
        }

        for (int at = 0; at < quoted.Length; at++)
        {
            if (quoted[at] == '"' && (at + 1 == quoted.Length || char.IsWhiteSpace(quoted[at + 1])))
            {
                return Escape().Replace(quoted[..at].ToString(), "$1");
            }

            at += quoted[at] == '\\' ? 1 : 0;
        }

        int last = quoted.LastIndexOf('"');
        isClosed = last >= 0;
        return (isClosed ? quoted[..last] : quoted).ToString();
    }

    private static void Write(GraphOutput output)
    {
        string[] numbers = output.Numbers(1),
            labels = output.Names(
                name =>
                    name.Any(char.IsControl) || string.IsNullOrWhiteSpace(name)
                        ? null
                        : name.Replace("\\", "\\\\").Replace("\"", "\\\""),
                "a label cannot be blank or hold a line break or other control character"
            );
        output.Line($"*Vertices {labels.Length}");
        for (int node = 0; node < labels.Length; node++)
        {
            output.Line($"{numbers[node]} \"{labels[node]}\"");
        }

        output.Line(output.Graph.IsDirected ? "*Arcs" : "*Edges");
        output.Edges(numbers, "", " ");
    }

    [GeneratedRegex(@"^\s*\*\s*(?:vertices|network|(?:edges|arcs)(?:list)?\s*$)", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();

    [GeneratedRegex("""\\([\\"])""")]
    private static partial Regex Escape();
}
