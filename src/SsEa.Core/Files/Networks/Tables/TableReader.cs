using System.Buffers;
using System.Globalization;
using System.Text;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>Reads the rows of an edge list, a CSV file or a TSV file, once their layout is known.</summary>
internal sealed class TableReader(GraphInput input, TableLayout layout)
{
    private static readonly SearchValues<char> Numbers = SearchValues.Create("0123456789. ");

    private readonly TextFile _file = input.File;
    private readonly NetworkBuilder _network = input.Network;
    private readonly TableComments _comments = new(input);
    private readonly TableDoubts _doubts = new(input, layout);
    private readonly UnnamedRows _unnamed = new(input.File, input.IsChosen && layout.Separator != RowSplitter.Blanks);
    private readonly RowSplitter _cells = new(
        layout.Separator,
        isLoose: layout.Separator == RowSplitter.Blanks || (layout.Separator == '\t' && layout.Header is null)
    );
    private readonly bool _isSpreadsheet = layout.Header is not null && layout.Separator != RowSplitter.Blanks;
    private readonly int _typeColumn = Array.FindIndex(layout.Names, name => ColumnNames.Plain(name) == "type");
    private int _columns = layout.Names.Length;
    private int _repeatedHeaders;
    private int _markedRow;

    public static void Read(GraphInput input, string separators) =>
        new TableReader(input, new LayoutFinder(input.File, input.Head, separators).Find()).ReadAll();

    private static string Quote(ReadOnlySpan<char> text) => Spelling.Quote(text.ToString());

    private void ReadAll()
    {
        string? header = layout.Header?.Text;
        while (_file.TryReadLine(out var line))
        {
            if (_file.LineNumber <= layout.LastSkipped || TableLayout.IsVoid(line))
            {
                continue;
            }

            if (header is not null && line.SequenceEqual(header))
            {
                _repeatedHeaders++;
            }
            else if (line.TrimStart()[0] is not ('#' or '%') || IsRowAfterAll(line))
            {
                ReadRow(line);
            }
        }

        _doubts.Settle();
        _comments.Check();
        NoteSkipped();
    }

    /// <summary>Below a spreadsheet's header, <c>#tag,name</c> is an edge. Elsewhere it only raises a doubt.</summary>
    private bool IsRowAfterAll(ReadOnlySpan<char> comment)
    {
        bool isEdgeLike =
            comment.TrimStart() is [_, not (' ' or '\t' or '#' or '%'), ..]
            && !_comments.AreKonect
            && _cells.Split(comment) == RowFault.None
            && (_columns > 0 ? _cells.Filled <= _columns && _cells.Count >= _columns : _cells.Filled >= 2)
            && _cells.Filled >= 2;
        if (isEdgeLike && _isSpreadsheet)
        {
            _markedRow = _markedRow > 0 ? _markedRow : _file.LineNumber;
            return true;
        }

        if (isEdgeLike)
        {
            // A remark on top, or an edge between numbers that was commented out, is nothing unusual.
            bool isOnTop =
                _network.ListedEdges == 0 && (layout.Separator == RowSplitter.Blanks || layout.Names is not []);
            _doubts.SeeEdgeLikeComment(isUnusual: !isOnTop && Words.Whole(_cells[0][1..]) < 0);
        }

        return false;
    }

    private void ReadRow(ReadOnlySpan<char> row)
    {
        Split(row);
        _columns = _columns > 0 ? _columns : Math.Max(2, _cells.Filled);

        // KONECT leaves out the weights and times that it does not know.
        bool mayDiffer = _comments.AreKonect && _cells.Count >= 2 && !_file.EndsInWord;
        if ((_cells.Count < _columns || _cells.Filled > _columns) && !mayDiffer)
        {
            throw _file.Refusal(
                layout.Names.Length > 0 ? $"expected {_columns} columns like the header, but found {Quote(row)}"
                : _network.ListedEdges == 0 ? $"expected two node names, but found {Quote(row)}"
                : $"expected {_columns} columns like the lines above, but found {Quote(row)}. If this is no edge "
                    + "list, give --graph-format"
            );
        }

        ReadOnlySpan<char> from = Name(layout.Endpoints.From),
            to = Name(layout.Endpoints.To);
        if (layout.Names.Length == 0)
        {
            _unnamed.Check(_cells, row);
        }

        _doubts.See(_cells, row);
        _network.IsDirected |=
            _typeColumn >= 0
            && _typeColumn < _cells.Count
            && _cells[_typeColumn].Equals("directed", StringComparison.OrdinalIgnoreCase);
        if (_comments.IsBipartite)
        {
            _network.Add($"left{from}", $"right{to}");
        }
        else
        {
            _network.Add(from, to);
        }
    }

    private void Split(ReadOnlySpan<char> row)
    {
        int line = _file.LineNumber;
        var fault = _cells.Split(WithoutRemark(row));
        if (fault == RowFault.OpenQuote && _isSpreadsheet)
        {
            fault = _cells.Split(JoinLines(row));
        }
        else if (_cells.Count == 1 && layout.Separator == '\t' && !row.Trim().ContainsAnyExcept(Numbers))
        {
            // Lists of numbers mix tabs and spaces.
            fault = _cells.Split(row.ToString().Replace(' ', '\t'));
        }

        if (fault != RowFault.None)
        {
            throw _file.Refusal(
                fault switch
                {
                    RowFault.OpenQuote => "a quote opens here and never closes",
                    RowFault.TextAfterQuote => "text follows a closing quote. Double any quote inside a quoted name",
                    _ => $"the row has more than {FileLimits.Columns} columns",
                },
                line
            );
        }
    }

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

    private ReadOnlySpan<char> Name(int column)
    {
        var name = _cells[column];
        if (name.IsEmpty)
        {
            throw _file.Refusal($"column {column + 1} is empty, where an edge needs a node's name");
        }

        return _isSpreadsheet && Formulas.IsGuarded(name) ? name[1..] : name;
    }

    private void NoteSkipped()
    {
        if (layout.Titles is [var title, ..])
        {
            _network.Note(
                $"Skipped {layout.Titles.Length} row(s) above the header, from {Quote(title.Text)} on line "
                    + $"{title.Number}."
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

        _network.HasWeights |= _cells.HadAttributes;
        if (_columns > 2)
        {
            string which = layout.Names is []
                ? "after the second"
                : $"other than {Quote(layout.Names[layout.Endpoints.From])} and "
                    + Quote(layout.Names[layout.Endpoints.To]);
            _network.Note($"Ignored the columns {which}; every edge starts with weight 1.");
        }
    }
}
