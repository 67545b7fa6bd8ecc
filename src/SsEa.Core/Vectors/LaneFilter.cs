using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SsEa.Vectors;

/// <summary>
/// Moves the lanes that a comparison selects to the front of a vector. Storing that at the end of a list filters
/// without a branch. The lanes after the kept ones hold leftovers.
/// </summary>
internal static class LaneFilter
{
    /// <summary>Row m holds the numbers of the bits that are set in m, lowest first, in eight entries.</summary>
    public static Column<int> Orders { get; } = ListOrders();

    /// <summary>The lanes that a comparison keeps, first to last.</summary>
    /// <param name="keep">The result of the comparison.</param>
    /// <param name="orders">A local copy of <see cref="Orders"/>.</param>
    [MethodImpl(Compile.Inline)]
    public static Vector<int> Order(Vector<int> keep, Column<int> orders) =>
        Lanes.Count == 16
            ? Avx512F.Compress(Vector512<int>.Zero, keep.AsVector512(), Vector512<int>.Indices).AsVector()
            : orders.Load((nint)(Bits(keep) * 8));

    [MethodImpl(Compile.Inline)]
    public static nint Count(Vector<int> keep) => (nint)(uint)BitOperations.PopCount(Bits(keep));

    [MethodImpl(Compile.Inline)]
    public static Vector<int> Pack(Vector<int> values, Vector<int> order) =>
        Lanes.Count switch
        {
            16 => Vector512.ShuffleNative(values.AsVector512(), order.AsVector512()).AsVector(),
            8 => Vector256.ShuffleNative(values.AsVector256(), order.AsVector256()).AsVector(),
            _ => Vector128.ShuffleNative(values.AsVector128(), order.AsVector128()).AsVector(),
        };

    /// <summary>Appends the indices of the kept lanes to a list, and returns its new length.</summary>
    [MethodImpl(Compile.Inline)]
    public static nint AppendIndices(
        Column<int> list,
        nint length,
        Vector<int> keep,
        Vector<int> firstIndex,
        Column<int> orders
    )
    {
        list.Store(length, firstIndex + Order(keep, orders));
        return length + Count(keep);
    }

    [MethodImpl(Compile.Inline)]
    private static uint Bits(Vector<int> keep) =>
        Lanes.Count switch
        {
            16 => (uint)keep.AsVector512().ExtractMostSignificantBits(),
            8 => keep.AsVector256().ExtractMostSignificantBits(),
            _ => keep.AsVector128().ExtractMostSignificantBits(),
        };

    private static Column<int> ListOrders()
    {
        var orders = new Column<int>(256 * 8);
        for (int mask = 0; mask < 256; mask++)
        {
            for (int bits = mask, at = mask * 8; bits != 0; bits &= bits - 1)
            {
                orders[at++] = BitOperations.TrailingZeroCount(bits);
            }
        }

        return orders;
    }
}
