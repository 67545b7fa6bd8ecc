using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>Finds the row or comment that surely names a table's columns.</summary>
internal sealed class HeaderFinder
{
    private readonly TextFile _file;
    private readonly FileHead _head;
    private readonly ColumnChoice? _choice;
    private readonly List<FileHead.Line> _rows;
    private readonly string _separators;

    public HeaderFinder(GraphInput input, string separators, ColumnChoice? choice)
    {
        _file = input.File;
        _head = input.Head;
        _choice = choice;
        _rows = _head.Rows.FindAll(row => !TableLayout.IsVoid(row.Text));
        _separators = separators;
        if (_rows.Count > 0 && Separators.DeclaredIn(_rows[0].Text) is { } declared)
        {
            _separators = $"{declared}";
            Declaration = _rows[0].Number;
            _rows.RemoveAt(0);
        }
    }

    /// <summary>The line on which Excel has declared the separator, or 0.</summary>
    public int Declaration { get; }

    /// <summary>The separator that most rows have.</summary>
    public char Separator => field != 0 ? field : field = Separators.Of(_file, _rows, _separators);

    /// <summary>All rows, cut at that separator.</summary>
    public TableSample Sample => field ??= TableSample.Of(_rows, Separator, _head.IsWhole);

    private FileHead.Line Comment => _head.Preamble.LastOrDefault(line => !string.IsNullOrWhiteSpace(line.Text));

    private IEnumerable<int> HeaderPlaces => Enumerable.Range(0, Math.Min(_rows.Count, FileLimits.TitleRows + 1));

    /// <summary>
    /// A header that has the user's names or words that leave no doubt, or the fixed columns of KONECT.
    /// </summary>
    public TableLayout? FindNamed()
    {
        if (_choice is not { Names: [var name, ..] })
        {
            bool isKonect = TableComments.IsKonect(_head) && !_head.First.AsSpan().ContainsAny(',', ';');
            return isKonect
                ? new(RowSplitter.Blanks, Endpoints.FirstTwo) { AreEndpointsSure = true }
                : FromComment() ?? FromHeader();
        }

        var headers = HeaderPlaces.SelectMany(row =>
            _separators.Select(separator => WithHeader(row, separator, Endpoints.FirstTwo))
        );
        var comments = _separators.Select(separator => new TableLayout(separator, Endpoints.FirstTwo)
        {
            Names = CommentCells(separator),
            LastSkipped = Declaration,
        });
        string lacking = _choice.Names.FirstOrDefault(
            each => !_head.First.Contains(each, StringComparison.OrdinalIgnoreCase),
            name
        );
        return headers.Concat(comments).FirstOrDefault(layout => _choice.IsIn(layout.Names))
            ?? throw _file.Refusal(
                $"no header has the column {Spelling.Quote(lacking)}. The first row is {Spelling.Quote(_head.First)}",
                _rows.FirstOrDefault().Number
            );
    }

    /// <summary>The words of the last comment above the rows.</summary>
    public string[] CommentCells(char separator) =>
        Comment.Text is null ? [] : RowSplitter.Cells(Comment.Text.TrimStart().TrimStart('#', '%'), separator);

    private string[] Cells(int row, char separator) => RowSplitter.Cells(_rows[row].Text, separator);

    /// <summary>
    /// Such as <c># time source target</c>. Prose does not pass, as the words before the nodes must name columns.
    /// </summary>
    private TableLayout? FromComment()
    {
        foreach (char separator in _rows.Count == 0 ? "" : _separators)
        {
            string[] names = CommentCells(separator);
            var sure = ColumnNames.Sure(names);
            if (
                (sure ?? ColumnNames.Likely(names)) is not { } ends
                || (
                    names.Length != Cells(0, separator).Length
                    && names.Length != TableSample.Of(_rows, separator, _head.IsWhole).Widest
                )
            )
            {
                continue;
            }

            string[] first = Cells(0, separator);
            if (
                (ColumnNames.Sure(first) is not null && !TableComments.CountEdges(_head))
                || (sure is null && ColumnNames.Likely(first) is not null)
            )
            {
                return null;
            }

            if (names[..ends.Last].Where((_, at) => !ends.Has(at)).All(ColumnNames.IsOther))
            {
                return new TableLayout(separator, ends)
                {
                    Names = names,
                    AreEndpointsSure = true,
                    LastSkipped = Declaration,
                };
            }

            return sure is null || _choice is not null
                ? null
                : throw _file.Refusal(
                    $"this comment may name the columns. If it does, give {ends.Option}",
                    Comment.Number
                );
        }

        return null;
    }

