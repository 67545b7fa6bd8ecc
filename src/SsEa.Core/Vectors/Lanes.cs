using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SsEa.Vectors;

/// <summary>The operations that <see cref="Vector{T}"/> lacks, for each width that it can have.</summary>
internal static class Lanes
{
    public static int Count => Vector<int>.Count;

    /// <summary>Row m holds the numbers of the bits that are set in m, lowest first, in eight entries.</summary>
    public static Column<int> Packings { get; } = ListPackings();

    /// <summary>One bit for each lane of a comparison's result.</summary>
    [MethodImpl(Compile.Inline)]
    public static uint Bits(Vector<int> mask) => Count switch
    {
        16 => (uint)mask.AsVector512().ExtractMostSignificantBits(),
        8 => mask.AsVector256().ExtractMostSignificantBits(),
        _ => mask.AsVector128().ExtractMostSignificantBits(),
    };

    /// <summary>
    /// Appends the lanes that <paramref name="keep"/> selects to a list, without a branch, and returns the list's
    /// new length. It overwrites up to a vector past that length.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static nint Append(Column<int> list, nint length, Vector<int> values, Vector<int> keep, Column<int> packings)
    {
        uint bits = Bits(keep);
        if (Count == 16)
        {
            list.Store(length, Avx512F.Compress(Vector512<int>.Zero, keep.AsVector512(), values.AsVector512()));
        }
        else if (Count == 8)
        {
            var order = packings.Load<Vector256<int>>((nint)bits * 8);
            list.Store(length, Vector256.ShuffleNative(values.AsVector256(), order));
        }
        else
        {
            var order = packings.Load<Vector128<int>>((nint)bits * 8);
            list.Store(length, Vector128.ShuffleNative(values.AsVector128(), order));
        }

        return length + (nint)(uint)BitOperations.PopCount(bits);
    }

    /// <summary>Selects the lanes that hold elements below <paramref name="count"/>, from <paramref name="start"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<int> Within(nint start, nint count) =>
        Vector.LessThan(Vector<int>.Indices, new Vector<int>((int)(count - start)));

    private static Column<int> ListPackings()
    {
        var packings = new Column<int>(256 * 8);
        for (int mask = 0; mask < 256; mask++)
        {
            for (int bits = mask, at = mask * 8; bits != 0; bits &= bits - 1)
            {
                packings[at++] = BitOperations.TrailingZeroCount(bits);
            }
        }

        return packings;
    }
}
