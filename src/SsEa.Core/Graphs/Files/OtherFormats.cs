using System.Text.RegularExpressions;
using SsEa.Specs;

namespace SsEa.Graphs.Files;

/// <summary>Recognises graph formats that are not edge lists. Several would otherwise read as one, wrongly.</summary>
internal static partial class OtherFormats
{
    private const string Advice = "Only plain edge lists can be read: two node names a line";

    public static void RefuseByName(string path)
    {
        string? format = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".GRAPH" or ".METIS" => "METIS",
            ".MTX" => "Matrix Market",
            ".ADJLIST" => "an adjacency list",
            _ => null,
        };
        if (format is not null)
        {
            throw new InputException($"By its name, {Spelling.Quote(path)} is {format}. {Advice}.");
        }
    }

    /// <summary>Checks a line at the top of the file, up to and including the first that is not a comment.</summary>
    public static void RefuseByOpening(TextFile file, ReadOnlySpan<char> line)
    {
        if (Opening().Match(line.ToString()) is { Success: true } match)
        {
            string format = match.Groups.Values.Last(group => group.Success).Name.Replace('_', ' ');
            throw file.Refusal($"this looks like {format}. {Advice}");
        }
    }

    [GeneratedRegex(
        """
            ^(?: (?<Matrix_Market> %%?MatrixMarket )
               | (?<a_bipartite_KONECT_file> %\s*bip\b )
               | (?<Pajek> \*(?:vertices|network)\b )
               | (?<XML> <(?:\?xml|!--|graphml|gexf) )
               | (?<GML> creator\s+" | graph\s*(?:\[|$) )
               | (?<DIMACS> p\s+(?:edge|col|sp)\s ) )
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    )]
    private static partial Regex Opening();
}
