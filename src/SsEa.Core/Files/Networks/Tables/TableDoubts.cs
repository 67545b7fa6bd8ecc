using System.Globalization;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>Watches a table's edges go by, for signs that the file means something other than what was read.</summary>
internal sealed class TableDoubts(GraphInput input, TableLayout layout)
{
    public const string Matrix = "this looks like an adjacency matrix. List its edges instead, two node names a line";

    private readonly TextFile _file = input.File;
    private readonly NetworkBuilder _network = input.Network;
    private string[] _first = [];
    private int _firstLine;
    private bool _doesFirstRecur;
    private long _rows;
    private long _highest;
    private long _textRows;
    private int _textLine;
    private bool _hasZeroDiagonal = true;
    private bool _isAllZerosAndOnes = true;
    private (string Name, int Line)? _markedName;
    private (string Name, int Line)? _oddName;
    private int? _edgeLikeComment;
    private int? _unusualComment;

    /// <summary>A comment that would be an edge if its mark were part of a name.</summary>
    public void SeeEdgeLikeComment(bool isUnusual)
    {
        _edgeLikeComment ??= _file.LineNumber;
        _unusualComment ??= isUnusual ? _file.LineNumber : null;
    }

    public void See(RowSplitter cells, ReadOnlySpan<char> row)
    {
        ReadOnlySpan<char> from = cells[layout.Endpoints.From],
            to = cells[layout.Endpoints.To];
        var one = Words.Whole(from);
        var other = Words.Whole(to);
        if (one < 0 || other < 0)
        {
            _textRows = _textRows + 1;
            _textLine = _file.LineNumber;
            SeeText(from, row);
            SeeText(to, row);
        }

        if (_rows < cells.Filled)
        {
            _hasZeroDiagonal &= ValueOf(cells[(int)_rows]) == 0;
            _isAllZerosAndOnes &= ValueOf(from) is 0 or 1 && ValueOf(to) is 0 or 1;
        }

        if (_rows++ == 0)
        {
            _first = [.. Enumerable.Range(0, cells.Filled).Select(cell => cells[cell].ToString())];
            _firstLine = _file.LineNumber;
        }
        else
        {
            _highest = Math.Max(_highest, Math.Max(one, other));
            _doesFirstRecur = _doesFirstRecur || IsInFirst(from) || IsInFirst(to);
        }
    }

    public void Settle()
    {
        if (layout.Names.Length == 0 && _rows > 0)
        {
            SettleFirstRow();
        }

        if (layout is { IsGuessed: true, Header: { } header })
        {
            string text = Spelling.Quote(header.Text);
            if (_network.Has(layout.Names[layout.Endpoints.From]) || _network.Has(layout.Names[layout.Endpoints.To]))
            {
                throw _file.Refusal(
                    $"{text} may be a header or an edge. Start with a header that names source and target",
                    header.Number
                );
            }

            _network.Note($"Took line {header.Number}, {text}, for a header and not an edge.");
        }

        if (_edgeLikeComment is { } comment && _markedName is var (name, line))
        {
            throw _file.Refusal(
                $"this could be a comment or an edge, as line {line} has the name {Spelling.Quote(name)}. Put such "
                    + "names in quotes",
                comment
            );
        }

        if (_unusualComment is not null)
        {
            _network.Note(
                $"Took line {_unusualComment} for a comment. If it is an edge, put its first name in quotes."
            );
        }

        if (_textRows == 1 && _rows > 2 && (_textLine > _firstLine || _doesFirstRecur || layout.Names is not []))
        {
            _network.Note($"Only line {_textLine} has a name that is not a whole number. Check that it is an edge.");
        }
        else if (_oddName is var (odd, oddLine))
        {
            _network.Note($"Took {Spelling.Quote(odd)} on line {oddLine} for a node's name. Check that it is one.");
        }
    }

    private static double? ValueOf(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private bool IsInFirst(ReadOnlySpan<char> name) => name.SequenceEqual(_first[0]) || name.SequenceEqual(_first[1]);

    private void SeeText(ReadOnlySpan<char> name, ReadOnlySpan<char> row)
    {
        if (name[0] is '#' or '%' && _markedName is null && !row.Contains($"\"{name}", StringComparison.Ordinal))
        {
            _markedName = (name.ToString(), _file.LineNumber);
        }

        // A missing value, a date, rows between stray quotes, a remark after a name, or a weight in a node's column.
        bool isOdd =
            name is "NA" or "NaN" or "nan" or "NULL" or "null" or "#N/A"
            || name is [>= '1' and <= '2', _, _, _, '-', _, _, '-', _, _, ..] and { Length: <= 25 }
            || name.Contains('\n')
            || (layout.Header is null && name.Contains(" # ", StringComparison.Ordinal))
            || (layout.Names.Length == 0 && name[0] <= '9' && ValueOf(name) is { } value && !double.IsInteger(value));
        if (isOdd && _oddName is null)
        {
            _oddName = (name.ToString(), _file.LineNumber);
        }
    }

    private void SettleFirstRow()
    {
        string text = Spelling.Quote(string.Join(' ', _first));
        long[] numbers = Array.ConvertAll(_first, cell => Words.Whole(cell));
        bool mayBeOther = !input.IsChosen && _network.Claim is null;
        if (mayBeOther && _first.Length > 2 && _rows == _first.Length && (_hasZeroDiagonal || _isAllZerosAndOnes))
        {
            throw _file.Refusal(Matrix, _firstLine);
        }

        bool isSize = numbers is [_, _] || (numbers is [var rows, var columns, _] && rows == columns);
        if (mayBeOther && isSize && _rows > 3 && _textRows == 0 && numbers[^1] == _rows - 1 && numbers[0] >= _highest)
        {
            throw _file.Refusal(
                $"{text} may count the nodes and edges below it. Put # before it if it does, or else give "
                    + "--graph-format edgelist",
                _firstLine
            );
        }

        if (!_doesFirstRecur && _rows > 2 && _textRows > 0 && _network.Claim is null)
        {
            _network.Note(
                $"Took line {_firstLine}, {text}, for an edge, though its names never recur. If it is a header, call "
                    + "the columns source and target."
            );
        }
    }
}
