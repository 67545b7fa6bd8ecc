using System.Globalization;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Specs;
using SsEa.Studies.Results;
using SsEa.Studies.Statistics;

namespace SsEa.Studies.Reports;

/// <summary>The tables that any result folder gets.</summary>
internal static class CaseTables
{
    /// <summary>
    /// Up to this many cases, every pair is compared. With more, that would drown each test in its correction.
    /// </summary>
    private const int CasesComparedInFull = 8;

    public static IEnumerable<Part> Of(ResultData data) =>
        (
            (DataTable[])
                [
                    Failures(data),
                    Measures(data, HasInfeasibleRuns(data)),
                    Paces(data),
                    Comparisons(data),
                    CommonSettings(data),
                ]
        ).Where(table => table.Rows.Count > 0);

    private static DataTable Measures(ResultData data, bool hasInfeasible) =>
        new(
            "table-measures",
            "Measures",
            "Means with 95% confidence intervals (Student's t). FHT and FCT are over the runs that reached "
                + "them, so they are too low where some did not."
                + (hasInfeasible ? " The best fitness is over the runs that had a feasible genome." : "")
                + (
                    data.Outcomes.Any(outcomes => outcomes.Exists(outcome => outcome.AreOptimaCapped))
                        ? $" Counts of optima stop at {Limits.CountedOptima}, which some runs reached."
                        : ""
                ),
            [
                "Case",
                "Label",
                "Runs",
                "FHT",
                "Reached FHT",
                "FCT",
                "Reached FCT",
                "Optima",
                "Best fitness",
                .. CountsBytes(data) ? [HeadlineMeasure.Sent.Name] : Array.Empty<string>(),
                .. hasInfeasible ? ["Feasible"] : Array.Empty<string>(),
            ],
            [
                .. data.Outcomes.Select(
                    object?[] (outcomes, index) =>
                    {
                        var moments = Array.ConvertAll(HeadlineMeasure.All, measure => measure.Over(outcomes));
                        return
                        [
                            index,
                            data.Axes.LabelOf(index),
                            outcomes.Count,
                            moments[0].Interval,
                            moments[0].Count,
                            moments[1].Interval,
                            moments[1].Count,
                            moments[2].Interval,
                            moments[3].Interval,
                            .. CountsBytes(data) ? [moments[4].Interval] : Array.Empty<object>(),
                            .. hasInfeasible ? [moments[3].Count] : Array.Empty<object>(),
                        ];
                    }
                ),
            ]
        );

    /// <summary>It has no rows unless some case's generations are not the same for all islands.</summary>
    private static DataTable Paces(ResultData data) =>
        new(
            "table-paces",
            "Islands at their own pace",
            "Means with 95% confidence intervals, over the runs that have the measure. "
                + "Compare slow islands with others by evaluations, as their generations hold fewer. "
                + "A lag is how many generations lay between a message's sender and its receiver. "
                + "Seconds and lags belong to the machines that were used. "
                + "Without a barrier, the megabytes sent count only the messages that were taken in.",
            [
                "Case",
                "Label",
                "Depends on timing",
                "Reached FHT",
                "Evaluations to the hit",
                "Seconds to the hit",
                "Mean absolute lag",
                "Greatest absolute lag",
            ],
            [
                .. data
                    .Outcomes.Where(_ => data.Plan.Cases.Any(each => each.IsTimed || each.HasSlowIslands))
                    .Select(
                        object?[] (outcomes, index) =>
                            [
                                index,
                                data.Axes.LabelOf(index),
                                data.Plan.Cases[index].IsBarrierFree ? "yes" : "no",
                                HeadlineMeasure.Fht.Over(outcomes).Count,
                                HeadlineMeasure.HitEvaluations.Over(outcomes).Interval,
                                Moments.Of(outcomes.Select(outcome => outcome.HitSeconds)).Interval,
                                Moments.Of(outcomes.Select(outcome => outcome.MeanAbsoluteLag)).Interval,
                                outcomes.Max(outcome => outcome.GreatestAbsoluteLag),
                            ]
                    ),
            ]
        );

    private static bool HasInfeasibleRuns(ResultData data) =>
        data.Outcomes.Any(outcomes => outcomes.Exists(outcome => outcome.BestFitness is null));

    private static bool CountsBytes(ResultData data) => data.Plan.Cases.Any(each => each.Coupling is not null);

    private static DataTable Comparisons(ResultData data)
    {
        var tests = (
            from pair in Pairs(data)
            from measure in HeadlineMeasure.All.Append(HeadlineMeasure.HitEvaluations)
            let test = Compare(data, pair, measure)
            where test is not null
            select (pair.First, pair.Second, measure, Test: test.Value)
        ).ToList();
        double[] corrected = RankTest.Correct([.. tests.Select(each => each.Test.P)]);
        return new DataTable(
            "table-comparisons",
            "Comparisons",
            "Two-sided Mann–Whitney tests of "
                + (
                    data.Plan.Cases.Length <= CasesComparedInFull
                        ? "every pair of cases"
                        : "the cases that are neighbours along one setting"
                )
                + $", with Holm's correction over all {tests.Count}. A time that was not reached ranks last, "
                + "and a run without a feasible genome worst. The "
                + "effect is Vargha and Delaney's A: the chance that a run of the first case has the higher value, "
                + "so 0.5 is no difference. A measure that is the same in all runs of a pair is left out.",
            ["First", "Second", "Measure", "Effect A", "p", "Corrected p", "Differs at 5%"],
            [
                .. tests.Zip(corrected, object?[] (each, p) =>
                    [
                        data.Axes.LabelOf(each.First),
                        data.Axes.LabelOf(each.Second),
                        each.measure.Name,
                        each.Test.Effect,
                        each.Test.P,
                        p,
                        p < 0.05 ? "yes" : "no",
                    ]
                ),
            ]
        );
    }

