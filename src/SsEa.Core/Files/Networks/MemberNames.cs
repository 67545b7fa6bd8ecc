using System.Text.RegularExpressions;

namespace SsEa.Files.Networks;

/// <summary>Tells by their names which files of an archive, or sheets of a workbook, may be graphs.</summary>
internal static partial class MemberNames
{
    public static string[] OfGraphs(string[] names)
    {
        string[] left = Array.FindAll(names, name => !Companion().IsMatch(name));

        // A collection often describes karate.gml in karate.txt.
        var described = left.Where(name => GraphFormat.OfPath(name) is { IsTable: false })
            .Select(name => Path.ChangeExtension(name, ".txt"));
        var descriptions = described.ToHashSet();
        return Array.FindAll(left, name => !descriptions.Contains(name));
    }

    /// <summary>
    /// Descriptions, pictures, hidden files, and the lists of nodes that KONECT and Network Repository add.
    /// </summary>
    [GeneratedRegex(
        """
            (?:^|/) (?: readme | licen[cs]e | citation | copying | __macosx/ | \.[^./] | (?:meta|ent|rel)\. )
            | (?:^|[/_.\s-]) (?: nodes | vertices | node_?list ) (?:\.(?:csv|tsv|txt))? $
            | \.(?: html? | md | pdf | png | jpe?g | bib | clu | vec ) $
            | \.(?: types | graph_idx | (?:node|link|edge|graph)_(?:labels|attrs) ) $
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    )]
    private static partial Regex Companion();
}
