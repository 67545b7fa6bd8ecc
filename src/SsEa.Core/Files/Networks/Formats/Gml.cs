using System.Net;
using System.Text.RegularExpressions;
using SsEa.Files.Text;

namespace SsEa.Files.Networks.Formats;

/// <summary>GML: nested lists of keys and values, of which <c>graph [ node [...] edge [...] ]</c> matter.</summary>
internal sealed partial class Gml(TextFile file, NetworkBuilder network)
{
    private static readonly string[] Keys =
    [
        "node",
        "edge",
        "id",
        "source",
        "target",
        "label",
        "graph",
        "directed",
        "weight",
        "value",
    ];

    private readonly GmlTokens _tokens = new(file);
    private readonly DeclaredNodes _nodes = new(file, network);

    // The first edge decides whether weight or value is the key of the weights.
    private bool? _goesByWeight;

    public static GraphFormat Format { get; } =
        new("gml", "GML", input => new Gml(input.File, input.Network).Read(), Write)
        {
            Extensions = [".gml"],
            Recognises = head =>
                Start().IsMatch(string.Join('\n', head.Rows.Take(FileLimits.TitleRows).Select(row => row.Text))),
            MayBe = head => head.Rows.Count < 2 || head.Rows.Exists(row => row.Text.AsSpan().ContainsAny("[]")),
        };

    private static void Write(GraphOutput output)
    {
        static string Escape(string name) =>
            string.Concat(
                name.EnumerateRunes()
                    .Select(rune => rune.Value is < ' ' or > '~' or '"' or '&' ? $"&#{rune.Value};" : $"{rune}")
            );

        string[] ids = output.Numbers(0),
            labels = output.Names(
                name => name is "()" or "[]" || string.IsNullOrWhiteSpace(name) ? null : Escape(name),
                "a label cannot be blank, and networkx takes () and [] for empty lists"
            );
        output.Line($"graph [\n  directed {(output.Graph.IsDirected ? 1 : 0)}");
        for (int node = 0; node < ids.Length; node++)
        {
            output.Line($"  node [ id {ids[node]} label \"{labels[node]}\" ]");
        }

        output.Edges(ids, "  edge [ source ", " target ", weight => weight is null ? " ]" : $" weight {weight} ]");
        output.Line("]");
    }

    /// <summary>Any keys with plain values, such as Creator and Version, and then the graph.</summary>
    [GeneratedRegex(
        """^\s*(?>(?!graph\b)[a-z]\w*\s+(?:"[^"]*"|[-+.\d]+)\s+)*graph\s*(?>#.*\s*)?\[""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Start();

    private void Read()
    {
        network.PrefersLabels = true;
        network.AreArcs = false;
        int graphLine = 0;
        while (TryReadPair(openedOn: 0, out string key, out var value))
        {
            if (key == "graph" && value == GmlToken.Open)
            {
                graphLine = OnlyGraph.StartsOn(_tokens.Line, graphLine, Refusal);
                ReadGraph();
            }
            else
            {
                Skip(key, value, depth: 1);
            }
        }

        if (graphLine == 0)
        {
            throw Refusal("the file has no 'graph [', so it is not GML");
        }

        _nodes.RequireAll();
    }

    private void ReadGraph()
    {
        int line = _tokens.Line;
        while (TryReadPair(line, out string key, out var value))
        {
            if (key is "node" or "edge")
            {
                ReadElement(value == GmlToken.Open ? key : throw Unexpected($"[ after {key}"));
            }
            else
            {
                network.AreArcs |= key == "directed" && _tokens.Text is not "0";
                Skip(key, value, depth: 2);
            }
        }
    }

    private void ReadElement(string kind)
    {
        int line = _tokens.Line;
        var (firstKey, secondKey) = kind == "node" ? ("id", "label") : ("source", "target");
        string? first = null,
            second = null;
        bool? isArc = null;
        double? weight = null;
        double? otherValue = null;
        while (TryReadPair(line, out string key, out var value))
        {
            if (value != GmlToken.Open && (key == firstKey || key == secondKey))
            {
                ref string? slot = ref key == firstKey ? ref first : ref second;
                slot = slot is null
                    ? WebUtility.HtmlDecode(_tokens.Text.ToString())
                    : throw Refusal($"the {kind} has a second {key}");
            }
            else if (kind == "edge" && value != GmlToken.Open)
            {
                weight = key == "weight" ? network.Weights.In(_tokens.Text, _tokens.Line) : weight;
                otherValue = key == "value" ? Words.Number(_tokens.Text) : otherValue;
                isArc = key == "directed" ? _tokens.Text is not "0" : isArc;
            }
            else
            {
                Skip(key, value, depth: 3);
            }
        }

        if (kind == "node")
        {
            network.Label(_nodes.Declare(first, line), second);
        }
        else
        {
            _goesByWeight ??= weight is not null;
            _nodes.Join(first, second, isArc, _goesByWeight.Value ? weight : weight ?? otherValue, line);
        }
    }

    /// <summary>Passes over a value, unless that would lose nodes or edges.</summary>
    private void Skip(string key, GmlToken value, int depth)
    {
        if (value != GmlToken.Open)
        {
            return;
        }

        if (key is "node" or "edge")
        {
            throw Refusal($"this {key} is not directly inside the graph. Check the brackets above it");
        }

        if (depth > FileLimits.Depth)
        {
            throw Refusal($"lists are nested more than {FileLimits.Depth} deep");
        }

        int line = _tokens.Line;
        while (TryReadPair(line, out string inner, out var innerValue))
        {
            Skip(inner, innerValue, depth + 1);
        }
    }

    /// <summary>
    /// Moves on to the value of the next key, which is empty unless it is one of <see cref="Keys"/>. Returns false at
    /// the end of the list that was opened on that line, or with 0 at the end of the file.
    /// </summary>
    private bool TryReadPair(int openedOn, out string key, out GmlToken value)
    {
        key = "";
        value = _tokens.Next();
        if (value == (openedOn == 0 ? GmlToken.End : GmlToken.Close))
        {
            return false;
        }

        if (value == GmlToken.End)
        {
            throw Refusal($"the file ends inside the list that line {openedOn} opens, so it may be cut short");
        }

        if (value != GmlToken.Word || !(char.IsLetter(_tokens.Text[0]) || _tokens.Text[0] == '_'))
        {
            throw Unexpected("a key, such as node or id");
        }

        foreach (string known in Keys)
        {
            if (_tokens.Text.Equals(known, StringComparison.OrdinalIgnoreCase))
            {
                key = known;
                break;
            }
        }

        value = _tokens.Next();
        return value is not (GmlToken.End or GmlToken.Close) ? true : throw Unexpected("a value after the key");
    }

    private InputException Refusal(string reason) => file.Refusal(reason, _tokens.Line);

    private InputException Unexpected(string expected) => file.Unexpected(expected, _tokens.Text, _tokens.Line);
}
