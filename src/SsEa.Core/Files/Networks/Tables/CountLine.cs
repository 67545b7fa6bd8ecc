using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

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
    public (long Nodes, long? Edges)[] Claims =>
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
}
