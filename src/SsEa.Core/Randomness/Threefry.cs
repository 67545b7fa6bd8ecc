using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using SsEa.Vectors;

namespace SsEa.Randomness;

/// <summary>
/// Threefry-2x32 with 20 rounds (Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3",
/// 2011): a keyed scramble of two 32-bit words. It only adds, rotates and xors, so every vector unit runs it well.
/// </summary>
internal static class Threefry
{
    private const uint KeyParity = 0x1BD11BDA;

    /// <summary>The arithmetic of one word, or of a vector of words. It lets one cipher serve every width.</summary>
    private interface IWords<T>
    {
        static abstract T Add(T words, uint constant);

        static abstract void Round(ref T x, ref T y, [ConstantExpected] byte rotation);
    }

    /// <summary>Scrambles one counter. Its low word is the cipher's first, and likewise for the key and result.</summary>
    public static ulong Scramble(ulong key, ulong counter)
    {
        uint x = (uint)counter, y = (uint)(counter >> 32);
        Scramble<uint, OneWord>(key, ref x, ref y);
        return ((ulong)y << 32) | x;
    }

    /// <summary>Scrambles the first <paramref name="count"/> pairs of words, in place.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Scramble(ulong key, Column<uint> xs, Column<uint> ys, nint count)
    {
        if (Vector512.IsHardwareAccelerated && Avx512F.IsSupported)
        {
            Scramble<Vector512<uint>, WideWords>(key, xs, ys, count);
        }
        else if (Vector.IsHardwareAccelerated)
        {
            Scramble<Vector<uint>, PortableWords>(key, xs, ys, count);
        }
        else
        {
            Scramble<uint, OneWord>(key, xs, ys, count);
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void Scramble<T, TWords>(ulong key, Column<uint> xs, Column<uint> ys, nint count)
        where T : struct
        where TWords : struct, IWords<T>
    {
        for (nint i = 0; i < count; i += Unsafe.SizeOf<T>() / sizeof(uint))
        {
            T x = xs.Load<T>(i), y = ys.Load<T>(i);
            Scramble<T, TWords>(key, ref x, ref y);
            xs.Store(i, x);
            ys.Store(i, y);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Scramble<T, TWords>(ulong key, ref T x, ref T y)
        where TWords : struct, IWords<T>
    {
        uint a = (uint)key, b = (uint)(key >> 32), c = a ^ b ^ KeyParity;
        (x, y) = (TWords.Add(x, a), TWords.Add(y, b));
        OddRounds<T, TWords>(ref x, ref y);
        (x, y) = (TWords.Add(x, b), TWords.Add(y, c + 1));
        EvenRounds<T, TWords>(ref x, ref y);
        (x, y) = (TWords.Add(x, c), TWords.Add(y, a + 2));
        OddRounds<T, TWords>(ref x, ref y);
        (x, y) = (TWords.Add(x, a), TWords.Add(y, b + 3));
        EvenRounds<T, TWords>(ref x, ref y);
        (x, y) = (TWords.Add(x, b), TWords.Add(y, c + 4));
        OddRounds<T, TWords>(ref x, ref y);
        (x, y) = (TWords.Add(x, c), TWords.Add(y, a + 5));
    }

    [MethodImpl(Compile.Inline)]
    private static void OddRounds<T, TWords>(ref T x, ref T y)
        where TWords : struct, IWords<T>
    {
        TWords.Round(ref x, ref y, 13);
        TWords.Round(ref x, ref y, 15);
        TWords.Round(ref x, ref y, 26);
        TWords.Round(ref x, ref y, 6);
    }

    [MethodImpl(Compile.Inline)]
    private static void EvenRounds<T, TWords>(ref T x, ref T y)
        where TWords : struct, IWords<T>
    {
        TWords.Round(ref x, ref y, 17);
        TWords.Round(ref x, ref y, 29);
        TWords.Round(ref x, ref y, 16);
        TWords.Round(ref x, ref y, 24);
    }

    private readonly struct OneWord : IWords<uint>
    {
        [MethodImpl(Compile.Inline)]
        public static uint Add(uint words, uint constant) => words + constant;

        [MethodImpl(Compile.Inline)]
        public static void Round(ref uint x, ref uint y, [ConstantExpected] byte rotation)
        {
            x += y;
            y = BitOperations.RotateLeft(y, rotation) ^ x;
        }
    }

    private readonly struct PortableWords : IWords<Vector<uint>>
    {
        [MethodImpl(Compile.Inline)]
        public static Vector<uint> Add(Vector<uint> words, uint constant) => words + new Vector<uint>(constant);

        [MethodImpl(Compile.Inline)]
        public static void Round(ref Vector<uint> x, ref Vector<uint> y, [ConstantExpected] byte rotation)
        {
            x += y;
            y = ((y << rotation) | (y >>> (32 - rotation))) ^ x;
        }
    }

    /// <summary>AVX-512 has twice the lanes of <see cref="Vector{T}"/>, and rotates in one instruction.</summary>
    private readonly struct WideWords : IWords<Vector512<uint>>
    {
        [MethodImpl(Compile.Inline)]
        public static Vector512<uint> Add(Vector512<uint> words, uint constant) => words + Vector512.Create(constant);

        [MethodImpl(Compile.Inline)]
        public static void Round(ref Vector512<uint> x, ref Vector512<uint> y, [ConstantExpected] byte rotation)
        {
            x += y;
            y = Avx512F.RotateLeft(y, rotation) ^ x;
        }
    }
}
