namespace SsEa.Files.Networks.Tables;

/// <summary>A sample seen as a matrix: which of its cells are names, and how much the rest looks like one.</summary>
internal sealed class MatrixShape
{
    private readonly TableSample _body;
    private readonly double?[][] _entries;

    public MatrixShape(TableSample sample)
    {
        // A line that only counts the nodes may come first.
        bool isCounted = sample.Rows is [[var count], [_, _, ..], ..] && Words.Whole(count) == sample.Widest;
        sample = isCounted ? sample.From(1) : sample;
        string[] first = sample.Rows.FirstOrDefault() ?? [];
        int width = sample.Widest;
        bool hasText = first.Skip(1).Any(cell => cell != "" && !TableLayout.IsValue(cell));
        bool lacksCorner = first.Length == width - 1 && width > 2 && (hasText || TableSample.CountUp(first));
        bool isCornerEmpty =
            first is ["", ..]
            && first.Length == width
            && !first.AsSpan(1).Contains("")
            && !sample.From(1).Column(0).Contains("");
        bool isNumbered =
            width > 1 && TableSample.CountUp(first) && (sample.IsWhole ? sample.Count == width + 1 : width > 3);
        bool hasHeader = hasText || lacksCorner || isCornerEmpty || isNumbered;

        _body = hasHeader ? sample.From(1) : sample;
        string[] starts = [.. _body.Column(0)];
        HasRowNames =
            lacksCorner
            || isCornerEmpty
            || starts.Any(cell => !TableLayout.IsValue(cell))
            || (
                _body.Count < width
                && (hasHeader || _body.Count == width - 1)
                && starts.Length > (hasHeader ? 1 : 2)
                && (TableSample.CountUp(starts) || starts.SequenceEqual(first.Skip(1).Take(starts.Length)))
            );
        Header = hasHeader ? sample.Lines[0] : null;
        LastSkipped = _body.Count > 0 ? _body.Lines[0].Number - 1 : int.MaxValue;
        ColumnNames =
            !hasHeader ? []
            : HasRowNames && !lacksCorner ? first[1..]
            : first;
        Columns = hasHeader ? ColumnNames.Length : width - Offset;
        _entries = Array.ConvertAll(_body.Rows, row =>
            row.Skip(Offset).Select(cell => cell == "" ? 0 : Words.Number(cell)).ToArray()
        );
    }

    public FileHead.Line? Header { get; }

    public int LastSkipped { get; }

    public string[] ColumnNames { get; }

    public bool HasRowNames { get; }

    public int Columns { get; }

    /// <summary>The cell at which a row's entries start.</summary>
    public int Offset => HasRowNames ? 1 : 0;

    /// <summary>Whether some names are text, which a list of edges between numbers cannot have.</summary>
    public bool HasTextNames => HasRowNames || ColumnNames.Any(name => !TableLayout.IsValue(name));

    /// <summary>Whether it has numbers, but perhaps on the diagonal, in more than one row and column.</summary>
    public bool IsNumeric =>
        Columns > 1
        && _entries.Length > 1
        && _entries.All(row => row.Length <= Columns)
        && (_entries.All(row => row.Length == Columns) || _body.Rows.Any(row => row.Contains("")))
        && Entries.All(entry => entry.Value is not null || entry.Row == entry.Column);

    public bool IsSquare => _body.IsWhole ? _entries.Length == Columns : _entries.Length < Columns;

    public bool HasEmptyDiagonal => Entries.All(entry => entry.Row != entry.Column || entry.Value is 0 or null);

    public bool IsBinary => Entries.All(entry => entry.Value is 0 or 1 or null);

    public bool IsSparse => 3 * Entries.Count(entry => entry.Value == 0) > Entries.Count();

    public bool IsSymmetric =>
        Entries.All(entry =>
            entry.Column >= _entries.Length
            || entry.Row == entry.Column
            || entry.Value == (_entries[entry.Column].ElementAtOrDefault(entry.Row) ?? 0)
        );

    /// <summary>Whether each row has the name of a column.</summary>
    public bool AreNamesAlike =>
        HasRowNames && ColumnNames.Select(Bare).ToHashSet().IsSupersetOf(_body.Column(0).Select(Bare));

    /// <summary>Whether the columns' names only number them, as R and pandas do.</summary>
    public bool AreColumnsNumbered =>
        TableSample.CountUp(ColumnNames.Select(name => name is ['V' or 'X', .. var number] ? number : name));

    /// <summary>Whether it is a matrix of one mode, by its shape and by any names.</summary>
    public bool HasOneMode => IsSquare && (!HasRowNames || ColumnNames is [] || AreColumnsNumbered || AreNamesAlike);

    private IEnumerable<(int Row, int Column, double? Value)> Entries =>
        _entries.SelectMany((cells, row) => cells.Select((value, column) => (row, column, value)));

    /// <summary>
    /// A name without what R changes in a header: it puts X before a digit, and a dot for a blank or a sign.
    /// </summary>
    public static string Bare(string name) =>
        string.Concat(
            (name is ['X', >= '0' and <= '9', ..] ? name[1..] : name).Select(each =>
                char.IsLetterOrDigit(each) ? each : '.'
            )
        );
}
