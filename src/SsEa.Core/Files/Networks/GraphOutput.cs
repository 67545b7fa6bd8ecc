using System.Globalization;
using SsEa.Specs;

namespace SsEa.Files.Networks;

/// <summary>A graph on its way into a file, with what the formats' writers have in common.</summary>
internal sealed class GraphOutput(GraphExport graph, GraphFormat format, TextWriter text)
{
    public GraphExport Graph => graph;

    public TextWriter Text => text;

    /// <summary>What the file does not keep, in sentences for the user.</summary>
    public List<string> Warnings { get; } = [];

    public void Line(string line) => text.WriteLine(line);

    /// <summary>Every node's name as the format spells it. The function gives null for one that it cannot.</summary>
    public string[] Names(Func<string, string?> spell, string rule) =>
        [
            .. Enumerable
                .Range(0, graph.Nodes)
                .Select(graph.NameOf)
                .Select(name =>
                    spell(name)
                    ?? throw new InputException(
                        $"The name {Spelling.Quote(name)} cannot be written as {format.Title}, where {rule}. "
                            + "Choose another format, such as gml."
                    )
                ),
        ];

    public string[] Numbers(int first) =>
        [.. Enumerable.Range(first, graph.Nodes).Select(number => number.ToString(CultureInfo.InvariantCulture))];

    /// <summary>For a format that numbers nodes from 1: warns of that, and keeps the names in comments.</summary>
    public void NamesAsComments(char comment)
    {
        bool CountsFrom(int first) =>
            Enumerable.Range(0, graph.Nodes).All(node => graph.NameOf(node) == $"{node + first}");

        if (CountsFrom(0))
        {
            Warnings.Add($"{format.Title} numbers nodes from 1, so each node's number is one more than its name.");
        }
        else if (!CountsFrom(1))
        {
            Warnings.Add($"{format.Title} numbers nodes from 1. Their names are only in the file's comments.");
            for (int node = 0; node < graph.Nodes; node++)
            {
                Line($"{comment} node {node + 1} is {Spelling.OneLine(graph.NameOf(node))}");
            }
        }
    }

    /// <summary>
    /// Writes a line for each edge, and returns how many nodes are on none. Its end follows from its weight, if it has
    /// one. By default, the weight is a third column.
    /// </summary>
    public int Edges(
        string[] ids,
        string before,
        string between,
        Func<string?, string>? after = null,
        bool higherFirst = false
    )
    {
        after ??= weight => weight is null ? "" : between + weight;
        bool[] isListed = new bool[graph.Nodes];
        long written = 0;
        foreach (var ((from, to), weight) in graph.WeightedEdges)
        {
            var (first, second) = higherFirst && from < to ? (to, from) : (from, to);
            text.Write(before);
            text.Write(ids[first]);
            text.Write(between);
            text.Write(ids[second]);
            text.WriteLine(after(weight));
            isListed[from] = isListed[to] = true;
            written++;
        }

        return written == graph.EdgeCount
            ? isListed.AsSpan().Count(false)
            : throw new InvalidOperationException($"The graph has {written} edges, not {graph.EdgeCount}.");
    }
}
