using SsEa.Studies.Statistics;

namespace SsEa.Studies.Reports;

/// <summary>A table or figure of a report. Its name is that of its files, and never comes from a user.</summary>
internal abstract record Part(string Name, string Title, string Caption);

/// <summary>
/// A table. Each cell is a string, a number, an <see cref="Interval"/> or null, and a column's cells are of one kind.
/// </summary>
internal sealed record DataTable(
    string Name,
    string Title,
    string Caption,
    string[] Header,
    IReadOnlyList<object?[]> Rows
) : Part(Name, Title, Caption);

/// <summary>Some panels in a grid, with one legend. Series of the same name look the same in all of them.</summary>
internal sealed record Figure(string Name, string Title, string Caption, Panel[] Panels, int Columns = 2)
    : Part(Name, Title, Caption)
{
    /// <summary>
    /// Whether the series stand for rising values, and so get a colour scale instead of distinct colours.
    /// </summary>
    public bool IsOrdered { get; init; }
}

internal sealed record Panel(string Title, Axis X, Axis Y, Series[] Series);

/// <param name="Title">Its label.</param>
/// <param name="IsLog">Whether its scale is logarithmic.</param>
internal sealed record Axis(string Title, bool IsLog = false)
{
    /// <summary>Labels for the positions 0, 1, 2, ..., if the axis is not a scale at all.</summary>
    public string[]? Categories { get; init; }
}

internal enum Mark
{
    /// <summary>A line, in a band if the points have ranges.</summary>
    Curve,

    /// <summary>Markers joined by a line, with any ranges as whiskers.</summary>
    Trend,

    /// <summary>Markers alone, with any ranges as whiskers.</summary>
    Estimates,

    /// <summary>Small, faint markers: one for each run.</summary>
    Cloud,

    /// <summary>A histogram. Each point's range is that of its bin, along x.</summary>
    Bins,

    /// <summary>A dashed vertical line at each x.</summary>
    Rule,
}

internal sealed record Series(string Name, Mark Mark, IReadOnlyList<(double X, Interval Y)> Points)
{
    public static Series Of(string name, Mark mark, IEnumerable<(double X, double Y)> points) =>
        new(name, mark, [.. points.Select(point => (point.X, new Interval(point.Y, null, null)))]);

    /// <summary>Whole numbers in about ten bins of equal whole width, and a rule at their mean.</summary>
    public static Series[] Histogram(string name, IEnumerable<int?> times)
    {
        int[] reached = [.. times.OfType<int>()];
        if (reached.Length == 0)
        {
            return [];
        }

        int least = reached.Min(),
            width = ((reached.Max() - least) / 10) + 1;
        var bins = reached.CountBy(time => least + ((time - least) / width * width)).OrderBy(bin => bin.Key);
        return
        [
            new(
                name,
                Mark.Bins,
                [
                    .. bins.Select(bin =>
                        (bin.Key + ((width - 1) / 2.0), new Interval(bin.Value, bin.Key - 0.5, bin.Key + width - 0.5))
                    ),
                ]
            ),
            new(name, Mark.Rule, [(reached.Average(), default)]),
        ];
    }
}
