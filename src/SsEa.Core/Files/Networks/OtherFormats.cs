using System.Text.RegularExpressions;
using SsEa.Specs;

namespace SsEa.Files.Networks;

/// <summary>Recognises files that no reader is for. Several would otherwise read as edge lists, wrongly.</summary>
internal static partial class OtherFormats
{
    private static string Advice => $"Convert it to {Spelling.List(NetworkFile.FormatNames)}";

    public static void Refuse(string path, GraphInput input)
    {
        string? byName = GraphFormat.ExtensionOf(path) switch
        {
            ".adjlist" or ".adj" => "an adjacency list",
            ".sif" => "Cytoscape's SIF",
            ".lgl" => "LGL",
            ".hgr" => "a hypergraph",
            _ => null,
        };
        if (byName is not null)
        {
            throw new InputException($"By its name, {Spelling.Quote(path)} is {byName}. {Advice}.");
        }

        if (FirstRow().Match(input.Head.First) is { Success: true } match)
        {
            string format = match.Groups.Values.Last(group => group.Success).Name.Replace('_', ' ');
            throw input.File.Refusal(
                $"this looks like {format}, which cannot be read. {Advice}",
                input.Head.Rows[0].Number
            );
        }
    }

    [GeneratedRegex(
        """
            ^(?: (?<a_web_page> <!doctype\s+html | <html\b )
               | (?<XML_that_is_neither_GraphML_nor_GEXF> <\?xml | <!-- | <!doctype | <\w+\s+[\w:]+= )
               | (?<JSON> \{\s*(?:"|$) | \[\s*(?:[\[{]|$) )
               | (?<Graphviz_DOT> (?:strict\s+)?(?:di)?graph\b[^{]{0,200}\{ | digraph\b )
               | (?<GDF> nodedef> )
               | (?<UCINET_DL> dl(?:\s*$|[\s,]+n\s*=) )
               | (?<Tulip> \(tlp\b )
               | (?<LEDA> leda\.graph )
               | (?<a_pointer_to_a_file_in_Git_LFS> version\s+https://git-lfs ) )
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    )]
    private static partial Regex FirstRow();
}
