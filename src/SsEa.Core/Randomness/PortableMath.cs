using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Randomness;

/// <summary>
/// Logarithms, powers and sines that give the same bits on every machine. <c>Math.Log</c> comes from the
/// operating system, and its last bit varies; these use only the operations that IEEE 754 defines exactly.
/// </summary>
internal static class PortableMath
{
    // ln 2 in two parts. The first has trailing zero bits, so its product with an exponent is exact.
    private const double Ln2High = 6.93147180369123816490e-01;
    private const double Ln2Low = 1.90821492927058770002e-10;
    private const double SqrtHalf = 0.7071067811865476;

    private static ReadOnlySpan<double> OddReciprocals =>
        [1.0 / 23, 1.0 / 21, 1.0 / 19, 1.0 / 17, 1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3, 1];

    /// <summary>1 / k! from k = 13 down to 0.</summary>
    private static ReadOnlySpan<double> ExpSeries =>
        [
            1.0 / 6227020800,
            1.0 / 479001600,
            1.0 / 39916800,
            1.0 / 3628800,
            1.0 / 362880,
            1.0 / 40320,
            1.0 / 5040,
            1.0 / 720,
            1.0 / 120,
            1.0 / 24,
            1.0 / 6,
            0.5,
            1,
            1,
        ];

    /// <summary>The natural logarithm of a positive number that is not subnormal.</summary>
    [MethodImpl(Compile.Stage)]
    public static double Log(double x)
    {
        // x = mantissa × 2^exponent, with the mantissa between √½ and √2.
        long bits = BitConverter.DoubleToInt64Bits(x),
            exponent = (bits - BitConverter.DoubleToInt64Bits(SqrtHalf)) >> 52;
        double mantissa = BitConverter.Int64BitsToDouble(bits - (exponent << 52));
        return (exponent * Ln2High) + ((exponent * Ln2Low) + LogOfRatio((mantissa - 1) / (mantissa + 1)));
    }

    /// <inheritdoc cref="Log(double)"/>
    [MethodImpl(Compile.Inline)]
    public static Vector<double> Log(Vector<double> x)
    {
        var bits = Vector.AsVectorInt64(x);
        var doublings = (bits - Vector.AsVectorInt64(new Vector<double>(SqrtHalf))) >> 52;
        var mantissa = Vector.AsVectorDouble(bits - (doublings << 52));
        var ratio = (mantissa - Vector<double>.One) / (mantissa + Vector<double>.One);
        var series = Vector<double>.Zero;
        foreach (double coefficient in OddReciprocals)
        {
            series = (series * (ratio * ratio)) + new Vector<double>(coefficient);
        }

        var exponent = Vector.ConvertToDouble(doublings);
        return (exponent * Ln2High) + ((exponent * Ln2Low) + (2 * ratio * series));
    }

    /// <summary>ln(1 − p) for p below 1, accurate for tiny p too.</summary>
    public static double LogOneMinus(double p) => p < 0.25 ? LogOfRatio(-p / (2 - p)) : Log(1 - p);

    /// <summary>A positive number to any power whose result is finite.</summary>
    public static double Pow(double x, double power)
    {
        double logarithm = power * Log(x);
        double doublings = Math.Round(logarithm / (Ln2High + Ln2Low));
        double rest = logarithm - (doublings * Ln2High) - (doublings * Ln2Low);
        double series = 1;
        for (int term = 16; term > 0; term--)
        {
            series = 1 + (series * rest / term);
        }

        return Math.ScaleB(series, (int)doublings);
    }

    /// <summary>e to a power of up to 700. Below −700 it stays at about 1e-304.</summary>
    [MethodImpl(Compile.Stage)]
    public static double Exp(double power)
    {
        power = Math.Max(power, -700);
        double doublings = Math.Round(power * (1 / (Ln2High + Ln2Low)));
        double rest = power - (doublings * Ln2High) - (doublings * Ln2Low);
        double series = 0;
        foreach (double coefficient in ExpSeries)
        {
            series = (series * rest) + coefficient;
        }

        return series * BitConverter.Int64BitsToDouble(((long)doublings + 1023) << 52);
    }

