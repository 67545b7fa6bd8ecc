using System.Globalization;
using System.Text;
using System.Xml;
using SsEa.Specs;

namespace SsEa.Files.Networks.Formats;

/// <summary>How names and attributes are spelled in GraphML and GEXF.</summary>
internal static class XmlText
{
    public const string Declaration = """<?xml version="1.0" encoding="UTF-8"?>""";

    private const string Rule = "most control characters are not allowed";

    public static string[] Names(GraphOutput output) => output.Names(Escape, Rule);

    public static string Direction(GraphExport graph) => graph.IsDirected ? "directed" : "undirected";

    public static string TitleOf(NodeAttribute attribute) => Require(attribute.Name);

    public static string TypeOf(NodeAttribute attribute) =>
        attribute.Kind switch
        {
            AttributeKind.Integer => "long",
            AttributeKind.Real => "double",
            _ => "string",
        };

    /// <summary>The values that a node has, each with the index of its attribute.</summary>
    public static IEnumerable<(int Index, string Text)> ValuesOf(GraphExport graph, int node)
    {
        for (int index = 0; index < graph.Attributes.Length; index++)
        {
            if (graph.Attributes[index].ValueOf(node) is { } value)
            {
                // Java's parser, and so Gephi's, reads Infinity but not the INF of XML Schema. Python's reads both.
                yield return (index, Require(Convert.ToString(value, CultureInfo.InvariantCulture)!));
            }
        }
    }

    private static string Require(string text) =>
        Escape(text) ?? throw new InputException($"{Spelling.Quote(text)} cannot be written as XML, where {Rule}.");

    /// <summary>Tabs and line breaks are escaped too, as a parser turns those in an attribute into spaces.</summary>
    private static string? Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value))
            {
                return null;
            }

            escaped.Append(
                rune.Value switch
                {
                    '&' => "&amp;",
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '"' => "&quot;",
                    < ' ' => $"&#{rune.Value};",
                    _ => rune.ToString(),
                }
            );
        }

        return escaped.ToString();
    }
}
