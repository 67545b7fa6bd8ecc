using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using SsEa.Vectors;

namespace SsEa.Randomness;

/// <summary>
/// The arithmetic of one word, or of a vector of words. It lets one <see cref="Threefry"/> serve every width.
/// </summary>
internal interface IWords<T>
{
    static abstract T Repeat(uint word);

    static abstract T Add(T left, T right);

    static abstract T RotateAndXor(T rotated, [ConstantExpected] byte rotation, T other);
}

internal readonly struct OneWord : IWords<uint>
{
    public static uint Repeat(uint word) => word;

    public static uint Add(uint left, uint right) => left + right;

    [MethodImpl(Compile.Inline)]
    public static uint RotateAndXor(uint rotated, [ConstantExpected] byte rotation, uint other) =>
        BitOperations.RotateLeft(rotated, rotation) ^ other;
}

internal readonly struct PortableWords : IWords<Vector<uint>>
{
    public static Vector<uint> Repeat(uint word) => new(word);

    public static Vector<uint> Add(Vector<uint> left, Vector<uint> right) => left + right;

    [MethodImpl(Compile.Inline)]
    public static Vector<uint> RotateAndXor(
        Vector<uint> rotated,
        [ConstantExpected] byte rotation,
        Vector<uint> other
    ) =>
        (
            rotation % 8 == 0 && Avx2.IsSupported && Lanes.Count == 8
                ? RotateBytes(rotated, rotation)
                : (rotated << rotation) | (rotated >>> (32 - rotation))
        ) ^ other;

    /// <summary>
    /// Whole bytes move in one instruction instead of three. Its order is a word's bytes, rotated likewise.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<uint> RotateBytes(Vector<uint> words, [ConstantExpected] byte rotation)
    {
        var order =
            Vector256.Create(BitOperations.RotateLeft(0x03020100u, rotation))
            + Vector256.Create(0u, 0x04040404, 0x08080808, 0x0C0C0C0C, 0, 0x04040404, 0x08080808, 0x0C0C0C0C);
        return Avx2.Shuffle(words.AsVector256().AsByte(), order.AsByte()).AsUInt32().AsVector();
    }
}

/// <summary>AVX-512 has twice the lanes of <see cref="Vector{T}"/>, and rotates in one instruction.</summary>
internal readonly struct WideWords : IWords<Vector512<uint>>
{
    public static Vector512<uint> Repeat(uint word) => Vector512.Create(word);

    public static Vector512<uint> Add(Vector512<uint> left, Vector512<uint> right) => left + right;

    [MethodImpl(Compile.Inline)]
    public static Vector512<uint> RotateAndXor(
        Vector512<uint> rotated,
        [ConstantExpected] byte rotation,
        Vector512<uint> other
    ) => Avx512F.RotateLeft(rotated, rotation) ^ other;
}
