using System.Text.RegularExpressions;
using SsEa.Specs;

namespace SsEa.Files.Networks.Formats;

/// <summary>
/// DIMACS: a line <c>p edge NODES EDGES</c>, then <c>e</c> lines for edges or <c>a</c> lines for arcs. The PACE
/// challenge has edges without the letter.</summary>
internal static partial class Dimacs
{
    private const string Problem = "a line such as 'p edge NODES EDGES'";

    public static GraphFormat Format { get; } =
        new("dimacs", "DIMACS", Read, Write)
        {
            OtherNames = ["pace"],
            Extensions = [".col", ".dimacs", ".clq", ".gr"],
            Recognises = Recognises,
            MayBe = head => head.First is "" or "c" or ['c' or 'p' or 'e' or 'a', ' ' or '\t', ..],
        };

    private static bool IsComment(ReadOnlySpan<char> line) =>
        line is [] or ['#' or '%', ..] || (line[0] is 'c' or 'C' && (line.Length == 1 || !char.IsLetter(line[1])));

    /// <summary>Edges without their header count too: as an edge list they would be a star around 'e'.</summary>
    private static bool Recognises(FileHead head)
    {
        string[] rows = [.. head.Rows.Select(row => row.Text.Trim()).Where(row => !IsComment(row))];
        return rows.Length > 0
            && (ProblemLine().IsMatch(rows[0]) || (rows.Length > 1 && rows.All(row => EdgeLine().IsMatch(row))));
    }

    private static void Read(GraphInput input)
    {
        var (file, _, network, _) = input;
        string? firstIgnored = null;
        int ignored = 0;
        while (file.TryReadLine(out var line))
        {
            var words = new Words(file, line);
            if (IsComment(words.Rest))
            {
                continue;
            }

            char kind =
                char.IsAsciiDigit(words.Rest[0]) ? 'e'
                : words.Next() is [var letter] ? char.ToLowerInvariant(letter)
                : ' ';
            if (network.Claim is null)
            {
                ReadProblem(input, kind == 'p' ? words : throw file.Unexpected(Problem, line), line);
            }
            else if (kind is 'e' or 'a')
            {
                ReadEdge(input, words, isArc: kind == 'a');
            }
            else if (kind != 'p' && char.IsAsciiLetter(kind))
            {
                firstIgnored ??= $"{Spelling.Quote(line.ToString())} on line {file.LineNumber}";
                ignored++;
            }
            else
            {
                throw file.Unexpected("an edge such as 'e 1 2'", line);
            }
        }

        if (network.Claim is null)
        {
            throw file.Unexpected(Problem, "");
        }

        if (ignored > 0)
        {
            network.Note($"Ignored {ignored} line(s) that are not edges, such as {firstIgnored}.");
        }
    }

    private static void ReadProblem(GraphInput input, Words words, ReadOnlySpan<char> line)
    {
        var (file, _, network, _) = input;
        var problem = words.Next();
        if (problem is "cnf" or "wcnf" or "sat" or "hs")
        {
            throw file.Unexpected(Problem, line);
        }

        // PACE's crossing minimisation counts the nodes of its two layers apart.
        long nodes = words.Count("nodes", FileLimits.Nodes);
        nodes += problem is "ocr" ? words.Count("nodes", FileLimits.Nodes - nodes) : 0;
        network.NumberNodes((int)nodes);
        network.Claim = new EdgeClaim(file, file.LineNumber, words.Count("edges", Limits.Edges));
        words.RequireEnd();
    }

    private static void ReadEdge(GraphInput input, Words words, bool isArc)
    {
        var network = input.Network;
        int from = words.Node(network.Nodes);
        int to = words.Node(network.Nodes);
        double? weight = null;
        while (!words.IsEmpty && words.Rest[0] is not ('#' or '%'))
        {
            if (weight is not null && input.Reading.EdgeWeights)
            {
                throw input.File.Refusal("the edge has several numbers, and any could be its weight");
            }

            weight = words.Value();
            network.HasWeights |= weight != 1;
        }

        network.Add(from, to, isArc, weight);
    }

    private static void Write(GraphOutput output)
    {
        var graph = output.Graph;
        output.Line($"p {(graph.IsDirected ? "sp" : "edge")} {graph.Nodes} {graph.EdgeCount}");
        output.NamesAsComments('c');
        output.Edges(output.Numbers(1), graph.IsDirected ? "a " : "e ", " ", weight => weight is not null ? $" {weight}"
            : graph.IsDirected ? " 1"
            : "");
    }

    [GeneratedRegex(
        @"^p\s+(?:(?:edges?|col|sp)\s+\d|ocr\s+\d+\s+\d+\s+\d|[a-z]+\s+\d+\s+\d+$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ProblemLine();

    [GeneratedRegex(@"^(?:e\s+\d+\s+\d+(?:\s|$)|a\s+\d+\s+\d+\s+\d|p\s+(?:edge|col|sp)\s)")]
    private static partial Regex EdgeLine();
}
