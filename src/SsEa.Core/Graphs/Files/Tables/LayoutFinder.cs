using SsEa.Specs;

namespace SsEa.Graphs.Files.Tables;

/// <summary>Tells a table's layout from its first rows: by a header, by a comment that is one, or by the data.</summary>
internal sealed class LayoutFinder(TextFile file, Opening opening, string separators)
{
    private const string Advice = "Name the columns of an edge's nodes source and target";

    private static readonly Endpoints FirstTwo = new(0, 1);

    private readonly List<Opening.Line> _rows = opening.Rows.FindAll(row => !TableLayout.IsVoid(row.Text));
    private string _separators = separators;

    private IEnumerable<int> HeaderPlaces => Enumerable.Range(0, Math.Min(_rows.Count, FileLimits.TitleRows + 1));

    public TableLayout Find()
    {
        if (TableComments.IsKonect(opening) && !opening.First.AsSpan().ContainsAny(',', ';'))
        {
            return new TableLayout(RowSplitter.Blanks, FirstTwo);
        }

        int declaration = 0;
        if (_rows.Count > 0 && Separators.DeclaredIn(_rows[0].Text) is { } declared)
        {
            (_separators, declaration) = ($"{declared}", _rows[0].Number);
            _rows.RemoveAt(0);
        }

        var layout = FromComment() ?? FromHeader() ?? FromData(Separators.Of(file, _rows, _separators));
        return layout with { LastSkipped = layout.Header?.Number ?? declaration };
    }

    private static bool AreNumbers(string[] cells, Endpoints ends) =>
        cells.Length > Math.Max(ends.From, ends.To)
        && Words.Whole(cells[ends.From]) >= 0
        && Words.Whole(cells[ends.To]) >= 0;

    private string[] Cells(int row, char separator) => RowSplitter.Cells(_rows[row].Text, separator);

    /// <summary>Such as <c># time source target</c>. Prose does not pass, as all its words must name columns.</summary>
    private TableLayout? FromComment()
    {
        var comment = opening.Preamble.LastOrDefault(line => !string.IsNullOrWhiteSpace(line.Text));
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
                bool isProse = names
                    .Where((_, at) => at != ends.From && at != ends.To)
                    .Any(name => !ColumnNames.IsOther(name));
                bool isFollowedByHeader = ColumnNames.Sure(first) is not null;
                bool isAmidColumns = Math.Max(ends.From, ends.To) > 1;
                return isFollowedByHeader || (isProse && !isAmidColumns) ? null
                    : isProse
                        ? throw file.Refusal(
                            "this comment may name the columns. Remove its mark if it does, or else the line",
                            comment.Number
                        )
                    : new TableLayout(separator, ends) { Names = names };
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
    private bool Fits(int row, char separator, string[] names) =>
        row + 1 == _rows.Count
        || (
            Cells(row + 1, separator) is var next
            && (separator != RowSplitter.Blanks || next.Length == names.Length)
            && !(ColumnNames.Sure(next) is not null && _rows[row + 1].Text != _rows[row].Text)
        );

    private void RequireSure(int row, char separator, string[] names, Endpoints ends)
    {
        int Uses(int column) => names.Count(name => ColumnNames.Plain(name) == ColumnNames.Plain(names[column]));

        if (Uses(ends.From) > 1 || Uses(ends.To) > 1)
        {
            throw file.Refusal("two columns have the same name, so either could hold the nodes", _rows[row].Number);
        }

        string[][] above = [.. Enumerable.Range(0, row).Select(title => Cells(title, separator))];
        var below = Enumerable.Range(row + 1, _rows.Count - row - 1).SelectMany(edge => Cells(edge, separator));
        bool isShaped = row > 0 && above.All(cells => cells.Length == names.Length);
        if (
            above.Any(cells => AreNumbers(cells, ends))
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

    /// <summary>An unusual header shows by its words, or by standing above numbers, and its names never recur.</summary>
    private TableLayout FromData(char separator)
    {
        string[][] table = [.. Enumerable.Range(0, _rows.Count).Select(row => Cells(row, separator))];
        int top = HeaderPlaces.FirstOrDefault(row =>
            row + 1 < table.Length && table[row].Length == table[row + 1].Length && table[row].Length > 1
        );
        if (table.Length < 2 || table[top].Length < 2 || table[..top].Any(cells => AreNumbers(cells, FirstTwo)))
        {
            return new TableLayout(separator, FirstTwo);
        }

        var (names, below) = (table[top], table[(top + 1)..]);
        RefuseOtherTables(names, below, _rows[top].Number);
        var likely = ColumnNames.Likely(names);
        var ends = likely ?? FirstTwo;
        var nodes = below.SelectMany(cells => cells.Where((_, at) => at == ends.From || at == ends.To)).ToHashSet();
        string stem = names[ends.From]
            [..names[ends.From].AsSpan().CommonPrefixLength(names[ends.To])]
            .TrimEnd("0123456789".ToCharArray());
        bool isAboveNumbers = below.All(cells => AreNumbers(cells, ends));
        bool isHeader =
            !names.Any(name => TableLayout.IsFigure(name))
            && names[ends.From] != ""
            && names[ends.To] != ""
            && !nodes.Contains(names[ends.From])
            && !nodes.Contains(names[ends.To])
            && (
                likely is not null
                    ? stem.Length == 0 || !nodes.Any(node => node.StartsWith(stem, StringComparison.Ordinal))
                : names.Length == 2 ? isAboveNumbers
                : names.Index().All(name => ColumnNames.IsOther(name.Item) == name.Index > 1)
            );
        return isHeader
            ? WithHeader(top, separator, ends) with
            {
                IsGuessed = true,
            }
            : new TableLayout(separator, FirstTwo);
    }

    private void RefuseOtherTables(string[] names, string[][] below, int line)
    {
        if (ColumnNames.IsNodeTable(names) && ColumnNames.Likely(names) is null)
        {
            throw file.Refusal($"this header is that of a table of nodes, not of edges. {Advice}", line);
        }

        bool hasRowNames = below.Select(cells => cells.FirstOrDefault()).SequenceEqual(names.Skip(1));
        if (names.Length > 2 && hasRowNames && (names[0] == "" || !TableLayout.IsFigure(names[0])))
        {
            throw file.Refusal(TableDoubts.Matrix, line);
        }
    }

    private TableLayout WithHeader(int row, char separator, Endpoints ends) =>
        new(separator, ends)
        {
            Names = Cells(row, separator),
            Header = _rows[row],
            Titles = [.. _rows.Take(row)],
        };
}
