using System.Globalization;
using SsEa.Problems.Genomes;

namespace SsEa.Studies.Reports;

/// <summary>The figures that any result folder gets, chosen by what its cases vary.</summary>
internal static class CaseFigures
{
    /// <summary>As many as there are colours that everyone can tell apart.</summary>
    private const int SeriesInAFigure = 7;
    private const int ValuesSpacedEvenly = 25;
    private const int FiguresOfAKind = 8;

    /// <summary>Values that span this factor get a log scale.</summary>
    private const double WideRange = 50;

    private const string MeansNote =
        "Means with 95% confidence intervals. FHT and FCT are over the runs that reached them; the table "
        + "says how many did.";

    private static readonly (string Column, string Title)[] CurveMeasures =
    [
        ("mean_fitness", "Mean fitness"),
        ("optimal_share", "Share of optimal individuals"),
        ("genotypic_entropy", "Genotypic entropy (nats)"),
        ("phenotypic_entropy", "Phenotypic entropy (nats)"),
        ("optima_held", "Optima held"),
        ("alpha", "α"),
        ("mean_weight", "Mean edge weight"),
        ("zero_weight_share", "Share of arcs with weight 0"),
    ];

    public static IEnumerable<Part> Of(ResultData data)
    {
        int[] cases = [.. Enumerable.Range(0, data.Plan.Cases.Length).Where(index => data.Outcomes[index].Count > 0)];
        if (cases.Length == 0)
        {
            return [];
        }

        var headline =
            cases is [var only] ? [Times(data.Outcomes[only])]
            : NumericAxis(data, cases) is { } axis ? AlongAxis(data, cases, axis)
            : ByCase(data, cases);
        return headline
            .Concat(ByGeneration(data, cases))
            .Where(figure => figure.Panels.Any(panel => panel.Series.Length > 0));
    }

    private static Figure Times(List<Outcome> outcomes) =>
        new(
            "figure-times",
            "Hitting and convergence times",
            "The runs that reached each time. Dashed lines mark the means.",
            [
                new(
                    "",
                    new("Generation"),
                    new("Runs"),
                    [
                        .. Series.Histogram("FHT", outcomes.Select(run => run.Fht)),
                        .. Series.Histogram("FCT", outcomes.Select(run => run.Fct)),
                    ]
                ),
            ],
            Columns: 1
        );

    /// <summary>The setting with the most values among those that are numbers in every case.</summary>
    private static string? NumericAxis(ResultData data, int[] cases) =>
        data
            .Axes.Names.Where(axis =>
                axis is not ("seed" or "graph-seed" or "plant")
                && cases.All(index => NumberOf(data, index, axis) is not null && data.Plan.Cases[index].Label is null)
            )
            .MaxBy(axis => cases.DistinctBy(index => NumberOf(data, index, axis)).Count());

    private static double? NumberOf(ResultData data, int index, string axis) =>
        double.TryParse(data.Axes.ValueOf(index, axis), CultureInfo.InvariantCulture, out double value) ? value : null;

    private static IEnumerable<Figure> AlongAxis(ResultData data, int[] cases, string name)
    {
        double[] values = [.. cases.Select(index => NumberOf(data, index, name)!.Value).Distinct().Order()];
        bool isWide =
            values.Max(Math.Abs) >= WideRange * values.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1).Min();