    private static RankTest? Compare(ResultData data, (int First, int Second) pair, HeadlineMeasure measure)
    {
        RunSettings[] settings = [data.Plan.Cases[pair.First], data.Plan.Cases[pair.Second]];
        bool isTime = measure == HeadlineMeasure.Fht || measure == HeadlineMeasure.Fct;
        bool isMeaningless =
            (
                measure == HeadlineMeasure.Sent
                    ? settings.Any(each => each.Coupling is null)
                    : settings[0].Identity == settings[1].Identity
            )
            || (measure == HeadlineMeasure.HitEvaluations && !settings.Any(each => each.HasSlowIslands))
            || (measure == HeadlineMeasure.Fct && settings.Any(each => each.Stop == StopRule.Hit))
            || (
                measure == HeadlineMeasure.BestFitness
                && (
                    Problem.IdentityOf(settings[0].Problem) != Problem.IdentityOf(settings[1].Problem)
                    || settings[0].IsMinimized != settings[1].IsMinimized
                )
            )
            || (measure == HeadlineMeasure.Optima && settings.Any(each => !each.Genomes.HasDistinctOptima));

        // Beyond the lower of two generation limits, one side can only say "later", so neither may say more.
        double horizon =
            isTime ? settings.Min(each => each.LastGeneration)
            : measure == HeadlineMeasure.HitEvaluations
                ? FewestEvaluationsWithoutAHit(data.Outcomes[pair.First].Concat(data.Outcomes[pair.Second]))
            : double.PositiveInfinity;
        double worst =
            measure == HeadlineMeasure.BestFitness
                ? settings[0].Sign * double.NegativeInfinity
                : double.PositiveInfinity;
        double[] Sample(int index) =>
            [
                .. data.Outcomes[index]
                    .Select(outcome => measure.Of(outcome) is { } value && value <= horizon ? value : worst),
            ];
        double[] first = Sample(pair.First),
            second = Sample(pair.Second);
        return isMeaningless || first.Length == 0 || second.Length == 0 || first.Concat(second).Distinct().Count() == 1
            ? null
            : RankTest.Of(first, second);
    }

    private static double FewestEvaluationsWithoutAHit(IEnumerable<Outcome> outcomes) =>
        outcomes.Where(outcome => outcome.Fht is null).Min(outcome => outcome.Evaluations) ?? double.PositiveInfinity;

    private static IEnumerable<(int First, int Second)> Pairs(ResultData data)
    {
        var axes = data.Axes;
        var cases = Enumerable.Range(0, data.Plan.Cases.Length);
        if (data.Plan.Cases.Length <= CasesComparedInFull)
        {
            return from first in cases from second in cases where first < second select (first, second);
        }

        // Two kinds of graph or problem need to match only in those keys of their specs that all kinds sweep.
        bool MustMatch(string other, string axis) =>
            !other.StartsWith($"{axis}.", StringComparison.Ordinal)
            || cases.GroupBy(index => axes.ValueOf(index, axis)).All(kind => axes.VaryingAmong(kind).Contains(other));

        var neighbours =
            from axis in axes.Names
            let others = axes.Names.Where(other => other != axis && MustMatch(other, axis)).ToList()
            from line in cases.GroupBy(index => axes.Describe(index, others))
            let ordered = line.OrderBy(index =>
                    double.TryParse(axes.ValueOf(index, axis), CultureInfo.InvariantCulture, out double value)
                        ? value
                        : double.MaxValue
                )
                .ToList()
            from pair in ordered.Zip(ordered.Skip(1))
            where axes.ValueOf(pair.First, axis) != axes.ValueOf(pair.Second, axis)
            select pair;
        return neighbours.DistinctBy(pair => (Math.Min(pair.First, pair.Second), Math.Max(pair.First, pair.Second)));
    }

    private static DataTable CommonSettings(ResultData data) =>
        new(
            "table-settings",
            "Settings",
            data.Plan.IsStudy
                ? "What all cases have in common. cases.csv has each case in full."
                : "What was simulated.",
            ["Setting", "Value"],
            [
                .. data
                    .Plan.Cases.SelectMany(
                        _ => SettingTable.All,
                        (each, setting) => (setting.Key, Value: setting.InEffect(each))
                    )
                    .GroupBy(entry => entry.Key, entry => Values.Text(entry.Value))
                    .Where(values => values.Distinct().ToList() is [not ""])
                    .Select(object?[] (values) => [values.Key, values.First()]),
            ]
        );

    private static DataTable Failures(ResultData data) =>
        new(
            "table-failures",
            "Failed runs",
            "These are in no other table or figure.",
            ["Run", "Case", "Replicate", "Reason"],
            [
                .. data
                    .Failures.Where(row => row.IsWhole)
                    .Select(
                        object?[] (row) => [.. ResultFolder.FailureColumns.Select(column => row.Text(column) ?? "")]
                    ),
            ]
        );
}
