namespace SsEa.Files.Networks.Tables;

/// <summary>The first rows of a table, cut into cells.</summary>
/// <param name="Lines">The rows.</param>
/// <param name="Rows">The filled cells of each.</param>
/// <param name="IsWhole">Whether the table has no more.</param>
internal sealed record TableSample(FileHead.Line[] Lines, string[][] Rows, bool IsWhole)
{
    public int Count => Rows.Length;

    public int Widest => Rows.Select(row => row.Length).DefaultIfEmpty().Max();

    /// <summary>Whether it has more columns than a table of edges may have without a header.</summary>
    public bool IsWide => Widest > FileLimits.UnnamedColumns;

    public bool IsEven => Rows.DistinctBy(row => row.Length).Count() <= 1;

    /// <summary>Whether no two rows start with the same cell.</summary>
    public bool HasDistinctStarts => Rows.DistinctBy(row => row.FirstOrDefault()).Count() == Count;

    /// <summary>Whether each row gives an id of its own a label, instead of joining two nodes.</summary>
    public bool AreLabels => HasDistinctStarts && Profile().Shared(Endpoints.FirstTwo) == 0;

    /// <summary>
    /// The first row that is as wide as the one below it, or 0. Titles show by having another number of cells.
    /// </summary>
    public int FirstOfOneWidth =>
        Enumerable
            .Range(0, Math.Clamp(Count - 1, 0, FileLimits.TitleRows + 1))
            .FirstOrDefault(row => Rows[row].Length > 1 && Rows[row].Length == Rows[row + 1].Length);

    /// <summary>How many rows of text stand above rows that all start with two numbers.</summary>
    public int TitlesAboveNumbers =>
        FirstOfOneWidth is var top
        && Rows[..top].All(row => !TableLayout.IsFigure(row.FirstOrDefault()))
        && Rows[top..].All(Endpoints.FirstTwo.AreNumbersIn)
            ? top
            : 0;

    public static TableSample Of(IEnumerable<FileHead.Line> lines, char separator, bool isWhole) =>
        new([.. lines], [.. lines.Select(line => RowSplitter.Cells(line.Text, separator))], isWhole);

    /// <summary>Whether some cells are 0, 1, 2 and so on, or 1, 2, 3.</summary>
    public static bool CountUp(IEnumerable<string> cells) =>
        cells.Select((cell, index) => Words.Whole(cell) is >= 0 and var value ? value - index : -1).Distinct().ToArray()
            is [0]
                or [1];

    /// <summary>The rows from one on.</summary>
    public TableSample From(int row) => new(Lines[row..], Rows[row..], IsWhole);

    public IEnumerable<string> Column(int column) => Rows.Select(row => row.ElementAtOrDefault(column) ?? "");

    public ColumnProfile Profile()
    {
        var profile = new ColumnProfile();
        foreach (string[] row in Rows)
        {
            profile.Add(row);
        }

        return profile;
    }
}
