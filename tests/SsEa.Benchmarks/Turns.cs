namespace SsEa.Benchmarks;

/// <summary>
/// What is compared takes turns within a round, so a machine whose speed drifts slows all sides alike.
/// </summary>
internal static class Turns
{
    /// <summary>The median of each measurement, which gets the round's number as its seed.</summary>
    public static Task<double[]> MediansAsync(int rounds, params Func<int, Task<double>>[] measurements) =>
        MediansOfManyAsync(rounds, async seed =>
        {
            var figures = new List<double>();
            foreach (var measure in measurements)
            {
                figures.Add(await measure(seed));
            }

            return [.. figures];
        });

    /// <summary>The median of each of the figures that a round gives.</summary>
    public static async Task<double[]> MediansOfManyAsync(int rounds, Func<int, Task<double[]>> round)
    {
        var all = new List<double[]>();
        for (int seed = 1; seed <= rounds; seed++)
        {
            all.Add(await round(seed));
        }

        return [.. all[0].Select((_, figure) => all.Select(figures => figures[figure]).Order().ElementAt(rounds / 2))];
    }
}
