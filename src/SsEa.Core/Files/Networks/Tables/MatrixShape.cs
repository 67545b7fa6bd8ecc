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
        bool hasText = first.Skip(1).Any(cell => IsName(cell));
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
            || starts.Any(IsName)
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
        _entries = Array.ConvertAll(_body.Rows, row => row.Skip(Offset).Select(cell => EntryIn(cell)).ToArray());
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

    /// <summary>As a matrix whose rows and columns are the same nodes.</summary>
    public Fit OneMode
    {
        get
        {
            if (!IsNumeric || !HasOneMode)
            {
                return Fit.None;
            }

            // Three columns under a header such as "0,1,2" or "a,b,weight" are as likely edges.
            bool mayBeEdges =
                Columns <= 3 && Header is not null && (!HasTextNames || ColumnNames.Any(Tables.ColumnNames.IsOther));
            bool looksSo =
                Columns > 2 && !mayBeEdges && (IsBinary || (HasEmptyDiagonal && (Columns > 3 || IsSymmetric)));
            return looksSo || IsTooWideForEdges || AreNamesAlike || ShareTextNames ? Fit.Clear
                : Columns > 2 && (Columns > 4 || IsSymmetric || IsBinary || HasEmptyDiagonal) ? Fit.Suspect
                : Fit.None;
        }
    }

    /// <summary>As a matrix whose rows and columns are different nodes.</summary>
    public Fit TwoModes =>
        !IsNumeric || HasOneMode || Columns <= 2 ? Fit.None
        : IsTooWideForEdges || (IsBinary && HasRowNames && Header is not null) ? Fit.Clear
        : _body.Count > 2 && (IsBinary || (Columns > 3 && !HasRowNames && IsSparse)) ? Fit.Suspect
        : Fit.None;

    private bool IsTooWideForEdges => Header is null && _body.IsWide;

    /// <summary>
    /// Whether it has more than one row and column, and no text but on the diagonal or for a missing value.
    /// </summary>
    private bool IsNumeric =>
        Columns > 1
        && _entries.Length > 1
        && _entries.All(row => row.Length <= Columns)
        && (_entries.All(row => row.Length == Columns) || _body.Rows.Any(row => row.Contains("")))
        && Entries.All(entry => entry.Value is not null || entry.Row == entry.Column);

    private bool IsSquare => _body.IsWhole ? _entries.Length == Columns : _entries.Length < Columns;

    private bool HasEmptyDiagonal =>
        Entries.All(entry => entry.Row != entry.Column || entry.Value is 0 or null or double.NaN);

    private bool IsBinary => Entries.All(entry => entry.Value is 0 or 1 or null or double.NaN);

    /// <summary>Whether a third of it is 0, and as edges it would have loops of node 0.</summary>
    private bool IsSparse =>
        3 * Entries.Count(entry => entry.Value == 0) > Entries.Count() && _entries.Count(row => row is [0, 0, ..]) > 1;

    private bool IsSymmetric =>
        Entries.All(entry =>
            entry.Column >= _entries.Length
            || entry.Row == entry.Column
            || entry.Value == (_entries[entry.Column].ElementAtOrDefault(entry.Row) ?? 0)
        );

    /// <summary>Whether each row has the name of a column.</summary>
    private bool AreNamesAlike =>
        HasRowNames && ColumnNames.Select(Bare).ToHashSet().IsSupersetOf(_body.Column(0).Select(Bare));

    /// <summary>Whether the columns' names only number them, as R and pandas do.</summary>
    public bool AreColumnsNumbered =>
        TableSample.CountUp(ColumnNames.Select(name => name is ['V' or 'X', .. var number] ? number : name));

    /// <summary>Whether it is a matrix of one mode, by its shape and by any names.</summary>
    private bool HasOneMode =>
        (IsSquare && (!HasRowNames || ColumnNames is [] || AreColumnsNumbered || AreNamesAlike)) || ShareTextNames;

    /// <summary>
    /// Whether several rows have the names of columns, as in a table of counts between sources and targets.
    /// </summary>
    private bool ShareTextNames => HasRowNames && ColumnNames.Where(IsName).Intersect(_body.Column(0)).Count() > 1;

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

    /// <summary>An empty cell is 0, a missing value NaN, and other text null.</summary>
    public static double? EntryIn(ReadOnlySpan<char> cell) =>
        cell switch
        {
            "" or "FALSE" or "False" or "false" => 0,
            "TRUE" or "True" or "true" => 1,
            "NA" or "None" or "null" or "NULL" => double.NaN,
            _ => Words.Number(cell),
        };

    private static bool IsName(string cell) => !TableLayout.IsValue(cell) && EntryIn(cell) is null;
}
