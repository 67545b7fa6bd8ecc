using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using SsEa.Studies.Statistics;

namespace SsEa.Studies.Reports;

/// <summary>How a series looks. Marker and dashes repeat what the colour says, for print in grey.</summary>
internal sealed record Look(OxyColor Colour, MarkerType Marker, double[]? Dashes);

/// <summary>Turns a panel into an OxyPlot model.</summary>
internal static class Plots
{
    private static readonly OxyColor Grid = OxyColor.FromRgb(230, 230, 230);

    public static PlotModel Blank() =>
        new()
        {
            DefaultFont = "Helvetica",
            DefaultFontSize = 12,
            Culture = CultureInfo.InvariantCulture,
        };

    public static PlotModel Of(Panel panel, Func<string, Look> lookOf)
    {
        var model = Blank();
        model.Title = Drawing.Printable(panel.Title);
        model.TitleFontSize = 13;
        model.TitleFontWeight = FontWeights.Normal;
        model.TitlePadding = 6;
        model.PlotAreaBorderColor = OxyColors.Gray;
        model.Padding = new OxyThickness(8, 10, 20, 12);
        model.Axes.Add(AxisOf(panel.X, AxisPosition.Bottom));
        model.Axes.Add(AxisOf(panel.Y, AxisPosition.Left));
        if (panel.Series.Any(series => series.Mark == Mark.Bins))
        {
            model.Axes[1].Minimum = 0;
            model.Axes[1].MinimumMajorStep = 1;
        }

        foreach (var series in panel.Series)
        {
            var points = series
                .Points.Where(point =>
                    series.Mark == Mark.Rule || (point.Y.Value is { } y && (y > 0 || !panel.Y.IsLog))
                )
                .ToList();
            Add(model, series.Mark, points, lookOf(series.Name));
        }

        return model;
    }

    /// <summary>The part of a series that stands for it in a legend.</summary>
    public static LineSeries Line(Mark mark, Look look) =>
        new()
        {
            Color = look.Colour,
            LineStyle = mark is Mark.Curve or Mark.Trend ? LineStyle.Solid : LineStyle.None,
            Dashes = mark == Mark.Curve ? look.Dashes : null,
            StrokeThickness = 1.6,
            MarkerType =
                mark == Mark.Curve ? MarkerType.None
                : mark == Mark.Bins ? MarkerType.Square
                : look.Marker,
            MarkerSize = mark == Mark.Trend ? 3.2 : 4.5,
            MarkerFill = look.Colour,
            MarkerStroke = mark == Mark.Estimates ? OxyColors.Black : look.Colour,
            MarkerStrokeThickness = 0.7,
        };

    /// <summary>Ticks are computed, so 1000 can come as 999.9999999999 and 0 as 1e-17.</summary>
    private static string Tick(double value) =>
        (
            double.Parse(
                Math.Round(value, 14).ToString("G10", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            ) + 0.0
        ).ToString("0.##############", CultureInfo.InvariantCulture);

    private static OxyPlot.Axes.Axis AxisOf(Axis axis, AxisPosition position)
    {
        OxyPlot.Axes.Axis drawn = axis.IsLog ? new LogarithmicAxis() : new LinearAxis();
        drawn.Title = Drawing.Printable(axis.Title);
        drawn.Position = position;
        drawn.MinimumPadding = 0.03;
        drawn.MaximumPadding = 0.03;
        drawn.MajorGridlineStyle = LineStyle.Solid;
        drawn.MajorGridlineColor = Grid;
        drawn.TicklineColor = OxyColors.Gray;
        drawn.AxisTitleDistance = 12;
        drawn.IntervalLength = position == AxisPosition.Left ? 40 : 60;
        drawn.LabelFormatter = Tick;
        if (axis.Categories is { } labels)
        {
            drawn.Minimum = -0.5;
            drawn.Maximum = labels.Length - 0.5;
            drawn.MajorStep = 1;
            drawn.MinorStep = 1;
            drawn.LabelFormatter = value => labels.ElementAtOrDefault((int)Math.Round(value)) ?? "";
            drawn.Angle = labels.Sum(label => label.Length) > 36 ? -45 : 0;
        }

        return drawn;
    }

    private static void Add(PlotModel model, Mark mark, List<(double X, Interval Y)> points, Look look)
    {
        var ranged = points
            .Where(point => point.Y is { Low: not null, High: not null })
            .Select(point => (point.X, Low: point.Y.Low!.Value, High: point.Y.High!.Value))
            .ToList();
        switch (mark)
        {
            case Mark.Rule:
                points.ForEach(point =>
                    model.Annotations.Add(
                        new LineAnnotation
                        {
                            Type = LineAnnotationType.Vertical,
                            X = point.X,
                            Color = OxyColors.Black,
                        }
                    )
                );
                return;
            case Mark.Bins:
                var bins = new RectangleBarSeries
                {
                    FillColor = OxyColor.FromAColor(190, look.Colour),
                    StrokeThickness = 0,
                };
                points.ForEach(point =>
                    bins.Items.Add(
                        new RectangleBarItem(point.Y.Low!.Value, 0, point.Y.High!.Value, point.Y.Value!.Value)
                    )
                );
                model.Series.Add(bins);
                return;
            case Mark.Curve when ranged.Count > 0:
                var band = new AreaSeries { Fill = OxyColor.FromAColor(60, look.Colour), StrokeThickness = 0 };
                band.Points.AddRange(ranged.Select(point => new DataPoint(point.X, point.Low)));
                band.Points2.AddRange(ranged.Select(point => new DataPoint(point.X, point.High)));
                model.Series.Add(band);
                break;
            case Mark.Trend or Mark.Estimates when ranged.Count > 0:
                var whiskers = new LineSeries { Color = look.Colour, StrokeThickness = 1.2 };
                whiskers.Points.AddRange(
                    ranged.SelectMany(point =>
                        (DataPoint[])[new(point.X, point.Low), new(point.X, point.High), DataPoint.Undefined]
                    )
                );
                model.Series.Add(whiskers);
                break;
        }

        var line = Line(mark, look);
        if (mark == Mark.Cloud)
        {
            line.MarkerSize = 2;
            line.MarkerFill = OxyColor.FromAColor(130, look.Colour);
            line.MarkerStrokeThickness = 0;
        }

        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y.Value!.Value)));
        model.Series.Add(line);
    }
}
