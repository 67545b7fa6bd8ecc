using System.Text;
using System.Xml;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using SsEa.Specs;

namespace SsEa.Studies.Reports;

/// <summary>Draws a figure as one SVG file: its panels in a grid, and one legend under them.</summary>
internal static class Drawing
{
    private const int PanelWidth = 430;
    private const int PanelHeight = 290;
    private const int LegendRowHeight = 19;
    private const int LongestLabel = 60;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>
    /// Okabe and Ito's colours, which readers with any common colour blindness can tell apart, without the faint
    /// yellow.
    /// </summary>
    private static readonly string[] Colours =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#000000",
    ];
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];
    private static readonly double[]?[] Dashes = [null, [5, 1.5], [2, 1.2], [7, 1.5, 1.5, 1.5]];

    public static string Of(Figure figure)
    {
        var named = figure
            .Panels.SelectMany(panel => panel.Series)
            .GroupBy(series => series.Name, (name, same) => (Name: name, Mark: same.Min(series => series.Mark)))
            .ToList();
        var looks = named
            .Select(
                (series, index) =>
                    (
                        series.Name,
                        LookAt(
                            index,
                            named.Count,
                            figure.IsOrdered,
                            named.Take(index).Count(earlier => earlier.Mark == Mark.Curve)
                        )
                    )
            )
            .ToDictionary();
        int columns = Math.Min(figure.Columns, figure.Panels.Length),
            panelWidth = columns == 1 ? 3 * PanelWidth / 2 : PanelWidth;
        int panelHeight = columns == 1 ? 4 * PanelHeight / 3 : PanelHeight,
            width = columns * panelWidth,
            height = (((figure.Panels.Length - 1) / columns) + 1) * panelHeight;
        var parts = figure
            .Panels.Select(
                (panel, index) =>
                    Render(
                        Plots.Of(panel, name => looks[name]),
                        index,
                        index % columns * panelWidth,
                        index / columns * panelHeight,
                        panelWidth,
                        panelHeight
                    )
            )
            .ToList();

        if (named.Where(series => series.Name.Length > 0).ToList() is [_, ..] listed)
        {
            int legendHeight = LegendHeight(listed.Select(series => Printable(series.Name)), width);
            parts.Add(
                Render(
                    Legend(listed.Select(series => (series.Name, series.Mark, looks[series.Name]))),
                    parts.Count,
                    0,
                    height,
                    width,
                    legendHeight
                )
            );
            height += legendHeight;
        }

        XObject[] frame =
        [
            .. Box(width, height),
            new XAttribute("viewBox", $"0 0 {width} {height}"),
            new XElement(Svg + "title", Printable(figure.Title)),
        ];
        return new XElement(
            Svg + "svg",
            frame,
            new XElement(Svg + "rect", Box(width, height), new XAttribute("fill", "white")),
            parts
        ).ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>
    /// A user's text as a label: one short line that XML allows. OxyPlot would read _{ and ^{ as the start of a
    /// subscript or superscript, so an invisible character comes between.
    /// </summary>
    public static string Printable(string text)
    {
        var runes = Spelling
            .OneLine(text)
            .EnumerateRunes()
            .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? Rune.ReplacementChar : rune)
            .ToList();
        string line = string.Concat(runes.Take(LongestLabel)) + (runes.Count > LongestLabel ? "…" : "");
        return line.Replace("_{", "_\u200B{", StringComparison.Ordinal)
            .Replace("^{", "^\u200B{", StringComparison.Ordinal);
    }

    private static Look LookAt(int index, int count, bool isOrdered, int earlierCurves) =>
        new(
            isOrdered
                ? OxyPalettes.Viridis(100).Colors[90 * index / Math.Max(1, count - 1)]
                : OxyColor.Parse(Colours[index % Colours.Length]),
            Markers[index % Markers.Length],
            Dashes[earlierCurves % Dashes.Length]
        );

    private static PlotModel Legend(IEnumerable<(string Name, Mark Mark, Look Look)> entries)
    {
        var model = Plots.Blank();
        model.Padding = new OxyThickness(0);
        model.PlotMargins = new OxyThickness(0);
        model.PlotAreaBorderThickness = new OxyThickness(0);
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, IsAxisVisible = false });
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Left, IsAxisVisible = false });
        model.Legends.Add(
            new Legend
            {
                LegendPosition = LegendPosition.TopCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendSymbolLength = 26,
                LegendLineSpacing = 10,
                LegendItemSpacing = 18,
                LegendMargin = 0,
                LegendPadding = 8,
            }
        );
        foreach (var (name, mark, look) in entries)
        {
            model.Series.Add(Plots.Line(mark, look));
            model.Series[^1].Title = Printable(name);
        }

        return model;
    }

    /// <summary>Room for the rows that the entries wrap into, from a generous guess at their widths.</summary>
    private static int LegendHeight(IEnumerable<string> names, int width)
    {
        int rows = 1;
        int filled = 0;
        foreach (int entry in names.Select(name => 54 + (13 * name.Length / 2)))
        {
            if (filled > 0 && filled + entry > width)
            {
                rows++;
                filled = 0;
            }

            filled += entry;
        }

        return (rows * LegendRowHeight) + 10;
    }

    /// <summary>
    /// OxyPlot numbers each plot's clip paths from 1, so they get a prefix before plots share a file.
    /// </summary>
    private static XElement Render(PlotModel model, int number, int x, int y, int width, int height)
    {
        var plot = XElement.Parse(
            SvgExporter.ExportToString(
                model,
                width,
                height,
                isDocument: false,
                new Measurer(),
                useVerticalTextAlignmentWorkaround: true
            )
        );
        foreach (var attribute in plot.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                "id" => $"p{number}-{attribute.Value}",
                "clip-path" => attribute.Value.Replace("#", $"#p{number}-", StringComparison.Ordinal),
                "font-family" => "Helvetica, Arial, sans-serif",
                _ => attribute.Value,
            };
        }

        return new XElement(Svg + "g", new XAttribute("transform", $"translate({x} {y})"), plot.Elements());
    }

    private static XAttribute[] Box(int width, int height) => [new("width", width), new("height", height)];

    /// <summary>
    /// OxyPlot measures text for SVG with its PDF writer, in points where pixels are meant, and knows only Latin
    /// letters. Both would make labels overlap.
    /// </summary>
    private sealed class Measurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        // Text is placed by its baseline, so this height centres digits on their ticks.
        private const double CapitalHeight = 0.75;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            string latin = string.Concat((text ?? "").Select(letter => letter < 0x7F ? letter : 'W'));
            return new OxySize(
                base.MeasureText(latin, fontFamily, fontSize * 96 / 72, fontWeight).Width,
                CapitalHeight * fontSize
            );
        }
    }
}
