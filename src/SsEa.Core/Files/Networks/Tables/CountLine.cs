using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>What the rows of a table of edges came to.</summary>
/// <param name="Nodes">How many they name.</param>
/// <param name="Rows">How many there are.</param>
/// <param name="Lowest">The lowest number of a node, or −1 if some name is no number.</param>
/// <param name="Highest">The highest, or −1.</param>
internal readonly record struct Tally(int Nodes, long Rows, long Lowest, long Highest);

/// <summary>
/// Numbers above a list of edges that may count it: the nodes, the nodes and the edges, or as in Matrix Market the
/// rows, columns and entries.
/// </summary>
/// <param name="Line">The last line that they are on.</param>
/// <param name="Numbers">The numbers.</param>
/// <param name="IsSure">Whether they have another shape than the edges.</param>
internal sealed record CountLine(FileHead.Line Line, long[] Numbers, bool IsSure)
{
    public string Text => Spelling.Quote(string.Join(' ', Numbers));

    /// <summary>Whether the rows and columns are different nodes.</summary>
    public bool HasTwoModes => Numbers is [var rows, var columns, _] && rows != columns;

    /// <summary>What it may say of the nodes and of the edges. Two numbers come in either order.</summary>
    private (long Nodes, long? Edges)[] Claims =>
        Numbers switch
        {
            [var only] => [(only, null)],
            [var first, var second] => [(first, second), (second, first)],
            _ => [(Math.Max(Numbers[0], Numbers[1]), Numbers[2])],
        };

    /// <summary>The counts at the top of a sample, if there may be any.</summary>
    public static CountLine? In(TableSample sample)
    {
        int lines = sample.Rows is [[_], [_], [_, _, ..], ..] ? 2 : 1;
        if (sample.Count <= lines)
        {
            return null;
        }

        long[] numbers = [.. sample.Rows[..lines].SelectMany(row => row).Select(cell => Words.Whole(cell))];
        var below = sample.From(lines);
        if (numbers.Length is 0 or > 3 || numbers.Contains(-1) || below.Widest < 2)
        {
            return null;
        }

        long HighestIn(int column) => below.Column(column).Max(cell => Words.Whole(cell));
        bool MayCount(long? edges) =>
            sample.IsWhole && numbers.Length == 2
                ? edges == below.Count || 2 * edges == below.Count || edges == 2 * below.Count
                : 2 * edges >= below.Count;
        bool isApart = lines == 2 || numbers.Length == 1 || (below.IsEven && below.Widest != numbers.Length);
        var counts = new CountLine(sample.Lines[lines - 1], numbers, isApart);
        bool mayCount = isApart
            ? sample.Rows[0].Length == 1
                || (
                    counts.HasTwoModes
                        ? numbers[0] >= HighestIn(0) && numbers[1] >= HighestIn(1)
                        : numbers.Max() >= Math.Max(HighestIn(0), HighestIn(1))
                )
            : !counts.HasTwoModes && below.Count > 2 && counts.Claims.Any(claim => MayCount(claim.Edges));
        return mayCount ? counts : null;
    }

    /// <summary>How well numbers that could be an edge count the rows below them.</summary>
    /// <param name="tally">Those rows.</param>
    /// <param name="sample">The first rows of the table.</param>
    public Fit FitTo(Tally tally, TableSample sample)
    {
        var (_, rows, _, highest) = tally;
        bool isMatrixSize = Numbers.Length == 3;
        bool FitsNodes(long nodes) => nodes == tally.Nodes || nodes - highest is 0 or 1;

        // They may count edges that are listed both ways, or both ways of edges that are listed once.
        bool MayFitEdges(long? edges) =>
            edges == rows
            || (edges == 2 * rows && edges > highest)
            || (2 * edges == rows && IsListedBothWays(sample.From(1)));

        var (nodes, edges) = Claims[0];
        if (edges == rows && nodes >= highest && highest > 0 && (isMatrixSize || FitsNodes(nodes)))
        {
            return Fit.Clear;
        }

        bool mayCount = Claims.Any(claim =>
            FitsNodes(claim.Nodes)
                ? isMatrixSize || MayFitEdges(claim.Edges)
                : claim.Edges == rows && rows > 3 && claim.Nodes > highest
        );
        return mayCount ? Fit.Suspect : Fit.None;
    }

    /// <summary>Holds the table to these counts, and adds the nodes that they count and no edge names.</summary>
    public void Hold(GraphInput input, Tally tally)
    {
        var (named, rows, lowest, highest) = tally;
        if (Numbers is [var only] && only == rows)
        {
            return;
        }

        bool FitsEdges(long? edges) => edges is null || edges == rows || 2 * edges == rows;
        if (
            Array.FindAll(Claims, claim => (input.Reading.Bipartite || claim.Nodes >= named) && FitsEdges(claim.Edges))
            is not [var (nodes, _), ..]
        )
        {
            throw input.File.Refusal(
                $"{Text} does not count the {named} nodes and {rows} edges below it, so the file may be cut short. "
                    + $"To pass over it, give --graph-skip {Line.Number}"
                    + (Line.Words.Length > 1 ? ". If it is an edge, give --graph-skip 0 --graph-columns 1,2" : ""),
                Line.Number
            );
        }

        if (nodes == named || input.Reading.Bipartite)
        {
            return;
        }

        // A lone number could also count the edges of a file that is cut short, unless it is the last node's.
        long first = lowest == 0 ? 0 : 1;
        long last = first + nodes - 1;
        bool areNumbered =
            lowest >= 0
            && (Numbers.Length > 1 ? highest <= last : highest == last)
            && nodes - named <= FileLimits.UnlistedNodes;
        for (long node = first; areNumbered && node <= last; node++)
        {
            input.Network.Node($"{node}");
        }

        input.Network.Note(
            areNumbered
                ? $"Added {nodes - named} isolated node(s), as line {Line.Number} counts {nodes} nodes."
                : $"Line {Line.Number} counts {nodes} nodes, but the edges name only {named}. The others are left out."
        );
    }

    private static bool IsListedBothWays(TableSample sample)
    {
        var arcs = sample.Column(0).Zip(sample.Column(1)).ToHashSet();
        return !sample.IsWhole || arcs.All(arc => arcs.Contains((arc.Second, arc.First)));
    }
}
