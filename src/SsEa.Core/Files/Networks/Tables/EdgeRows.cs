using System.Buffers;
using System.Globalization;
using System.Text;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>Gives the rows of a table of edges, cut into cells, and holds each to the table's width.</summary>
internal sealed class EdgeRows(GraphInput input, TableLayout layout, bool areKonect, OddNames oddNames)
{
    private static readonly SearchValues<char> Numbers = SearchValues.Create("0123456789. ");

    private readonly TextFile _file = input.File;
    private readonly NetworkBuilder _network = input.Network;
    private readonly bool _areColumnsChosen = input.Reading.Columns is not null;
    private int _width = layout.Names.Length;
    private int _repeatedHeaders;
    private int _markedRow;
    private int _raggedRow;

    /// <summary>Those of the current row.</summary>
    public RowSplitter Cells { get; } =
        new(
            layout.Separator,
            isLoose: layout.Separator == RowSplitter.Blanks
                || (layout is { Separator: '\t', Header: null, Endpoints.Last: 1, WeightColumn: null or 2 })
        );

    /// <summary>Whether it has a header, and cells that may be empty or hold line breaks.</summary>
    public bool IsSpreadsheet { get; } = layout.Header is not null && layout.Separator != RowSplitter.Blanks;

    /// <summary>The most columns that a row had.</summary>
    public int Widest { get; private set; }

    /// <summary>The last line with only a #, or 0.</summary>
    public int LoneMark { get; private set; }

    public bool TryRead(out ReadOnlySpan<char> row)
    {
        while (_file.TryReadLine(out row))
        {
            if (_file.LineNumber <= layout.LastSkipped || TableLayout.IsVoid(row))
            {
                continue;
            }

            if (layout.Header is { } header && row.SequenceEqual(header.Text))
            {
                _repeatedHeaders++;
            }
            else if (row.TrimStart()[0] is not ('#' or '%') || IsRowAfterAll(row))
            {
                row = Split(row);
                RequireWidth(row);
                return true;
            }
        }

        return false;
    }

    public void NoteSkipped()
    {
        if (layout.Titles is [var title, ..])
        {
            _network.Note(
                $"Skipped {layout.Titles.Length} row(s) above the "
                    + $"{(layout.Header is null ? "edges" : "header")}, "
                    + $"from {Quote(title.Text)} on line {title.Number}."
            );
        }

        if (_repeatedHeaders > 0)
        {
            _network.Note($"Skipped {_repeatedHeaders} repeat(s) of the header.");
        }

        if (_markedRow > 0)
        {
            _network.Note(
                $"Took line {_markedRow} for an edge. A comment below the header needs a space after its mark."
            );
        }

        if (_raggedRow > 0 && !areKonect)
        {
            _network.Note($"Some rows have more columns than others, the first on line {_raggedRow}.");
        }
    }

    private static string Quote(ReadOnlySpan<char> text) => Spelling.Quote(text.ToString());

    /// <summary>Below a spreadsheet's header, <c>#tag,name</c> is an edge. Elsewhere it only raises a doubt.</summary>
    private bool IsRowAfterAll(ReadOnlySpan<char> comment)
    {
        LoneMark = comment.Trim() is "#" ? _file.LineNumber : LoneMark;
        bool isEdgeLike =
            comment.TrimStart() is [_, not (' ' or '\t' or '#' or '%'), ..]
            && !areKonect
            && Cells.Split(comment) == RowFault.None
            && (_width == 0 || (Cells.Filled <= _width && Cells.Count >= _width))
            && Cells.Filled >= 2;
        if (isEdgeLike && IsSpreadsheet)
        {
            _markedRow = _markedRow > 0 ? _markedRow : _file.LineNumber;
            return true;
        }

        if (isEdgeLike)
        {
            // A remark on top, or an edge between numbers that was commented out, is nothing unusual.
            bool isOnTop = Widest == 0 && (layout.Separator == RowSplitter.Blanks || layout.Names is not []);
            oddNames.SeeEdgeLikeComment(isUnusual: !isOnTop && Words.Whole(Cells[0][1..]) < 0);
        }

        return false;
    }

