using SsEa.Graphs;
using SsEa.Problems;

namespace SsEa.Testing;

internal static class Results
{
    public static RunSettings Settings(string graph, string problem) =>
        new(GraphSource.Parse(graph), Problem.Parse(problem));

    /// <summary>The same with options, as in <c>"partitions=4 stop=hit"</c>.</summary>
    public static RunSettings Settings(string graph, string problem, string options) =>
        Settings(graph, problem).WithAll(options);

    public static RunSettings WithAll(this RunSettings settings, string options) =>
        options
            .Split(' ')
            .Select(option => option.Split('=', 2))
            .Aggregate(settings, (all, option) => all.With(option[0], option[1]));

    /// <summary>Asserts that two results have the same bits in everything but their time.</summary>
    public static void AssertSame(RunResult expected, RunResult actual)
    {
        Assert.Equal(expected.History, actual.History);
        Assert.Equal(expected.OptimaFound, actual.OptimaFound);
        Assert.Equal(expected.Arrivals, actual.Arrivals);
        Assert.Equal(expected.IslandHistory, actual.IslandHistory);
        Assert.Equal(expected.Lags, actual.Lags);
        Assert.Equal(expected.Paces, actual.Paces);
        Assert.Equal(expected.Schedule?.Steps, actual.Schedule?.Steps);
        Assert.Equal(Summary(expected), Summary(actual));
    }

    private static RunResult Summary(RunResult result) =>
        result with
        {
            Seconds = 0,
            History = [],
            OptimaFound = [],
            Arrivals = [],
            IslandHistory = [],
            HitSeconds = result.DependsOnTiming ? result.HitSeconds : null,
            Schedule = null,
            Lags = [],
            Paces = [],
        };
}
