using System.Text.RegularExpressions;

namespace SsEa.Files.Networks.Formats;

/// <summary>SteinLib's STP, which PACE has for Steiner trees. Only its <c>SECTION Graph</c> matters.</summary>
internal static partial class Stp
{
    public static GraphFormat Format { get; } =
        new("stp", "STP", Read, Write: null)
        {
            Extensions = [".stp"],
            Recognises = head => Start().IsMatch(head.First),
        };

    private static void Read(GraphInput input)
    {
        var (file, _, network, _) = input;
        while (file.TryReadLine(out var line) && !GraphSection().IsMatch(line)) { }

        EdgeClaim? claim = null;
        while (file.TryReadLine(out var line))
        {
            var words = new Words(file, line);
            string key = words.Next().ToString().ToUpperInvariant();
            switch (key)
            {
                case "NODES" when network.Nodes == 0:
                    network.NumberNodes((int)words.Count("nodes", FileLimits.Nodes));
                    break;
                case "EDGES" or "ARCS":
                    claim = new EdgeClaim(
                        file,
                        file.LineNumber,
                        (claim?.Edges ?? 0) + words.Count("edges", Limits.Edges)
                    );
                    break;
                case "E" or "A":
                    network.Add(
                        words.Node(network.Nodes),
                        words.Node(network.Nodes),
                        key == "A",
                        words.IsEmpty ? null : words.Value()
                    );
                    break;
                case "END":
                    claim?.Require(network.ListedEdges);
                    return;
                case not ("" or ['#', ..]):
                    throw file.Unexpected("an edge such as 'E 1 2 5'", line);
            }
        }

        throw file.Refusal("the file ends before the END of its SECTION Graph, so it may be cut short");
    }

    [GeneratedRegex(@"^(?:33D32945\s+STP|SECTION\s+(?:Graph|Comments?)$)", RegexOptions.IgnoreCase)]
    private static partial Regex Start();

    [GeneratedRegex(@"^\s*SECTION\s+Graph\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex GraphSection();
}
