namespace SsEa.Files.Networks.Tables;

/// <summary>Where a table's edges are.</summary>
/// <param name="Separator">What stands between cells.</param>
/// <param name="Endpoints">The columns of the nodes.</param>
internal sealed record TableLayout(char Separator, Endpoints Endpoints)
{
    /// <summary>The names of the columns, from a header or a comment, or none.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>The header's row, if the names are not from a comment.</summary>
    public FileHead.Line? Header { get; init; }

    /// <summary>Whether the header could also be an edge, going by its own words.</summary>
    public bool IsGuessed { get; init; }

    /// <summary>The last line above the edges that is not a comment, or 0.</summary>
    public int LastSkipped { get; init; }

    /// <summary>The rows above the header.</summary>
    public FileHead.Line[] Titles { get; init; } = [];

    /// <summary>Whether a row has nothing but what spreadsheets write for empty cells.</summary>
    public static bool IsVoid(ReadOnlySpan<char> row) => !row.Trim().ContainsAnyExcept(",;\t \"");

    /// <summary>Whether a cell starts like a number, a date or a time.</summary>
    public static bool IsFigure(ReadOnlySpan<char> cell) =>
        cell.TrimStart("+-\u2212.,$\u20AC\u00A3(") is [>= '0' and <= '9', ..];
}
