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
    /// The label at the start of the text. Pajek writes a quote as <c>&amp;#34;</c>, and networkx as <c>\"</c>.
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
                return Escape()
                    .Replace(quoted[..at].ToString(), escape => escape.Value switch
                        {
                            "&#34;" => "\"",
                            "&#38;" => "&",
                            var other => other[1..],
                        });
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
                        : Awkward().Replace(name, each => each.Value == "\\" ? "\\\\" : $"&#{(int)each.Value[0]};"),
                "a label cannot be blank or hold a line break or other control character"
            );
        if (Array.Exists(labels, label => label.Contains("&#34;", StringComparison.Ordinal)))
        {
            output.Warnings.Add(
                "Pajek has &#34; for a quote in a name, and other programs may show it so. GraphML keeps quotes."
            );
        }

        output.Line($"*Vertices {labels.Length}");
        for (int node = 0; node < labels.Length; node++)
        {
            output.Line($"{numbers[node]} \"{labels[node]}\"");
        }

        output.Line(output.Graph.IsDirected ? "*Arcs" : "*Edges");
        output.Edges(numbers, "", " ");
    }

    [GeneratedRegex(@"^\s*\*\s*(?:vertices|network|(?:edges|arcs|links)(?:list)?\s*$)", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();

    /// <summary>A quote, and what would be read as the start of an escape.</summary>
    [GeneratedRegex(@"""|&(?=#3[48];)|\\(?=\\|$)")]
    private static partial Regex Awkward();

    [GeneratedRegex("""\\[\\"]|&#34;|&#38;(?=#3[48];)""")]
    private static partial Regex Escape();
}
