using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SsEa.Vectors;

/// <summary>The operations that <see cref="Vector{T}"/> lacks, for each width that it can have.</summary>
internal static class Lanes
{
    /// <summary>The most elements that one turn of any vector loop touches.</summary>
    public const int Padding = 32;

    public static int Count => Vector<int>.Count;

    /// <summary>The greater of two numbers from 0 up, without a branch.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Greater(int one, int other) => one + ((other - one) & ((one - other) >> 31));

    /// <summary>
    /// Loads a vector's worth of pairs, from pair number <paramref name="index"/> on, and separates their halves.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static (Vector<int> Firsts, Vector<int> Seconds) LoadPairs(Column<int> pairs, nint index)
    {
        Vector<int> low = pairs.Load(2 * index),
            high = pairs.Load((2 * index) + Count);
        if (Avx2.IsSupported && Count == 8)
        {
            Vector256<float> lows = low.AsVector256().AsSingle(),
                highs = high.AsVector256().AsSingle();
            return (InOrder(Avx.Shuffle(lows, highs, 0b10_00_10_00)), InOrder(Avx.Shuffle(lows, highs, 0b11_01_11_01)));
        }

        Vector<long> lowPairs = Vector.AsVectorInt64(low),
            highPairs = Vector.AsVectorInt64(high);
        return (Vector.Narrow(lowPairs, highPairs), Vector.Narrow(lowPairs >>> 32, highPairs >>> 32));
    }

    /// <summary>Stores a vector's worth of pairs, each from one of two columns.</summary>
    [MethodImpl(Compile.Inline)]
    public static void StorePairs(
        Column<int> target,
        nint index,
        Vector<int> isFirst,
        Column<int> first,
        Column<int> second
    )
    {
        Vector.Widen(isFirst, out var low, out var high);
        nint at = 2 * index;
        target.Store(at, Vector.ConditionalSelect(Vector.AsVectorInt32(low), first.Load(at), second.Load(at)));
        target.Store(
            at + Count,
            Vector.ConditionalSelect(Vector.AsVectorInt32(high), first.Load(at + Count), second.Load(at + Count))
        );
    }

    [MethodImpl(Compile.Inline)]
    public static int Least(Vector<int> values)
    {
        int least = values[0];
        for (int lane = 1; lane < Count; lane++)
        {
            least = Math.Min(least, values[lane]);
        }

        return least;
    }

    /// <summary>
    /// Selects the lanes that hold elements below <paramref name="count"/>, from <paramref name="start"/>.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<int> Within(nint start, nint count) =>
        Vector.LessThan(Vector<int>.Indices, new Vector<int>((int)(count - start)));

    /// <summary>The upper 32 bits of each product of unsigned lanes.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<int> MultiplyHigh(Vector<int> left, Vector<int> right)
    {
        Vector<ulong> lefts = Vector.AsVectorUInt64(left),
            rights = Vector.AsVectorUInt64(right);
        Vector<ulong> even = MultiplyLowHalves(lefts, rights),
            odd = MultiplyLowHalves(lefts >> 32, rights >> 32);
        return Vector.AsVectorInt32((even >> 32) | Vector.AndNot(odd, new Vector<ulong>(uint.MaxValue)));
    }

    /// <summary>Shifts each lane left by its own count. A count outside 0 to 31 gives zero.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<int> ShiftLeft(Vector<int> values, Vector<int> counts)
    {
        if (Avx2.IsSupported && Count == 8)
        {
            return Avx2.ShiftLeftLogicalVariable(values.AsVector256(), counts.AsVector256().AsUInt32()).AsVector();
        }

        // Adding a count to the exponent of -1 makes the float -2^count, which an integer can hold up to count 31.
        var negated = Vector.AsVectorSingle((counts << 23) + Vector.AsVectorInt32(-Vector<float>.One));
        return (values * -Vector.ConvertToInt32Native(negated)) & Vector.Equals(counts >>> 5, Vector<int>.Zero);
    }

    /// <summary>The number of ones in each lane, by adding up ever wider fields.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<int> PopCount(Vector<int> bits)
    {
        bits -= (bits >>> 1) & new Vector<int>(0x55555555);
        bits = (bits & new Vector<int>(0x33333333)) + ((bits >>> 2) & new Vector<int>(0x33333333));
        return (((bits + (bits >>> 4)) & new Vector<int>(0x0F0F0F0F)) * 0x01010101) >>> 24;
    }

    /// <summary>The 64-bit products of the lanes' lower 32 bits.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<ulong> MultiplyLowHalves(Vector<ulong> left, Vector<ulong> right) =>
        Avx2.IsSupported && Count == 8
            ? Avx2.Multiply(left.AsVector256().AsUInt32(), right.AsVector256().AsUInt32()).AsVector()
            : (left & new Vector<ulong>(uint.MaxValue)) * (right & new Vector<ulong>(uint.MaxValue));

    /// <summary>AVX shuffles each 128-bit half by itself, which leaves the two middle quarters swapped.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<int> InOrder(Vector256<float> shuffled) =>
        Avx2.Permute4x64(shuffled.AsInt64(), 0b11_01_10_00).AsInt32().AsVector();
}
