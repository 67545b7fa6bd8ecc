using SsEa.Problems;
using SsEa.Studies.Statistics;

namespace SsEa.Studies.Reports.Cases;

/// <summary>Tests which cases differ.</summary>
internal sealed class Comparisons(CaseSet set)
{
    private const double Level = 0.05;
    private const string TooFew = "too few runs";

    /// <summary>
    /// The page leaves this column out, as its "no" does not tell whether the runs could have shown more.
    /// </summary>
    private const string Differs = "Differs at 5%";

    private const string AboutTimes =
        "Two cases' times are compared up to the smaller generation limit: a time beyond it, or one that was not "
        + "reached, ranks last. The other measures are those at each run's end, and a run without a feasible genome "
        + "ranks worst. ";

    /// <summary>
    /// Up to this many cases, every pair is compared. With more, that would drown each test in its correction.
    /// </summary>
    private const int CasesComparedInFull = 8;

    private static readonly string[] Header =
    [
        "First",
        "Second",
        "Measure",
        "Effect A",
        "p",
        "Corrected p",
        Differs,
        "Verdict",
        "Compared up to",
    ];

    /// <summary>The second table is a family of its own, as it asks the first one's question in another unit.</summary>
    public DataTable[] Tables()
    {
        var pairs = Pairs().ToList();
        return
        [
            Table(
                "table-comparisons",
                "Comparisons",
                AboutTimes,
                from pair in pairs
                from measure in HeadlineMeasure.All.Concat(HasSlowIslands(pair) ? [HeadlineMeasure.HitEvaluations] : [])
                select Compare(pair.First, pair.Second, measure)
            ),
            Table(
                "table-sizes",
                "Comparisons of unequal populations",
                "A larger population makes more evaluations in a generation, so FHT favours it. "
                    + "These pairs are compared "
                    + "by their evaluations to the hit, up to the fewest with which a run ended without one. ",
                from pair in pairs
                where !HasSlowIslands(pair) && pair.First.Settings.Graph.Nodes != pair.Second.Settings.Graph.Nodes
                select Compare(pair.First, pair.Second, HeadlineMeasure.HitEvaluations)
            ),
        ];
    }

    private static bool HasSlowIslands((ReportCase First, ReportCase Second) pair) =>
        pair.First.Settings.HasSlowIslands || pair.Second.Settings.HasSlowIslands;

    private DataTable Table(string name, string title, string about, IEnumerable<Comparison?> comparisons)
    {
        var tests = comparisons.OfType<Comparison>().ToList();
        double[] corrected = RankTest.Correct([.. tests.Select(each => each.Test.P)]);

        // Holm's correction multiplies the next p by the number of tests that are not significant yet.
        int open = corrected.Count(p => p >= Level);
        string[] verdicts = [.. tests.Zip(corrected, (each, p) => p < Level ? "differs"
                : open * each.LeastP >= Level ? TooFew
                : "not shown to differ")];
        var settings = Settings().ToList();
        var rows = tests.Select(
            object?[] (each, index) =>
                [
                    set.LabelOf(each.First),
                    set.LabelOf(each.Second),
                    each.Measure.Name,
                    each.Test.Effect,
                    each.Test.P,
                    corrected[index],
                    corrected[index] < Level ? "yes" : "no",
                    verdicts[index],
                    double.IsFinite(each.Horizon) ? each.Horizon : null,
                    .. settings.Select(setting =>
                        string.Join(" vs ", new[] { each.First, each.Second }.Select(setting.Of).Distinct())
                    ),
                ]
        );
        return new DataTable(
            name,
            title,
            AboutPower(tests.Count, verdicts.Count(verdict => verdict == TooFew)) + Method(tests.Count, about),
            [.. Header, .. settings.Select(setting => setting.Heading)],
            [.. rows]
        )
        {
            Shown =
            [
                .. Enumerable.Range(Header.Length, settings.Count),
                .. Enumerable.Range(2, Header.Length - 2).Where(column => Header[column] != Differs),
            ],
        };
    }

    private static string AboutPower(int tests, int hopeless)
    {
        string subject =
            hopeless == tests ? $"none of the {tests} tests can" : $"{hopeless} of the {tests} tests cannot";
        return hopeless == 0
            ? ""
            : $"The runs are too few: {subject} be significant after Holm's correction, however large the difference. "
                + $"That needs at least {RankTest.ValuesNeeded(tests, Level)} runs of each case, "
                + "and more if the cases overlap. ";
    }

    private static Comparison? Compare(ReportCase first, ReportCase second, HeadlineMeasure measure)
    {
        if (IsMeaningless(first, second, measure))
        {
            return null;
        }

        double horizon = HorizonOf(first, second, measure);
        double worst =
            measure == HeadlineMeasure.BestFitness
                ? first.Settings.Sign * double.NegativeInfinity
                : double.PositiveInfinity;
        double[] Sample(ReportCase each) =>
            [.. each.Outcomes.Select(outcome => measure.Of(outcome) is { } value && value <= horizon ? value : worst)];
        double[] one = Sample(first);
        double[] other = Sample(second);
        return one.Length == 0 || other.Length == 0 || one.Concat(other).Distinct().Count() == 1
            ? null
            : new Comparison(first, second, measure, horizon, RankTest.Of(one, other));
    }

