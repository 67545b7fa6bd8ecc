using System.Text.RegularExpressions;
using SsEa.Files.Text;
using SsEa.Specs;
using SsEa.Studies.Results;
using SsEa.Studies.Statistics;

namespace SsEa.Studies.Reports;

/// <summary>Where a report keeps its figures, and the data of its figures and tables.</summary>
internal static partial class FigureFiles
{
    public const string Folder = "figures";

    /// <summary>The files that have the names of a report's, relative to the result folder.</summary>
    public static string[] Find(string resultFolder, bool ofPaperToo)
    {
        var folder = new DirectoryInfo(Path.Combine(resultFolder, Folder));
        var names = (folder.Exists ? folder.GetFiles() : [])
            .Select(file => file.Name)
            .Where(name => OwnName().IsMatch(name) || (ofPaperToo && PaperName().IsMatch(name)));
        return [.. names.Select(name => Path.Combine(Folder, name))];
    }

    /// <summary>
    /// Removes an earlier report's files, which may show runs that are gone. Files of other names stay.
    /// </summary>
    public static void Remove(string resultFolder, bool ofPaperToo) =>
        Array.ForEach(Find(resultFolder, ofPaperToo), name => File.Delete(Path.Combine(resultFolder, name)));

    public static void Write(string resultFolder, Figure figure, string svg)
    {
        File.WriteAllText(PathOf(resultFolder, figure, "svg"), svg);
        var rows =
            from panel in figure.Panels
            from series in panel.Series
            from point in series.Points
            select (object?[])
                [
                    panel.Title,
                    series.Name,
                    Values.Word(series.Mark),
                    panel.X.Title,
                    panel.X.Categories?[(int)point.X] ?? (object)point.X,
                    panel.Y.Title,
                    point.Y,
                ];
        WriteCsv(
            PathOf(resultFolder, figure, "csv"),
            ["panel", "series", "mark", "x_axis", "x", "y_axis", "y", "low", "high"],
            rows
        );
    }

    /// <summary>A column of intervals becomes three.</summary>
    public static void Write(string resultFolder, DataTable table)
    {
        var header = table
            .Header.Select(heading => NotInAName().Replace(heading.ToLowerInvariant(), "_").Trim('_'))
            .SelectMany(
                IEnumerable<string> (name, column) =>
                    table.Rows.Any(row => row[column] is Interval) ? [name, $"{name}_low", $"{name}_high"] : [name]
            );
        WriteCsv(PathOf(resultFolder, table, "csv"), [.. header], table.Rows);
    }

    private static string PathOf(string resultFolder, Part part, string format) =>
        Path.Combine(Directory.CreateDirectory(Path.Combine(resultFolder, Folder)).FullName, $"{part.Name}.{format}");

    private static void WriteCsv(string path, string[] header, IEnumerable<object?[]> rows)
    {
        var file = new CsvTable(path, header);
        file.Create();
        file.Append(rows.Select(row => row.SelectMany(CellsOf).ToArray()), toDisk: false);
    }

    private static string[] CellsOf(object? cell) =>
        cell switch
        {
            Interval range => [Cells.Of(range.Value), Cells.Of(range.Low), Cells.Of(range.High)],
            string text => [Formulas.Guard(text)],
            _ => [Cells.Plain(cell)],
        };

    [GeneratedRegex(
        @"^(figure|table)-((measures|curves)(-[0-9])?|times|epidemic|comparisons|settings|failures)\.(svg|csv)\z"
    )]
    private static partial Regex OwnName();

    [GeneratedRegex(@"^(figure|table)-([0-9]+|frozen)\.(svg|csv)\z")]
    private static partial Regex PaperName();

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotInAName();
}