    private ReadOnlySpan<char> Split(ReadOnlySpan<char> row)
    {
        int line = _file.LineNumber;
        var fault = Cells.Split(WithoutRemark(row));
        if (fault == RowFault.OpenQuote && IsSpreadsheet)
        {
            row = JoinLines(row);
            fault = Cells.Split(row);
        }
        else if (Cells.Count == 1 && layout.Separator == '\t' && !row.Trim().ContainsAnyExcept(Numbers))
        {
            // Lists of numbers mix tabs and spaces.
            fault = Cells.Split(row.ToString().Replace(' ', '\t'));
        }

        RowSplitter.Require(fault, _file, line);
        return row;
    }

    private void RequireWidth(ReadOnlySpan<char> row)
    {
        bool isFirst = Widest == 0;
        _width = _width > 0 ? _width : Math.Max(layout.Endpoints.Last + 1, Cells.Filled);
        Widest = Math.Max(Widest, Math.Max(_width, Cells.Filled));
        if (Cells.Count >= _width && Cells.Filled <= _width && Cells.Count > layout.Endpoints.Last)
        {
            return;
        }

        if (Cells.Count > layout.Endpoints.Last && !(_file.EndsInWord && Cells.Count < _width) && MayDiffer())
        {
            _raggedRow = _raggedRow > 0 ? _raggedRow : _file.LineNumber;
            return;
        }

        string found = $"but found {Quote(row)}";
        throw _file.Refusal(
            _areColumnsChosen && Cells.Count <= layout.Endpoints.Last
                ? $"expected the {layout.Endpoints} of --graph-columns, {found}"
            : layout.Names is not []
                ? $"expected {_width} columns like the header, {found}"
                    + (
                        isFirst && Cells.Filled > _width && layout.Header is { } header
                            ? $". To go by the columns' numbers, give --graph-skip {header.Number} and --graph-columns"
                            : ""
                    )
            : isFirst ? $"expected two node names, {found}. " + AdviceOnOneCell()
            : $"expected {_width} columns like the lines above, {found}" + AdviceOnWidths()
        );
    }

    private bool MayDiffer()
    {
        // KONECT leaves out the weights and times that it does not know. Among blanks, a gap shifts the cells after it.
        if (layout.Names is not [] || areKonect)
        {
            return areKonect || (Cells.Count < _width && (IsSpreadsheet || layout.Endpoints.Last == 1));
        }

        bool isThirdOptional =
            layout.MayBeRagged
            && Math.Max(_width, Cells.Filled) == 3
            && (Cells.Filled < 3 || TableLayout.IsValue(Cells[2]));
        return _areColumnsChosen || isThirdOptional;
    }

    private string AdviceOnOneCell() =>
        input.Head.Rows.Exists(row => RowSplitter.Cells(row.Text, layout.Separator).Length > 1)
            ? $"If this is a title, give --graph-skip {_file.LineNumber}"
            : "Cells must be separated by tabs, semicolons, commas, | or blanks";

    private string AdviceOnWidths() =>
        _file.EndsInWord && Cells.Count < _width ? ". The file may be cut short"
        : _network.ListedEdges == 1 && layout.Counts is null && !input.Head.First.Any(char.IsAsciiDigit)
            ? $". If line {input.Head.Rows[0].Number} is a title, give --graph-skip {_file.LineNumber - 1}"
        : ". If each row is a node and its neighbours, give --graph-format adjlist"
            + (Cells.Count > 1 ? ". If each is one edge, give --graph-columns 1,2" : "");

    /// <summary>Between commas, only a number shows that what follows it is a remark and not part of a name.</summary>
    private ReadOnlySpan<char> WithoutRemark(ReadOnlySpan<char> row) =>
        layout.Separator != RowSplitter.Blanks
        && row.IndexOf(" #") is > 0 and var at
        && row[..at].LastIndexOf(layout.Separator) is > 0 and var last
        && double.TryParse(row[(last + 1)..at], NumberStyles.Float, CultureInfo.InvariantCulture, out _)
        && !row.Contains('"')
        && row[(at + 2)..] is [] or [' ', ..]
            ? row[..at]
            : row;

    /// <summary>A quoted cell may hold line breaks. Its row ends on the line that leaves no quote open.</summary>
    private string JoinLines(ReadOnlySpan<char> first)
    {
        var row = new StringBuilder().Append(first);
        bool isOpen = true;
        while (isOpen && row.Length <= FileLimits.Row && _file.TryReadLine(out var line))
        {
            row.Append('\n').Append(line);
            isOpen = line.Count('"') % 2 == 0;
        }

        return row.ToString();
    }
}
