using System.Text.RegularExpressions;
using SsEa.Files.Text;

namespace SsEa.Files.Networks.Tables;

/// <summary>What SNAP and KONECT say in the comments above a table: its kind, and counts to hold it to.</summary>
internal sealed partial class TableComments
{
    private readonly TextFile _file;
    private readonly NetworkBuilder _network;
    private (long Count, int Line)? _nodes;

    public TableComments(GraphInput input)
    {
        _file = input.File;
        _network = input.Network;
        foreach (var (line, text) in input.Head.Preamble)
        {
            if (KonectKind().Match(text) is { Success: true } kind)
            {
                string word = kind.Groups[1].Value.ToLowerInvariant();
                AreKonect = true;
                IsBipartite = word == "bip";
                _network.AreArcs = word == "asym";
            }
            else if (AreKonect && KonectCounts().Match(text) is { Success: true } counts)
            {
                Claim(line, Number(counts, 1), Number(counts, 2) + (IsBipartite ? Number(counts, 3) : 0));
            }
            else
            {
                _network.AreArcs ??= SnapDirected().Match(text) is { Success: true } said
                    ? !said.Groups[1].Success
                    : null;
                ReadSnapCounts(line, text);
            }
        }
    }

    public bool AreKonect { get; }

    /// <summary>Whether each column numbers its own nodes.</summary>
    public bool IsBipartite { get; }

    public static bool IsKonect(FileHead head) => head.Preamble.Any(line => KonectKind().IsMatch(line.Text));

    public static bool CountEdges(FileHead head) =>
        head.Preamble.Any(line => SnapCounts().Match(line.Text).Groups[2].Success);

    /// <summary>Compares the nodes now. The edges are compared once their repeats are known.</summary>
    public void Check()
    {
        if (_nodes is not var (count, line) || count == _network.Nodes)
        {
            return;
        }

        if (count < _network.Nodes)
        {
            throw _file.Refusal($"the header counts {count} nodes, but the edges name {_network.Nodes}", line);
        }

        _network.Note(
            $"Line {line} counts {count} nodes, but the edges name only {_network.Nodes}. The others are left out."
        );
    }

    private static long? Number(Match match, int group) =>
        match.Groups[group].Success ? Words.Whole(match.Groups[group].Value.Replace(",", "")) : null;

    [GeneratedRegex(@"^\s*%\s*(sym|asym|bip)(?:[\s,;]+[\w-]+){0,2}[\s,;]*$", RegexOptions.IgnoreCase)]
    private static partial Regex KonectKind();

    [GeneratedRegex(@"^\s*%\s*([0-9]{1,18})(?:\s+([0-9]{1,18})(?:\s+([0-9]{1,18}))?)?\s*$")]
    private static partial Regex KonectCounts();

    [GeneratedRegex(@"^\s*#\s*(Un)?directed\b", RegexOptions.IgnoreCase)]
    private static partial Regex SnapDirected();

    [GeneratedRegex(
        @"^\s*[#%](?>\s*)(?:Nodes:\s*([0-9]{1,3}(?:,[0-9]{3}){1,5}|[0-9]{1,18})[\s,;]*)?"
            + @"(?:Edges:\s*([0-9]{1,3}(?:,[0-9]{3}){1,5}|[0-9]{1,18})[\s,;]*)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SnapCounts();

    private void ReadSnapCounts(int line, string text)
    {
        if (SnapCounts().Match(text) is { Success: true } counts)
        {
            Claim(line, Number(counts, 2), Number(counts, 1));
        }
    }

    private void Claim(int line, long? edges, long? nodes)
    {
        _network.Claim = edges is null ? _network.Claim : new EdgeClaim(_file, line, edges.Value);
        _nodes = nodes is null ? _nodes : (nodes.Value, line);
    }
}
