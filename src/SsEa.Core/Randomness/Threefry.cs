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
        static abstract T Repeat(uint word);

        static abstract T Add(T left, T right);

        static abstract T RotateAndXor(T rotated, [ConstantExpected] byte rotation, T other);
    }

    /// <summary>
    /// Scrambles one counter. Its low word is the cipher's first, and likewise for the key and result.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public static ulong Scramble(ulong key, ulong counter)
    {
        var pairs = new TwoPairs<uint, OneWord>((uint)counter, 0, (uint)(counter >> 32));
        pairs.Scramble(new Schedule<uint, OneWord>(key));
        return ((ulong)pairs.Y0 << 32) | pairs.X0;
    }

    /// <summary>
    /// Scrambles many counters that share their second word. It writes whole multiples of <see cref="Lanes.Padding"/>.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static void Scramble(ulong key, Column<int> firsts, uint second, nint count, Column<int> xs, Column<int> ys)
    {
        if (Vector512.IsHardwareAccelerated && Avx512F.IsSupported)
        {
            Scramble<Vector512<uint>, WideWords>(key, firsts, second, count, xs, ys);
        }
        else if (Vector.IsHardwareAccelerated)
        {
            Scramble<Vector<uint>, PortableWords>(key, firsts, second, count, xs, ys);
        }
        else
        {
            Scramble<uint, OneWord>(key, firsts, second, count, xs, ys);
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void Scramble<T, TWords>(
        ulong key,
        Column<int> firsts,
        uint second,
        nint count,
        Column<int> xs,
        Column<int> ys
    )
        where T : struct
        where TWords : struct, IWords<T>
    {
        var schedule = new Schedule<T, TWords>(key);
        var seconds = TWords.Repeat(second);
        nint width = Unsafe.SizeOf<T>() / sizeof(uint);
        for (nint i = 0; i < count; i += 2 * width)
        {
            var pairs = new TwoPairs<T, TWords>(firsts.Load<T>(i), firsts.Load<T>(i + width), seconds);
            pairs.Scramble(schedule);
            xs.Store(i, pairs.X0);
            ys.Store(i, pairs.Y0);
            xs.Store(i + width, pairs.X1);
            ys.Store(i + width, pairs.Y1);
        }
    }

    /// <summary>The words that are added before the first round and after every fourth.</summary>
    private readonly struct Schedule<T, TWords>
        where TWords : struct, IWords<T>
    {
        public readonly T A,
            B,
            C,
            C1,
            A2,
            B3,
            C4,
            A5;

        [MethodImpl(Compile.Inline)]
        public Schedule(ulong key)
        {
            uint a = (uint)key,
                b = (uint)(key >> 32),
                c = a ^ b ^ KeyParity;
            A = TWords.Repeat(a);
            B = TWords.Repeat(b);
            C = TWords.Repeat(c);
            C1 = TWords.Repeat(c + 1);
            A2 = TWords.Repeat(a + 2);
            B3 = TWords.Repeat(b + 3);
            C4 = TWords.Repeat(c + 4);
            A5 = TWords.Repeat(a + 5);
        }
    }

    /// <summary>
    /// Two counters at once: each round waits for the last, so one alone would leave the processor half idle.
    /// </summary>
    [method: MethodImpl(Compile.Inline)]
    private struct TwoPairs<T, TWords>(T first0, T first1, T second)
        where TWords : struct, IWords<T>
    {
        public T X0 = first0,
            Y0 = second,
            X1 = first1,
            Y1 = second;

        [MethodImpl(Compile.Inline)]
        public void Scramble(in Schedule<T, TWords> key)
        {
            Inject(key.A, key.B);
            Rounds(13, 15, 26, 6);
            Inject(key.B, key.C1);
            Rounds(17, 29, 16, 24);
            Inject(key.C, key.A2);
            Rounds(13, 15, 26, 6);
            Inject(key.A, key.B3);
            Rounds(17, 29, 16, 24);
            Inject(key.B, key.C4);
            Rounds(13, 15, 26, 6);
            Inject(key.C, key.A5);
        }

        [MethodImpl(Compile.Inline)]
        private void Inject(T x, T y)
        {
            X0 = TWords.Add(X0, x);
            Y0 = TWords.Add(Y0, y);
            X1 = TWords.Add(X1, x);
            Y1 = TWords.Add(Y1, y);
        }

        [MethodImpl(Compile.Inline)]
        private void Rounds(
            [ConstantExpected] byte first,
            [ConstantExpected] byte second,
            [ConstantExpected] byte third,
            [ConstantExpected] byte fourth
        )
        {
            Round(first);
            Round(second);
            Round(third);
            Round(fourth);
        }

        [MethodImpl(Compile.Inline)]
        private void Round([ConstantExpected] byte rotation)
        {
            X0 = TWords.Add(X0, Y0);
            X1 = TWords.Add(X1, Y1);
            Y0 = TWords.RotateAndXor(Y0, rotation, X0);
            Y1 = TWords.RotateAndXor(Y1, rotation, X1);
        }
    }

    private readonly struct OneWord : IWords<uint>
    {
        public static uint Repeat(uint word) => word;

        public static uint Add(uint left, uint right) => left + right;

        [MethodImpl(Compile.Inline)]
        public static uint RotateAndXor(uint rotated, [ConstantExpected] byte rotation, uint other) =>
            BitOperations.RotateLeft(rotated, rotation) ^ other;
    }

    private readonly struct PortableWords : IWords<Vector<uint>>
    {
        public static Vector<uint> Repeat(uint word) => new(word);

        public static Vector<uint> Add(Vector<uint> left, Vector<uint> right) => left + right;

        [MethodImpl(Compile.Inline)]
        public static Vector<uint> RotateAndXor(
            Vector<uint> rotated,
            [ConstantExpected] byte rotation,
            Vector<uint> other
        ) => ((rotated << rotation) | (rotated >>> (32 - rotation))) ^ other;
    }

    /// <summary>AVX-512 has twice the lanes of <see cref="Vector{T}"/>, and rotates in one instruction.</summary>
    private readonly struct WideWords : IWords<Vector512<uint>>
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
}
