using SsEa.Files.Text;
using SsEa.Graphs;
using SsEa.Specs;

namespace SsEa.Files.Networks;

/// <summary>Reads the weights that a file gives as text, and looks over those of the finished graph.</summary>
/// <param name="areWanted">Whether the user wants them. If not, no text is an error.</param>
/// <param name="file">Null for edges from memory, which have no text.</param>
internal sealed class FileWeights(bool areWanted, TextFile? file)
{
    /// <summary>A smaller share of a node's largest weight rounds to no billionth.</summary>
    private const double LeastShare = 5e-10;

    private (string Text, int Line)? _withComma;
    private bool _hasPoint;

    /// <summary>The weight that some text on a line gives, or null if it is missing.</summary>
    public double? In(ReadOnlySpan<char> text, int line)
    {
        text = text.Trim();
        if (text is "" or "NA" or "N/A" or "None" or "null" or "NULL")
        {
            return null;
        }

        if (!areWanted)
        {
            return Words.Number(text);
        }

        _withComma ??= text is [not '0', .., ',', _, _, _] ? (text.ToString(), line) : null;
        _hasPoint |= text.Contains('.');
        return Words.Number(text) ?? throw file!.Unexpected("a number as the weight", text, line);
    }

    /// <summary>Returns the warnings, and refuses a comma that cannot be a decimal one.</summary>
    public IEnumerable<string> Check(Graph graph)
    {
        if (_withComma is var (text, line))
        {
            string weight = Spelling.Quote(text);
            yield return _hasPoint
                ? throw file!.Refusal(
                    $"{weight} has a comma, and other weights have a point. Remove any separators of thousands",
                    line
                )
                : $"Took the comma in {weight} on line {line} for a decimal comma. "
                    + "If it separates thousands, remove it.";
        }

        if (graph.Weights is { } weights && CountClosed(graph, weights) is > 0 and var closed)
        {
            yield return $"{closed} arc(s) start with the weight 0, at nine decimal places. "
                + "No genome flows along one unless alpha raises it, so FCT may not be reached.";
        }
    }

    /// <summary>A node whose weights are all 0 selects uniformly, so its arcs are open.</summary>
    private static long CountClosed(Graph graph, double[] weights)
    {
        long closed = 0;
        for (int node = 0; node < graph.Nodes; node++)
        {
            var own = new ArraySegment<double>(weights, graph.ArcStarts[node], graph.Neighbours(node).Length);
            double least = LeastShare * own.DefaultIfEmpty().Max();
            closed += own.Count(weight => weight < least);
        }

        return closed;
    }
}
