using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Randomness;

/// <summary>Turns random words into other distributions, each from a fixed number of words.</summary>
internal static class Variates
{
    private const double WordValues = 4294967296.0;

    /// <summary>Uniform between 0 and 1, and never either.</summary>
    [MethodImpl(Compile.Inline)]
    public static double Fraction(int word) => ((uint)word + 0.5) * (1 / WordValues);

    /// <summary>Uniform from 0 up to but excluding 1, with all 53 bits.</summary>
    [MethodImpl(Compile.Inline)]
    public static double FineFraction(ulong draw) => (long)(draw >> 11) * (1.0 / (1L << 53));

    [MethodImpl(Compile.Inline)]
    public static bool Happens(int word, double probability) => (uint)word < probability * WordValues;

    /// <summary>The standard normal distribution, by Box and Muller's method.</summary>
    [MethodImpl(Compile.Stage)]
    public static double Normal(int first, int second) =>
        Math.Sqrt(-2 * PortableMath.Log(Fraction(first))) * (1 - (2 * PortableMath.SinPiSquared(Fraction(second))));

    /// <summary>Two different numbers below a bound of at least 2.</summary>
    [MethodImpl(Compile.Inline)]
    public static (int One, int Other) TwoOf(int bound, int first, int second)
    {
        int one = RandomStream.Below(first, bound);
        int other = one + 1 + RandomStream.Below(second, bound - 1);
        return (one, other < bound ? other : other - bound);
    }

    /// <summary>Turns a random word in each place into a uniformly random order of the places' numbers.</summary>
    [MethodImpl(Compile.Stage)]
    public static void Permutation(Span<int> words)
    {
        for (int place = 0; place < words.Length; place++)
        {
            int other = RandomStream.Below(words[place], place + 1);
            words[place] = words[other];
            words[other] = place;
        }
    }
}
