using System.Globalization;
using SsEa.Files.Text;
using SsEa.Specs;
using SsEa.Studies.Tables;

namespace SsEa.Studies;

/// <summary>One row of a stored table, by the names of its columns.</summary>
/// <remarks>An empty cell is null. So is a column that the file lacks because an earlier SsEa wrote it.</remarks>
public sealed class TableRow
{
    private readonly TableHeader _header;
    private readonly string[] _cells;

    internal TableRow(TableHeader header, string[] cells)
    {
        _header = header;
        _cells = cells;
    }

    /// <summary>The names of the columns.</summary>
    public IReadOnlyList<string> Columns => _header.Columns;

    /// <summary>Whether it has one cell for each column of its file.</summary>
    internal bool IsWhole => _cells.Length == _header.Stored.Length;

    /// <summary>A cell as the file has it.</summary>
    internal string this[string column] =>
        _header.IndexOf(column) is var index && index < _cells.Length ? _cells[index] : "";

    /// <summary>A cell as text, such as a node's name, a digest, a seed, or <c>true</c>.</summary>
    /// <exception cref="InputException">There is no such column.</exception>
    public string? Text(string column) => this[column] is { Length: > 0 } cell ? Formulas.Unguard(cell) : null;

    /// <summary>A cell as a number.</summary>
    /// <exception cref="InputException">There is no such column, or the cell holds something else.</exception>
    public double? Number(string column)
    {
        string cell = this[column];
        if (cell.Length == 0)
        {
            return null;
        }

        return
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : throw NotANumber(column);
    }

    internal double RequiredNumber(string column) => Number(column) ?? throw NotANumber(column);

    private InputException NotANumber(string column) =>
        new(
            $"In {Spelling.Quote(_header.Path)}: {column} holds {Spelling.Quote(this[column])}, which is not a number."
        );
}