        // A log scale has no place for 0 or negative values, so a wide range with those is spaced evenly instead.
        bool isSpacedEvenly = isWide && values[0] <= 0 && values.Length <= ValuesSpacedEvenly;
        var axis = new Axis(name.Replace('.', ' '), isWide && values[0] > 0)
        {
            Categories = isSpacedEvenly ? Array.ConvertAll(values, value => $"{value}") : null,
        };
        double Position(int index) =>
            NumberOf(data, index, name)!.Value is var value && isSpacedEvenly ? Array.IndexOf(values, value) : value;
        var lines = cases
            .OrderBy(Position)
            .GroupBy(index => data.Axes.Describe(index, data.Axes.Names.Where(other => other != name)));
        return InFigures(
            [.. lines],
            SeriesInAFigure,
            "figure-measures",
            $"Measures by {axis.Title}",
            MeansNote,
            chunk =>
                PanelsOf(data, cases, measure => new Panel(
                    "",
                    axis,
                    new(measure.AxisTitle),
                    [
                        .. chunk.Select(line => new Series(
                            line.Key,
                            Mark.Trend,
                            [.. line.Select(index => (Position(index), measure.Over(data.Outcomes[index]).Interval))]
                        )),
                    ]
                ))
        );
    }

    private static IEnumerable<Figure> ByCase(ResultData data, int[] cases) =>
        InFigures(cases, SeriesInAFigure, "figure-measures", "Measures by case", MeansNote, chunk =>
            PanelsOf(data, cases, measure => new Panel(
                "",
                new("Case") { Categories = Array.ConvertAll(chunk, index => $"{index}") },
                new(measure.AxisTitle),
                [
                    .. chunk.Select(
                        (index, place) =>
                            new Series(
                                $"{index}: {data.Axes.LabelOf(index)}",
                                Mark.Estimates,
                                [(place, measure.Over(data.Outcomes[index]).Interval)]
                            )
                    ),
                ]
            ))
        );

    /// <summary>
    /// A panel for each measure that some run has. The best fitness says something only if a run missed the optimum.
    /// </summary>
    private static Panel[] PanelsOf(ResultData data, int[] cases, Func<HeadlineMeasure, Panel> panelOf)
    {
        var outcomes = cases.SelectMany(index => data.Outcomes[index]);
        return
        [
            .. HeadlineMeasure
                .All.Where(measure =>
                    outcomes.Any(run => measure == HeadlineMeasure.BestFitness ? run.Fht is null : measure.Of(run) > 0)
                )
                .Select(panelOf),
        ];
    }

    private static IEnumerable<Figure> ByGeneration(ResultData data, int[] cases)
    {
        int[] kept = [.. cases.Where(index => data.Plan.Cases[index].KeepsGenerations)];
        var curves = Curves.Read(data, kept.Take(SeriesInAFigure * FiguresOfAKind));
        return InFigures(
            kept,
            SeriesInAFigure,
            "figure-curves",
            "Generation by generation",
            $"Means over the runs. {Curves.Note}"
                + (
                    curves.Values.Any(each => each.HasInfeasibleGenerations)
                        ? " The mean fitness is drawn only where every run of a case has a feasible genome."
                        : ""
                ),
            chunk =>
                [
                    .. CurveMeasures
                        .Where(measure =>
                            chunk.Any(index =>
                                Has(data.Plan.Cases[index], measure.Column) && curves[index].Mean(measure.Column).Any()
                            )
                        )
                        .Select(measure => new Panel(
                            "",
                            new("Generation"),
                            new(measure.Title),
                            [
                                .. chunk.Select(index =>
                                    Series.Of(
                                        data.Plan.IsStudy ? data.Axes.LabelOf(index) : "",
                                        Mark.Curve,
                                        curves[index].Mean(measure.Column)
                                    )
                                ),
                            ]
                        )),
                ]
        );
    }

    private static bool Has(RunSettings settings, string column) =>
        column switch
        {
            "alpha" => settings.HasAlpha,

            "genotypic_entropy" => settings.Genomes is BitStrings,
            "optima_held" => settings.Genomes.HasDistinctOptima,
            _ => true,
        };

    /// <summary>Spreads series evenly over as few figures as can hold them, and says so if some have no room.</summary>
    private static IEnumerable<Figure> InFigures<T>(
        T[] items,
        int most,
        string name,
        string title,
        string caption,
        Func<T[], Panel[]> panelsOf
    )
    {
        int shown = Math.Min(items.Length, most * FiguresOfAKind),
            figures = ((shown - 1) / most) + 1;
        string rest = shown < items.Length ? $" Only the first {shown} of {items.Length} series are drawn." : "";
        return items[..shown]
            .Chunk(Math.Max(1, ((shown - 1) / figures) + 1))
            .Select(
                (chunk, index) =>
                    figures == 1
                        ? new Figure(name, title, caption, panelsOf(chunk))
                        : new Figure(
                            $"{name}-{index + 1}",
                            $"{title} ({index + 1} of {figures})",
                            caption + rest,
                            panelsOf(chunk)
                        )
            );
    }
}
