using MathNet.Numerics.Distributions;

namespace SsEa.Studies.Statistics;

/// <summary>The count, mean and sample standard deviation of a stream of values, by Welford's method.</summary>
internal sealed class Moments
{
    private double _sum;
    private double _mean;
    private double _squares;

    public int Count { get; private set; }

    /// <summary>From the sum, which for whole numbers is exact in any order. The running mean is not.</summary>
    public double? Mean => Count > 0 ? _sum / Count : null;

    public double? Deviation => Count > 1 ? Math.Sqrt(_squares / (Count - 1)) : null;

    /// <summary>The mean with its 95% confidence interval, by Student's t.</summary>
    public Interval Interval
    {
        get
        {
            double? reach = Count > 1 ? Deviation * StudentT.InvCDF(0, 1, Count - 1, 0.975) / Math.Sqrt(Count) : null;
            return new Interval(Mean, Mean - reach, Mean + reach);
        }
    }

    public static Moments Of(IEnumerable<double?> values)
    {
        var moments = new Moments();
        foreach (double? value in values)
        {
            moments.Add(value);
        }

        return moments;
    }

    /// <summary>A time that was not reached is null, and is left out rather than counted as the limit.</summary>
    public void Add(double? value)
    {
        if (value is { } reached)
        {
            double step = reached - _mean;
            _sum += reached;
            _mean += step / ++Count;
            _squares += step * (reached - _mean);
        }
    }
}
