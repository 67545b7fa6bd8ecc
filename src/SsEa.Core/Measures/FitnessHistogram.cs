using System.Numerics;

namespace SsEa.Measures;

/// <summary>
/// How many nodes have each fitness. Real-valued fitness can have as many values as there are nodes, so only the
/// lowest <see cref="Limits.FitnessValues"/> are listed. That choice is the same under any layout.
/// </summary>
/// <param name="Values">Distinct and ascending.</param>
/// <param name="Counts">The nodes with each value.</param>
/// <param name="Rest">The nodes above the listed values, if there are any.</param>
internal sealed record FitnessHistogram(double[] Values, int[] Counts, FitnessRest? Rest)
{
    public double Best => Rest?.Best ?? Values[^1];

    public int Infeasible => double.IsNegativeInfinity(Values[0]) ? Counts[0] : 0;

    /// <summary>The histogram of distinct, ascending values, however many.</summary>
    public static FitnessHistogram Of(double[] values, int[] counts)
    {
        const int Most = Limits.FitnessValues;
        return values.Length <= Most
            ? new(values, counts, null)
            : new(values[..Most], counts[..Most], FitnessRest.Of(values.AsSpan(Most), counts.AsSpan(Most)));
    }

    public static FitnessHistogram Merge(FitnessHistogram left, FitnessHistogram right)
    {
        double[] values = new double[left.Values.Length + right.Values.Length];
        int[] counts = new int[values.Length];
        int merged = 0;
        for (int l = 0, r = 0; l < left.Values.Length || r < right.Values.Length; merged++)
        {
            double value = values[merged] = Math.Min(left.ValueAt(l), right.ValueAt(r));
            counts[merged] =
                (left.ValueAt(l) == value ? left.Counts[l++] : 0) + (right.ValueAt(r) == value ? right.Counts[r++] : 0);
        }

        var histogram = Of(values[..merged], counts[..merged]);
        return histogram with { Rest = FitnessRest.Merge(histogram.Rest, FitnessRest.Merge(left.Rest, right.Rest)) };
    }

    /// <summary>
    /// The mean of the feasible nodes, or NaN if there are none. The values are added in ascending order, so any layout
    /// rounds alike.
    /// </summary>
    public double Mean(int nodes)
    {
        double sum = 0;
        for (int i = Infeasible > 0 ? 1 : 0; i < Values.Length; i++)
        {
            sum += Values[i] * Counts[i];
        }

        return (sum + (Rest?.RoundedSum ?? 0)) / (nodes - Infeasible);
    }

    /// <summary>The phenotypic entropy (Eq. 10). The rest counts as one value, which gives a lower bound.</summary>
    public double Entropy(int nodes) => Measures.Entropy.Of(Rest is null ? Counts : [.. Counts, Rest.Count], nodes);

    private double ValueAt(int index) => index < Values.Length ? Values[index] : double.PositiveInfinity;
}

/// <summary>The nodes that a <see cref="FitnessHistogram"/> has no room to list.</summary>
/// <param name="Count">How many they are.</param>
/// <param name="Best">Their highest fitness.</param>
/// <param name="Sum">Their total fitness, exactly, in units of the smallest double, 2^-1074.</param>
internal sealed record FitnessRest(int Count, double Best, BigInteger Sum)
{
    private const int UnitExponent = -1074;
    private const int MantissaBits = 52;

    public double RoundedSum
    {
        get
        {
            int dropped = (int)Math.Max(0, Sum.GetBitLength() - 62);
            return Math.ScaleB((long)(Sum >> dropped), dropped + UnitExponent);
        }
    }

    public static FitnessRest Of(ReadOnlySpan<double> values, ReadOnlySpan<int> counts)
    {
        // Ascending values come in long runs with one exponent, which add up in 128 bits.
        var sum = BigInteger.Zero;
        var run = Int128.Zero;
        var runExponent = UnitExponent;
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            int exponent = values[i] == 0 ? runExponent : Math.Max(UnitExponent, Math.ILogB(values[i]) - MantissaBits);
            if (exponent != runExponent)
            {
                sum = sum + ((BigInteger)run << (runExponent - UnitExponent));
                run = 0;
                runExponent = exponent;
            }

            run += (Int128)(long)Math.ScaleB(values[i], -exponent) * counts[i];
            count += counts[i];
        }

        return new FitnessRest(count, values[^1], sum + ((BigInteger)run << (runExponent - UnitExponent)));
    }

    public static FitnessRest? Merge(FitnessRest? left, FitnessRest? right) =>
        left is null || right is null
            ? left ?? right
            : new FitnessRest(left.Count + right.Count, Math.Max(left.Best, right.Best), left.Sum + right.Sum);
}
