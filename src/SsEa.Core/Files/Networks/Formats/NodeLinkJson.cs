using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Formats;

/// <summary>
/// The node-link JSON of networkx and D3: an object with <c>nodes</c>, and <c>links</c> or <c>edges</c>.
/// </summary>
internal sealed partial class NodeLinkJson(TextFile file, NetworkBuilder network)
{
    private readonly DeclaredNodes _nodes = new(file, network);
    private ReadOnlyMemory<byte> _text;
    private int _line = file.LineNumber + 1;
    private int _countedTo;
    private int _declared;
    private bool? _goesByWeight;

    public static GraphFormat Format { get; } =
        new("json", "node-link JSON", input => new NodeLinkJson(input.File, input.Network).Read(), Write)
        {
            OtherNames = ["node-link"],
            Extensions = [".json"],
            Recognises = head => Start().IsMatch(head.First),
        };

    private static void Write(GraphOutput output)
    {
        var graph = output.Graph;
        string[] ids = output.Names(
            name => $"\"{JsonEncodedText.Encode(name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"",
            "any name will do"
        );
        output.Line($"{{\"directed\": {Values.Text(graph.IsDirected)}, \"multigraph\": false, \"graph\": {{}},");
        WriteList(output, "nodes", ids.Select(id => $"{{\"id\": {id}}}"), "],");
        WriteList(
            output,
            "links",
            graph.WeightedEdges.Select(each =>
                $"{{\"source\": {ids[each.Edge.From]}, \"target\": {ids[each.Edge.To]}"
                + (each.Weight is null ? "}" : $", \"weight\": {each.Weight}}}")
            ),
            "]}"
        );
    }

    private static void WriteList(GraphOutput output, string key, IEnumerable<string> items, string end)
    {
        output.Text.Write($"\"{key}\": [");
        foreach (var (index, item) in items.Index())
        {
            output.Text.Write($"{(index > 0 ? "," : "")}\n  {item}");
        }

        output.Line($"\n{end}");
    }

    /// <summary>A node's id as a name. Python's tuples, such as a grid's nodes, are lists in JSON.</summary>
    private static string? NameIn(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => value.GetString(),
            JsonValueKind.Array => $"({string.Join(", ", value.EnumerateArray().Select(NameIn))})",
            JsonValueKind.Null or JsonValueKind.Object => null,
            _ => value.GetRawText(),
        };

    private static string? TextAt(JsonElement item, string key) =>
        item.TryGetProperty(key, out var value) ? NameIn(value) : null;

    [GeneratedRegex("""^\{\s*(?:"|$)""")]
    private static partial Regex Start();

    private void Read()
    {
        int firstLine = _line;
        _text = ReadAll();
        try
        {
            var json = new Utf8JsonReader(_text.Span, new() { MaxDepth = FileLimits.Depth });
            ReadRoot(ref json);
        }
        catch (JsonException error)
        {
            throw file.Refusal("the JSON is damaged or cut short", firstLine + (int)(error.LineNumber ?? 0));
        }
        catch (InvalidOperationException)
        {
            throw file.Refusal("a string holds half of a character", _line);
        }

        _nodes.RequireAll();
    }

    private ReadOnlyMemory<byte> ReadAll()
    {
        using var bytes = new MemoryStream();
        using var writer = new StreamWriter(bytes, new UTF8Encoding(false));
        char[] block = new char[1 << 14];
        while (file.Read(block) is > 0 and var read)
        {
            writer.Write(block.AsSpan(0, read).TrimStart(bytes.Length == 0 ? "\uFEFF" : ""));
            if (bytes.Length > FileLimits.Json)
            {
                throw file.Refusal($"JSON may have at most {FileLimits.Json} bytes. Use an edge list");
            }
        }

        writer.Flush();
        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }

    private void ReadRoot(ref Utf8JsonReader json)
    {
        var lists = new HashSet<bool>();
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            string key = json.GetString()!;
            json.Read();
            if (key is "nodes" or "links" or "edges" && json.TokenType == JsonTokenType.StartArray)
            {
                if (!lists.Add(key == "nodes"))
                {
                    throw file.Refusal($"'{key}' is a second list of its kind. Keep one in the file", LineOf(json));
                }

                ReadList(ref json, key == "nodes" ? AddNode : AddEdge);
            }
            else
            {
                network.AreArcs = key == "directed" ? json.TokenType == JsonTokenType.True : network.AreArcs;
                json.Skip();
            }
        }

        if (lists.Count < 2)
        {
            throw file.Refusal(
                "this JSON needs the lists 'nodes' and 'links' or 'edges', as networkx's node_link_data gives them",
                LineOf(json)
            );
        }

        json.Read();
    }

    private void ReadList(ref Utf8JsonReader json, Action<JsonElement, int> add)
    {
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            int line = LineOf(json);
            using var item = JsonDocument.ParseValue(ref json);
            add(
                item.RootElement.ValueKind == JsonValueKind.Object
                    ? item.RootElement
                    : throw file.Unexpected("an object", item.RootElement.GetRawText(), line),
                line
            );
        }
    }

    /// <summary>D3's nodes often have no ids, and its links then count them from 0.</summary>
    private void AddNode(JsonElement node, int line)
    {
        string? id = node.TryGetProperty("id", out var given) ? NameIn(given) : Values.Text(_declared);
        _declared++;
        network.Label(_nodes.Declare(id, line), TextAt(node, "label") ?? TextAt(node, "name"));
    }

    private void AddEdge(JsonElement edge, int line)
    {
        _goesByWeight ??= edge.TryGetProperty("weight", out _);
        string? weight = TextAt(edge, "weight") ?? (_goesByWeight.Value ? null : TextAt(edge, "value"));
        _nodes.Join(
            TextAt(edge, "source"),
            TextAt(edge, "target"),
            isArc: null,
            network.Weights.In(weight, line),
            line
        );
    }

    private int LineOf(in Utf8JsonReader json)
    {
        int position = Math.Max(_countedTo, (int)json.TokenStartIndex);
        _line += _text.Span[_countedTo..position].Count((byte)'\n');
        _countedTo = position;
        return _line;
    }
}