    private static bool IsMeaningless(ReportCase first, ReportCase second, HeadlineMeasure measure)
    {
        RunSettings[] both = [first.Settings, second.Settings];
        if (measure == HeadlineMeasure.Sent)
        {
            return both.Any(each => each.Coupling is null);
        }

        bool haveSameRuns = first.Folder == second.Folder && both[0].Identity == both[1].Identity;
        bool haveSameProblem =
            Problem.IdentityOf(both[0].Problem) == Problem.IdentityOf(both[1].Problem)
            && both[0].IsMinimized == both[1].IsMinimized;
        return haveSameRuns
            || (measure == HeadlineMeasure.BestFitness ? !haveSameProblem : !(first.CanHit && second.CanHit))
            || (measure == HeadlineMeasure.Fct && both.Any(each => each.Stop == StopRule.Hit))
            || (measure == HeadlineMeasure.Optima && both.Any(each => !each.Genomes.HasDistinctOptima));
    }

    /// <summary>Beyond the lower of two limits, one side can only say "later", so neither may say more.</summary>
    private static double HorizonOf(ReportCase first, ReportCase second, HeadlineMeasure measure)
    {
        if (measure.IsTime)
        {
            return Math.Min(first.Settings.LastGeneration, second.Settings.LastGeneration);
        }

        var misses = first
            .Outcomes.Concat(second.Outcomes)
            .Where(run => run.Fht is null && measure == HeadlineMeasure.HitEvaluations);
        return misses.Min(run => (double?)run.InEvaluations.Spent) ?? double.PositiveInfinity;
    }

    private IEnumerable<(string Heading, Func<ReportCase, string> Of)> Settings()
    {
        if (set.HasLabels || set.Axes.Names.Length == 0)
        {
            yield return ("Name", each => each.Settings.Label ?? $"case {each.Index}");
        }

        foreach (string axis in set.Axes.Names)
        {
            yield return (axis, each =>
                set.Axes.ValueOf(each.Index, axis) is { Length: > 0 } value ? value : "not set"
            );
        }
    }

    private string Method(int tests, string about) =>
        "Two-sided Mann–Whitney tests of "
        + (
            set.All.Length <= CasesComparedInFull
                ? "every pair of cases"
                : "the cases that are neighbours along one setting"
        )
        + $", at the 5% level, with Holm's correction over all {tests}. {about}"
        + "The effect is Vargha and Delaney's A: the chance that a run of the first case has the higher value, "
        + "so 0.5 is no difference. A measure that is the same in all runs of a pair is left out."
        + (
            set
                .Folders.Where(folder => !folder.Plan.IsStudy)
                .CountBy(folder => folder.Plan.Cases[0].Seed)
                .Any(seed => seed.Value > 1)
                ? " Some folders have the same seed, so their runs share random numbers, "
                    + "while the test takes them as independent."
                : ""
        );

    private IEnumerable<(ReportCase First, ReportCase Second)> Pairs()
    {
        var axes = set.Axes;
        var cases = Enumerable.Range(0, set.All.Length);
        if (set.All.Length <= CasesComparedInFull)
        {
            return from first in set.All from second in set.All where first.Index < second.Index select (first, second);
        }

        // Two kinds of graph or problem need to match only in those keys of their specs that all kinds sweep. The
        // folder is no setting, and need not match.
        bool MustMatch(string other, string axis) =>
            other != Plans.Axes.Folder
            && (
                !other.StartsWith($"{axis}.", StringComparison.Ordinal)
                || cases
                    .GroupBy(index => axes.ValueOf(index, axis))
                    .All(kind => axes.VaryingAmong(kind).Contains(other))
            );
        var neighbours =
            from axis in axes.Names
            let others = axes.Names.Where(other => other != axis && MustMatch(other, axis)).ToList()
            from line in cases.GroupBy(index => axes.Describe(index, others))
            let ordered = line.OrderBy(index =>
                    Factor.NumberIn(axes.ValueOf(index, axis)) is var value && double.IsNaN(value)
                        ? double.PositiveInfinity
                        : value
                )
                .ToList()
            from pair in ordered.Zip(ordered.Skip(1))
            where axes.ValueOf(pair.First, axis) != axes.ValueOf(pair.Second, axis)
            select pair;
        return neighbours
            .DistinctBy(pair => (Math.Min(pair.First, pair.Second), Math.Max(pair.First, pair.Second)))
            .Select(pair => (set.All[pair.First], set.All[pair.Second]));
    }

    private sealed record Comparison(
        ReportCase First,
        ReportCase Second,
        HeadlineMeasure Measure,
        double Horizon,
        RankTest Test
    )
    {
        public double LeastP => RankTest.LeastP(First.Outcomes.Count, Second.Outcomes.Count);
    }
}
