using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Randomness;

/// <summary>
/// Logarithms and powers that give the same bits on every machine. <c>Math.Log</c> comes from the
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
