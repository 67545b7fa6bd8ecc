using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>
/// Tells a table's layout from its first rows: by a header, by a comment that is one, or by the data.
/// </summary>
internal sealed class LayoutFinder(TextFile file, FileHead head, string separators)
{
    private readonly List<FileHead.Line> _rows = head.Rows.FindAll(row => !TableLayout.IsVoid(row.Text));
    private string _separators = separators;

    private IEnumerable<int> HeaderPlaces => Enumerable.Range(0, Math.Min(_rows.Count, FileLimits.TitleRows + 1));

    public TableLayout Find()
    {
        if (TableComments.IsKonect(head) && !head.First.AsSpan().ContainsAny(',', ';'))
        {
            return new TableLayout(RowSplitter.Blanks, Endpoints.FirstTwo);
        }

        int declaration = 0;
        if (_rows.Count > 0 && Separators.DeclaredIn(_rows[0].Text) is { } declared)
        {
            _separators = $"{declared}";
            declaration = _rows[0].Number;
            _rows.RemoveAt(0);
        }

        var layout = FromComment() ?? FromHeader() ?? FromData(Separators.Of(file, _rows, _separators));
        return layout with { LastSkipped = layout.Header?.Number ?? declaration };
    }

    private string[] Cells(int row, char separator) => RowSplitter.Cells(_rows[row].Text, separator);

    /// <summary>Such as <c># time source target</c>. Prose does not pass, as all its words must name columns.</summary>
    private TableLayout? FromComment()
    {
        var comment = head.Preamble.LastOrDefault(line => !string.IsNullOrWhiteSpace(line.Text));
        if (comment.Text is null || _rows.Count == 0)
        {
            return null;
        }

        foreach (char separator in _separators)
        {
            string[] names = RowSplitter.Cells(comment.Text.TrimStart().TrimStart('#', '%'), separator),
                first = Cells(0, separator);
            if (ColumnNames.Sure(names) is { } ends && names.Length == first.Length)
            {
                bool isProse = names.Where((_, at) => !ends.Has(at)).Any(name => !ColumnNames.IsOther(name));
                bool isFollowedByHeader = ColumnNames.Sure(first) is not null && !TableComments.CountEdges(head);
                bool isAmidColumns = Math.Max(ends.From, ends.To) > 1;
                if (isFollowedByHeader || (isProse && !isAmidColumns))
                {
                    return null;
                }

                if (isProse)
                {
                    throw file.Refusal(
                        "this comment may name the columns. Remove its mark if it does, or else the line",
                        comment.Number
                    );
                }

                return new TableLayout(separator, ends) { Names = names };
            }
        }

        return null;
    }

    private TableLayout? FromHeader()
    {
        foreach (int row in HeaderPlaces)
        {
            foreach (char separator in _separators)
            {
                string[] names = Cells(row, separator);
                if (ColumnNames.Sure(names) is { } ends && Fits(row, separator, names))
                {
                    RequireSure(row, separator, names, ends);
                    return WithHeader(row, separator, ends);
                }
            }
        }

        return null;
    }

    /// <summary>A title may hold the words from and to, but the row below it then has another shape.</summary>
    private bool Fits(int row, char separator, string[] names)
    {
        string[] next = row + 1 < _rows.Count ? Cells(row + 1, separator) : names;
        return next.Length == names.Length || (separator != RowSplitter.Blanks && ColumnNames.Sure(next) is null);
    }

    private void RequireSure(int row, char separator, string[] names, Endpoints ends)
    {
        int Uses(int column) => names.Count(name => ColumnNames.Plain(name) == ColumnNames.Plain(names[column]));

        if (Uses(ends.From) > 1 || Uses(ends.To) > 1)
        {
            throw file.Refusal("two columns have the same name, so either could hold the nodes", _rows[row].Number);
        }

        // From and to may be the dates of an edge between the first two columns.
        if (
            Math.Min(ends.From, ends.To) > 1
            && ColumnNames.Plain(names[ends.From]) == "from"
            && ColumnNames.Likely(names[..2]) is not null
        )
        {
            throw file.Refusal(
                "two pairs of columns could hold the nodes. Name one pair source and target",
                _rows[row].Number
            );
        }

        string[][] above = [.. Enumerable.Range(0, row).Select(title => Cells(title, separator))];
        var below = Enumerable.Range(row + 1, _rows.Count - row - 1).SelectMany(edge => Cells(edge, separator));
        bool isShaped = row > 0 && above.All(cells => cells.Length == names.Length);
        if (
            above.Any(cells => ends.AreNumbersIn(cells))
            || (isShaped && (row > 2 || below.Intersect(above.SelectMany(cells => cells)).Any()))
        )
        {
            throw file.Refusal(
                $"{Spelling.Quote(_rows[row].Text)} looks like a header, but the rows above it look like edges. Put "
                    + "the header first, or # before a title",
                _rows[row].Number
            );
        }
    }

    private TableLayout FromData(char separator)
    {
        string[][] table = [.. Enumerable.Range(0, _rows.Count).Select(row => Cells(row, separator))];

        // Titles show by having another number of cells than the row below them.
        int top = HeaderPlaces.FirstOrDefault(row =>
            row + 1 < table.Length && table[row].Length == table[row + 1].Length && table[row].Length > 1
        );
        foreach (
            int row in table[..top].Any(cells => Endpoints.FirstTwo.AreNumbersIn(cells))
                ? [0]
                : new[] { 0, top }.Distinct()
        )
        {
            if (row + 1 < table.Length && new HeaderGuess(table[row], table[(row + 1)..]) is var guess)
            {
                if (guess.Objection is { } objection)
                {
                    throw file.Refusal(objection, _rows[row].Number);
                }

                if (guess.Endpoints is { } ends)
                {
                    return WithHeader(row, separator, ends) with { IsGuessed = true };
                }
            }
        }

        return new TableLayout(separator, Endpoints.FirstTwo);
    }

    private TableLayout WithHeader(int row, char separator, Endpoints ends) =>
        new(separator, ends)
        {
            Names = Cells(row, separator),
            Header = _rows[row],
            Titles = [.. _rows.Take(row)],
        };
}
