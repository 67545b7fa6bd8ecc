using SsEa.Files.Text;
using SsEa.Graphs;

namespace SsEa.Files.Networks;

/// <summary>The number of edges that a header states on some line.</summary>
internal sealed record EdgeClaim(TextFile File, int Line, long Edges)
{
    /// <summary>Published files count their lines, or their distinct edges with or without the loops.</summary>
    public void Check(long listed, Graph graph, int loopedNodes)
    {
        bool IsCountOf(Graph distinct) => Edges == distinct.Edges || Edges == distinct.Edges + loopedNodes;

        if (Edges != listed && !IsCountOf(graph) && !IsCountOf(graph.WithoutDirections()))
        {
            throw Mismatch(listed);
        }
    }

    /// <summary>For a count that can mean only one thing.</summary>
    public void Require(long listed)
    {
        if (Edges != listed)
        {
            throw Mismatch(listed);
        }
    }

    private InputException Mismatch(long listed) =>
        File.Refusal(
            $"the header counts {Edges} edges, but the file lists {listed}. "
                + (listed < Edges ? "It may be cut short; if not, correct the header" : "Correct the header"),
            Line
        );
}
