using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>One reading of a table.</summary>
/// <param name="Separator">What stands between cells.</param>
/// <param name="Endpoints">The columns of the nodes, if the rows are edges.</param>
internal sealed record TableLayout(char Separator, Endpoints Endpoints)
{
    public TableShape Shape { get; init; }

    /// <summary>The names of the columns, from a header or a comment, or none.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>The header's row, if the names are not from a comment.</summary>
    public FileHead.Line? Header { get; init; }

    /// <summary>Whether the header could also be an edge, going by its own words.</summary>
    public bool IsGuessed { get; init; }

    /// <summary>Whether the user, the format or the columns' names say where the nodes are.</summary>
    public bool AreEndpointsSure { get; init; }

    /// <summary>The column that the user has named for the weights.</summary>
    public int? WeightColumn { get; init; }

    /// <summary>Whether a table without names may have a third column in only some rows.</summary>
    public bool MayBeRagged { get; init; }

    /// <summary>The numbers above the edges that count them, or may do so.</summary>
    public CountLine? Counts { get; init; }

    /// <summary>The last line above the edges that is not a comment, or 0.</summary>
    public int LastSkipped { get; init; }

    /// <summary>The rows of text above the header or the edges.</summary>
    public FileHead.Line[] Titles { get; init; } = [];

    /// <summary>Whether a row has nothing but what spreadsheets write for empty cells.</summary>
    public static bool IsVoid(ReadOnlySpan<char> row) =>
        row is not [>= '0' and <= '9', ..] && !row.Trim().ContainsAnyExcept(",;\t \"");

    /// <summary>Whether a cell starts like a number, a date or a time.</summary>
    public static bool IsFigure(ReadOnlySpan<char> cell) =>
        cell.TrimStart("+-\u2212.,$\u20AC\u00A3(") is [>= '0' and <= '9', ..];

    /// <summary>Whether a cell is a figure, or stands for a missing one.</summary>
    public static bool IsValue(ReadOnlySpan<char> cell) =>
        IsFigure(cell)
        || cell.TrimStart("+-") is "" or "NA" or "NaN" or "nan" or "inf" or "Inf" or "None" or "null" or "NULL";

    /// <summary>Whether a cell is a number with a fraction, which a weight may be, but hardly a name.</summary>
    public static bool IsFraction(ReadOnlySpan<char> cell) =>
        cell is [<= '9', ..]
        && cell.ContainsAny('.', ',')
        && Words.Number(cell) is { } value
        && !double.IsInteger(value);

    /// <summary>What separates the cells, as the end of a phrase. A sheet has only been given commas.</summary>
    public string SeparatedIn(TextFile file) =>
        file.Member is { IsSheet: true }
            ? ""
            : ", separated by "
                + Separator switch
                {
                    RowSplitter.Blanks => "blanks",
                    '\t' => "tabs",
                    ',' => "commas",
                    ';' => "semicolons",
                    _ => Spelling.Quote($"{Separator}"),
                };

    /// <summary>Its number from 1, and any name.</summary>
    public string NameOf(int column) =>
        $"{column + 1}" + (Names.ElementAtOrDefault(column) is [_, ..] name ? $" ({Spelling.Quote(name)})" : "");

    /// <summary>Whether a line that was just read is one of the table's data, and no comment.</summary>
    public bool IsData(int number, ReadOnlySpan<char> line) =>
        number > LastSkipped && !IsVoid(line) && line.TrimStart()[0] is not ('#' or '%');
}
