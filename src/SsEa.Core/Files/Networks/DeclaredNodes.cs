using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks;

/// <summary>
/// Checks a format that declares its nodes: each once, before or after the edges that name it, and none left out.
/// </summary>
internal sealed class DeclaredNodes(TextFile file, NetworkBuilder network)
{
    // The line that declares each node, or until then minus the line of the first edge that names it.
    private readonly List<int> _lines = [];

    public int Declare(string? id, int line)
    {
        int node = Mention(id, line, "the node has no id");
        if (_lines[node] > 0)
        {
            throw file.Refusal($"the node {Spelling.Quote(id!)} was already declared on line {_lines[node]}", line);
        }

        _lines[node] = line;
        return node;
    }

    public void Join(string? source, string? target, bool? isArc, double? weight, int line) =>
        network.Add(
            Mention(source, line, "the edge has no source"),
            Mention(target, line, "the edge has no target"),
            isArc,
            weight,
            line
        );

    public void RequireAll()
    {
        if (_lines.FindIndex(line => line < 0) is >= 0 and var node)
        {
            throw file.Refusal(
                $"the edge names the node {Spelling.Quote(network.IdOf(node))}, which is never declared",
                -_lines[node]
            );
        }
    }

    private int Mention(string? id, int line, string ifMissing)
    {
        if (string.IsNullOrEmpty(id))
        {
            throw file.Refusal(ifMissing, line);
        }

        if (id.Length > FileLimits.NameLength)
        {
            throw file.Refusal($"an id has more than {FileLimits.NameLength} characters", line);
        }

        int node = network.Node(id);
        if (node == _lines.Count)
        {
            _lines.Add(-line);
        }

        return node;
    }
}
