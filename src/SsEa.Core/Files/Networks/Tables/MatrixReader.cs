using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>
/// Reads an adjacency matrix: each entry that is not 0 or empty is an arc from its row's node to its column's.
/// </summary>
internal sealed class MatrixReader(GraphInput input, TableLayout layout, MatrixShape shape)
{
    private readonly TextFile _file = input.File;
    private readonly NetworkBuilder _network = input.Network;
    private readonly bool _hasTwoModes = input.Reading.Bipartite;
    private readonly List<string> _rowNames = [];

    // The columns' nodes may go by the names of rows that are still to come.
    private readonly List<(int Row, int Column, double Value, int Line)> _entries = [];

    public void Read()
    {
        var cells = RowSplitter.OfAnyWidth(layout.Separator);
        _file.LongestLine = FileLimits.List;
        while (_file.TryReadLine(out var line))
        {
            if (layout.IsData(_file.LineNumber, line) || IsRowOfEmptyCells(line))
            {
                RowSplitter.Require(cells.Split(line), _file, _file.LineNumber);
                ReadRow(cells);
            }
        }

        _network.IsMatrix = !_hasTwoModes;
        _network.ReadAs =
            $"an adjacency matrix of {_rowNames.Count} rows and {shape.Columns} columns{layout.SeparatedIn(_file)}"
            + (shape.Header is { } header ? $"; line {header.Number} names the columns" : "")
            + (shape.HasRowNames ? "; the first column names the rows" : "");
        AddEntries();
    }

    private bool IsRowOfEmptyCells(ReadOnlySpan<char> line) =>
        _file.LineNumber > layout.LastSkipped
        && !shape.HasRowNames
        && _rowNames.Count < shape.Columns
        && layout.Separator != RowSplitter.Blanks
        && TableLayout.IsVoid(line)
        && line.Count(layout.Separator) == shape.Columns - 1;

    private void ReadRow(RowSplitter cells)
    {
        if (cells.Count < shape.Offset + shape.Columns || cells.Filled > shape.Offset + shape.Columns)
        {
            throw _file.Refusal(
                $"expected {shape.Columns} entries in each row of the matrix, but found {cells.Filled - shape.Offset}"
            );
        }

        int row = _rowNames.Count;
        _rowNames.Add(shape.HasRowNames ? cells[0].ToString() : $"{row + 1}");
        for (int column = 0; column < shape.Columns; column++)
        {
            var cell = cells[shape.Offset + column];
            double? value = MatrixShape.EntryIn(cell);
            bool isNumber = value is { } number && double.IsFinite(number);
            if (!isNumber && (column != row || _hasTwoModes))
            {
                throw _file.Unexpected($"a number in column {shape.Offset + column + 1}, or 0 for no edge", cell);
            }

            if (isNumber && value is { } weight and not 0)
            {
                _entries.Add((row, column, weight, _file.LineNumber));
            }
        }
    }

    private void AddEntries()
    {
        string[] columnNames = shape.ColumnNames is []
            ? [.. Enumerable.Range(1, shape.Columns).Select(number => $"{number}")]
            : shape.ColumnNames;
        string[] rowNames = [.. _rowNames];
        if (!_hasTwoModes)
        {
            rowNames = shape.HasRowNames || rowNames.Length != columnNames.Length ? rowNames : columnNames;
            columnNames = AsRowNames(columnNames, rowNames);
        }

        var nodes = new TableNodes(_network, _hasTwoModes);
        int[] rows = Array.ConvertAll(Different(rowNames, "row"), name => nodes.First(name));
        int[] columns = Array.ConvertAll(Different(columnNames, "column"), name => nodes.Second(name));
        foreach (var (row, column, value, line) in _entries)
        {
            _network.Add(rows[row], columns[column], weight: value, line: line);
        }
    }

    /// <summary>Columns that have names may stand in another order than the rows.</summary>
    private string[] AsRowNames(string[] columnNames, string[] rowNames)
    {
        const string Advice = "If rows and columns are different nodes, give --bipartite";

        // A table of counts leaves out the nodes that start or end no arc. A cut leaves the first rows.
        bool isCut = rowNames.Length < columnNames.Length && columnNames.AsSpan().StartsWith(rowNames);
        if (
            shape is { HasRowNames: true, ColumnNames: not [], AreColumnsNumbered: false }
            && !isCut
            && rowNames.Intersect(columnNames).Any()
            && !IsRespelled(columnNames, rowNames)
        )
        {
            return columnNames;
        }

        if (rowNames.Length != columnNames.Length)
        {
            throw _file.Refusal(
                $"the matrix has {rowNames.Length} rows and {columnNames.Length} columns, "
                    + $"so it may be cut short. {Advice}"
            );
        }

        if (shape.ColumnNames is not [] && rowNames.ToHashSet().SetEquals(columnNames))
        {
            return columnNames;
        }

        var rowsByBareName = rowNames.ToLookup(MatrixShape.Bare);
        if (shape.ColumnNames is not [] && columnNames.All(name => rowsByBareName[MatrixShape.Bare(name)].Count() == 1))
        {
            return Array.ConvertAll(columnNames, name => rowsByBareName[MatrixShape.Bare(name)].Single());
        }

        return shape.ColumnNames is [] || shape.AreColumnsNumbered
            ? rowNames
            : throw _file.Refusal($"the columns have other names than the rows. {Advice}", shape.Header!.Value.Number);
    }

    /// <summary>Whether R has changed some column's name.</summary>
    private static bool IsRespelled(string[] columnNames, string[] rowNames) =>
        columnNames
            .Except(rowNames)
            .Select(MatrixShape.Bare)
            .Intersect(rowNames.Except(columnNames).Select(MatrixShape.Bare))
            .Any();

    private string[] Different(string[] names, string side) =>
        names.CountBy(name => name).FirstOrDefault(name => name.Value > 1 || name.Key == "").Key is { } odd
            ? throw _file.Refusal(
                odd == ""
                    ? $"a {side} of the matrix has no name"
                    : $"two {side}s of the matrix have the name {Spelling.Quote(odd)}"
            )
            : names;
}
