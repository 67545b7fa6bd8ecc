namespace SsEa.Studies.Plans;

/// <summary>What a study file asks for: distinct cases, and how many runs of each.</summary>
internal sealed record Study(string Title, IReadOnlyList<(RunSettings Case, int Runs)> Cases)
{
    /// <summary>The tables and figures of the paper that it reproduces, if any.</summary>
    public string[] PaperParts { get; init; } = [];

    public long Runs => Cases.Sum(each => (long)each.Runs);

    /// <summary>A study of some cases. Those that would give the same runs become one.</summary>
    public static Study Of(string title, IEnumerable<(RunSettings Case, int Runs)> cases) =>
        new(
            title,
            [
                .. cases.GroupBy(
                    each => each.Case.CaseKey,
                    (_, same) =>
                        same.Aggregate(
                            (one, other) => (one.Case.MergedWith(other.Case), Math.Max(one.Runs, other.Runs))
                        )
                ),
            ]
        );

    public Study WithRuns(int runs) => this with { Cases = [.. Cases.Select(each => (each.Case, runs))] };
}
