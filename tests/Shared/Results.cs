using SsEa.Graphs;
using SsEa.Problems;

namespace SsEa.Testing;

internal static class Results
{
    public static RunSettings Settings(string graph, string problem) =>
        new(GraphSource.Parse(graph), Problem.Parse(problem));

    /// <summary>Asserts that two results have the same bits in everything but their time.</summary>
    public static void AssertSame(RunResult expected, RunResult actual)
    {
        Assert.Equal(expected.History, actual.History);
        Assert.Equal(expected.OptimaFound, actual.OptimaFound);
        Assert.Equal(expected.Arrivals, actual.Arrivals);
        Assert.Equal(expected.IslandHistory, actual.IslandHistory);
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
        };
}
