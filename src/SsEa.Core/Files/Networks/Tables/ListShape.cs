namespace SsEa.Files.Networks.Tables;

/// <summary>A sample seen as adjacency lists, and how much it looks like them.</summary>
internal sealed class ListShape(TableSample sample)
{
    private readonly string[][] _rows = Array.ConvertAll(sample.Rows, row => Cells(row).ToArray());

    public Fit Fit =>
        !IsPossible || !IsClosed ? Fit.None
        : sample.Column(0).All(cell => cell.EndsWith(':'))
        || (!sample.IsEven && !MayBeWeighted)
        || (sample.IsWide && IsMutual)
            ? Fit.Clear
        : sample.Widest > 2 && (IsMutual || MayBeArcs) ? Fit.Suspect
        : Fit.None;

    /// <summary>Whether the rows could be edges, of which some have a weight.</summary>
    private bool MayBeWeighted => sample.Rows.All(row => row.Length is 2 or 3) && !IsMutual;

    /// <summary>Whether each node has several others, and even the last column is as varied as nodes are.</summary>
    private bool MayBeArcs =>
        sample is { IsWhole: true, Widest: > 3 }
        && _rows.All(row => !row.AsSpan(1).Contains(row[0]))
        && 3 * sample.Column(sample.Widest - 1).Distinct().Count() > sample.Count;

    /// <summary>Whether each node has one row, and no row names a node twice or holds what is hardly a name.</summary>
    private bool IsPossible =>
        _rows.Length > 1
        && _rows.All(row =>
            row is not []
            && row.Skip(1).Distinct().Count() == row.Length - 1
            && !row.Any(cell => TableLayout.IsFraction(cell))
        )
        && Starts.Count == _rows.Length;

    /// <summary>
    /// Whether every neighbour has a row of its own. Of a part of a table, that all names are of one kind.
    /// </summary>
    private bool IsClosed =>
        sample.IsWhole
            ? _rows.All(Starts.IsSupersetOf)
            : _rows.SelectMany(row => row).DistinctBy(cell => Words.Whole(cell) < 0).Count() == 1;

    /// <summary>Whether some neighbours have rows, and each of those lists the node back.</summary>
    private bool IsMutual
    {
        get
        {
            var arcs = _rows
                .SelectMany(row => row.Skip(1).Where(Starts.Contains), (row, other) => (From: row[0], To: other))
                .ToHashSet();
            return arcs.Count > 2 && arcs.All(arc => arc.From != arc.To && arcs.Contains((arc.To, arc.From)));
        }
    }

    private HashSet<string> Starts => field ??= [.. _rows.Select(row => row[0])];

    /// <summary>The node of a row, which a colon may follow.</summary>
    public static ReadOnlySpan<char> NodeIn(ReadOnlySpan<char> first) => first is [_, .., ':'] ? first[..^1] : first;

    public static bool IsPadding(ReadOnlySpan<char> cell) => cell is "" or ":";

    private static IEnumerable<string> Cells(string[] row) =>
        row.Select((cell, index) => index == 0 ? NodeIn(cell).ToString() : cell).Where(cell => !IsPadding(cell));
}
