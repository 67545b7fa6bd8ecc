namespace SsEa.Files.Networks.Tables;

/// <summary>A sample seen as adjacency lists, and how much it looks like them.</summary>
internal sealed class ListShape(TableSample sample)
{
    private readonly string[][] _rows = Array.ConvertAll(sample.Rows, row => Cells(row).ToArray());

    /// <summary>Whether each node has one row, and no row names a node twice or holds what is hardly a name.</summary>
    public bool IsPossible =>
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
    public bool IsClosed =>
        sample.IsWhole
            ? _rows.All(Starts.IsSupersetOf)
            : _rows.SelectMany(row => row).DistinctBy(cell => Words.Whole(cell) < 0).Count() == 1;

    /// <summary>Whether some neighbours have rows, and each of those lists the node back.</summary>
    public bool IsMutual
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
