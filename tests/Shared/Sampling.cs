using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace SsEa.Testing;

/// <summary>Statistical assertions, all at four standard errors: about one chance in 16,000 of a false alarm.</summary>
internal static class Sampling
{
    private const double StandardErrors = 4;

    public static void AssertMean(double expected, IEnumerable<double> sample)
    {
        double[] values = [.. sample];
        var (mean, deviation) = values.MeanStandardDeviation();
        Assert.Equal(expected, mean, StandardErrors * deviation / Math.Sqrt(values.Length));
    }

    public static void AssertUncorrelated(double[] left, double[] right) =>
        Assert.Equal(0, Correlation.Pearson(left, right), StandardErrors / Math.Sqrt(left.Length));

    /// <summary>Pearson's test. The cells that expect fewer than ten are pooled.</summary>
    public static void AssertFrequencies(IReadOnlyList<double> probabilities, IReadOnlyList<int> counts)
    {
        double total = counts.Sum();
        var cells = probabilities
            .Zip(counts, (probability, count) => (Expected: probability * total, Seen: (double)count))
            .Select((cell, index) => (cell, Pool: cell.Expected < 10 ? -1 : index))
            .GroupBy(
                each => each.Pool,
                (_, pool) => (Expected: pool.Sum(each => each.cell.Expected), Seen: pool.Sum(each => each.cell.Seen))
            )
            .Where(cell => cell.Expected > 0 || cell.Seen > 0)
            .ToList();
        double statistic = cells.Sum(cell => Math.Pow(cell.Seen - cell.Expected, 2) / cell.Expected);
        Assert.InRange(statistic, 0, ChiSquared.InvCDF(cells.Count - 1, 1 - (2 * Normal.CDF(0, 1, -StandardErrors))));
    }
}