    private TableLayout? FromHeader()
    {
        foreach (int row in HeaderPlaces)
        {
            foreach (char separator in _separators)
            {
                var layout = WithHeader(row, separator, Endpoints.FirstTwo);
                if (ColumnNames.Sure(layout.Names) is { } ends && Fits(row, separator, layout.Names))
                {
                    RequireSure(row, layout with { Endpoints = ends });
                    return layout with { Endpoints = ends, AreEndpointsSure = true };
                }
            }
        }

        return null;
    }

    /// <summary>A title may hold the words from and to, but the rows below it then have another shape.</summary>
    private bool Fits(int row, char separator, string[] names)
    {
        string[] next = row + 1 < _rows.Count ? Cells(row + 1, separator) : names;
        bool endsInWeight = next.Length == names.Length - 1 && ColumnNames.Plain(names[^1]) == "weight";
        return next.Length == names.Length
            || ((separator != RowSplitter.Blanks || endsInWeight) && ColumnNames.Sure(next) is null);
    }

    private void RequireSure(int row, TableLayout layout)
    {
        var (separator, ends) = layout;
        string[] names = layout.Names;
        int line = _rows[row].Number;
        int Uses(int column) => names.Count(name => ColumnNames.Plain(name) == ColumnNames.Plain(names[column]));
        if (_choice is null && (Uses(ends.From) > 1 || Uses(ends.To) > 1))
        {
            throw _file.Refusal(
                "two columns have the same name, so either could hold the nodes. "
                    + "Give --graph-columns with their numbers",
                line
            );
        }

        // From and to may be the dates of an edge between the first two columns.
        if (
            Math.Min(ends.From, ends.To) > 1
            && ColumnNames.Plain(names[ends.From]) == "from"
            && ColumnNames.Likely(names[..2]) is { } other
        )
        {
            RefuseTwoPairs(other, ends, line);
        }

        string[][] above = [.. Enumerable.Range(0, row).Select(title => Cells(title, separator))];
        var below = Enumerable.Range(row + 1, _rows.Count - row - 1).SelectMany(edge => Cells(edge, separator));
        bool isShaped = row > 0 && above.All(cells => cells.Length == names.Length);
        if (
            above.Any(cells => ends.AreNumbersIn(cells))
            || (isShaped && (row > 2 || below.Intersect(above.SelectMany(cells => cells)).Any()))
        )
        {
            throw _file.Refusal(
                $"{Spelling.Quote(_rows[row].Text)} looks like a header, but the rows above it look like edges. "
                    + $"If they are, put a header first. If not, give --graph-skip {line - 1}",
                line
            );
        }
    }

    /// <summary>Refuses a header that has two pairs of nodes, unless the user has chosen.</summary>
    public void RefuseTwoPairs(Endpoints one, Endpoints other, int line)
    {
        if (_choice is null)
        {
            throw _file.Refusal(
                $"two pairs of columns could hold the nodes. Give {one.Option} or {other.Option}",
                line
            );
        }
    }

    /// <summary>R writes no name for the column of its rows' names, so its header is one cell short.</summary>
    private string[] NamesIn(int row, char separator)
    {
        string[] names = Cells(row, separator);
        if (
            names.Length < 2
            || row + 1 == _rows.Count
            || Cells(row + 1, separator).Length != names.Length + 1
            || names.Any(name => TableLayout.IsFigure(name))
        )
        {
            return names;
        }

        var below = TableSample.Of(_rows.Skip(row + 1), separator, _head.IsWhole);
        bool isQuoted = _rows.Skip(row).All(line => line.Text.StartsWith('"'));
        bool isNumbered =
            TableSample.CountUp(below.Column(0)) && !below.Column(2).All(cell => TableLayout.IsValue(cell));
        return
            below.IsEven
            && below.HasDistinctStarts
            && (isNumbered || (isQuoted && below.Column(0).All(cell => Words.Whole(cell) > 0)))
            ? ["", .. names]
            : names;
    }

    /// <summary>The reading in which a row is the header.</summary>
    public TableLayout WithHeader(int row, char separator, Endpoints ends) =>
        new(separator, ends)
        {
            Names = NamesIn(row, separator),
            Header = _rows[row],
            LastSkipped = _rows[row].Number,
            Titles = [.. _rows.Take(row)],
        };
}