    /// <summary>sin²(πx), which is exactly 0 at every whole x.</summary>
    [MethodImpl(Compile.Inline)]
    public static double SinPiSquared(double x)
    {
        double sine = SmallSine(Math.PI * (x - Math.Round(x)));
        return sine * sine;
    }

    /// <inheritdoc cref="SinPiSquared(double)"/>
    [MethodImpl(Compile.Inline)]
    public static Vector<double> SinPiSquared(Vector<double> x)
    {
        var sine = SmallSine(Math.PI * (x - Vector.Round(x)));
        return sine * sine;
    }

    [MethodImpl(Compile.Inline)]
    public static double Sin(double angle)
    {
        double halfTurns = angle * (1 / Math.PI);
        double whole = Math.Round(halfTurns);
        return SmallSine(Math.PI * (halfTurns - whole)) * (1 - (2 * ((long)whole & 1)));
    }

    [MethodImpl(Compile.Inline)]
    public static double Cos(double angle) => 1 - (2 * SinPiSquared(angle * (0.5 / Math.PI)));

    /// <summary>The arc cosine. A number just beyond ±1 counts as ±1.</summary>
    public static double Acos(double x)
    {
        // The tangent of a quarter of the angle, and then of a sixteenth, which is small enough for the series.
        x = Math.Clamp(x, -1, 1);
        double tangent = Math.Sqrt((1 - x) / 2) / (1 + Math.Sqrt((1 + x) / 2));
        tangent /= 1 + Math.Sqrt(1 + (tangent * tangent));
        tangent /= 1 + Math.Sqrt(1 + (tangent * tangent));
        double series = 0;
        foreach (double coefficient in OddReciprocals)
        {
            series = coefficient - (series * tangent * tangent);
        }

        return 16 * tangent * series;
    }

    /// <summary>The sine by its series, which reaches full precision within ±π/2.</summary>
    [MethodImpl(Compile.Inline)]
    private static double SmallSine(double angle)
    {
        double square = angle * angle;
        double series = (1 / 121645100408832000.0) - (square * (1 / 51090942171709440000.0));
        series = (1 / 355687428096000.0) - (square * series);
        series = (1 / 1307674368000.0) - (square * series);
        series = (1 / 6227020800.0) - (square * series);
        series = (1 / 39916800.0) - (square * series);
        series = (1 / 362880.0) - (square * series);
        series = (1 / 5040.0) - (square * series);
        series = (1 / 120.0) - (square * series);
        series = (1 / 6.0) - (square * series);
        return angle * (1 - (square * series));
    }

    /// <inheritdoc cref="SmallSine(double)"/>
    [MethodImpl(Compile.Inline)]
    private static Vector<double> SmallSine(Vector<double> angle)
    {
        var square = angle * angle;
        var series = new Vector<double>(1 / 121645100408832000.0) - (square * (1 / 51090942171709440000.0));
        series = new Vector<double>(1 / 355687428096000.0) - (square * series);
        series = new Vector<double>(1 / 1307674368000.0) - (square * series);
        series = new Vector<double>(1 / 6227020800.0) - (square * series);
        series = new Vector<double>(1 / 39916800.0) - (square * series);
        series = new Vector<double>(1 / 362880.0) - (square * series);
        series = new Vector<double>(1 / 5040.0) - (square * series);
        series = new Vector<double>(1 / 120.0) - (square * series);
        series = new Vector<double>(1 / 6.0) - (square * series);
        return angle * (Vector<double>.One - (square * series));
    }

    /// <summary>ln((1 + s) / (1 − s)) by its series, which reaches full precision for |s| up to 0.18.</summary>
    [MethodImpl(Compile.Inline)]
    private static double LogOfRatio(double s)
    {
        double square = s * s,
            series = 0;
        foreach (double coefficient in OddReciprocals)
        {
            series = (series * square) + coefficient;
        }

        return 2 * s * series;
    }
}
