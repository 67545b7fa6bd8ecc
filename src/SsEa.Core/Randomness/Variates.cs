using System.Numerics;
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

    /// <summary>The same for the lower half of a vector's words.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<double> Fractions(Vector<int> words)
    {
        // A word in the lowest bits of 2^52 adds its value to that. This is quicker than a conversion.
        var large = new Vector<double>(1L << 52);
        var sums = Vector.AsVectorDouble(Vector.WidenLower(Vector.AsVectorUInt32(words))) | large;
        return (sums - large + new Vector<double>(0.5)) * (1 / WordValues);
    }

    /// <summary>Uniform from 0 up to but excluding 1, with all 53 bits.</summary>
    [MethodImpl(Compile.Inline)]
    public static double FineFraction(ulong draw) => (long)(draw >> 11) * (1.0 / (1L << 53));

    [MethodImpl(Compile.Inline)]
    public static bool Happens(int word, double probability) => (uint)word < probability * WordValues;

    /// <summary>Selects the lanes in which it happens.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<int> Happens(Vector<int> words, double probability)
    {
        var highest = new Vector<uint>((uint)(Math.Ceiling(probability * WordValues) - 1));
        return probability > 0
            ? Vector.AsVectorInt32(Vector.LessThanOrEqual(Vector.AsVectorUInt32(words), highest))
            : Vector<int>.Zero;
    }

    /// <summary>The standard normal distribution, by Box and Muller's method.</summary>
    [MethodImpl(Compile.Stage)]
    public static double Normal(int first, int second) =>
        Math.Sqrt(-2 * PortableMath.Log(Fraction(first))) * (1 - (2 * PortableMath.SinPiSquared(Fraction(second))));

    /// <summary>The same for the lower half of two vectors' words.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<double> Normals(Vector<int> firsts, Vector<int> seconds) =>
        Vector.SquareRoot(-2 * PortableMath.Log(Fractions(firsts)))
        * (Vector<double>.One - (2 * PortableMath.SinPiSquared(Fractions(seconds))));

    /// <summary>Two different numbers below a bound of at least 2.</summary>
    [MethodImpl(Compile.Inline)]
    public static (int One, int Other) TwoOf(int bound, int first, int second)
    {
        int one = RandomStream.Below(first, bound);
        int other = one + 1 + RandomStream.Below(second, bound - 1);
        return (one, other - (bound * (other < bound ? 0 : 1)));
    }

    /// <inheritdoc cref="TwoOf(int, int, int)"/>
    [MethodImpl(Compile.Inline)]
    public static (Vector<int> One, Vector<int> Other) TwoOf(Vector<int> bound, Vector<int> first, Vector<int> second)
    {
        var one = RandomStream.Below(first, bound);
        var other = one + Vector<int>.One + RandomStream.Below(second, bound - Vector<int>.One);
        return (one, other - (bound & Vector.GreaterThanOrEqual(other, bound)));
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
