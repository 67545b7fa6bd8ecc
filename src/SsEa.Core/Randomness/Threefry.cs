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

    /// <summary>The second words of some counters.</summary>
    private interface ISeconds
    {
        T At<T, TWords>(nint index)
            where T : struct
            where TWords : struct, IWords<T>;
    }

    /// <summary>
    /// Scrambles one counter. Its low word is the cipher's first, and likewise for the key and result.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public static ulong Scramble(ulong key, ulong counter)
    {
        var pairs = new FourPairs<uint, OneWord> { X0 = (uint)counter, Y0 = (uint)(counter >> 32) };
        pairs.Scramble(new Schedule<uint, OneWord>(key));
        return ((ulong)pairs.Y0 << 32) | pairs.X0;
    }

    /// <summary>
    /// Scrambles many counters that share their second word. It writes whole multiples of <see cref="Lanes.Padding"/>.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static void Scramble(
        ulong key,
        Column<int> firsts,
        uint second,
        nint count,
        Column<int> xs,
        Column<int> ys
    ) => ScrambleAtFullWidth(key, firsts, new SharedWord(second), count, xs, ys);

    /// <summary>The same with a second word for each.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Scramble(
        ulong key,
        Column<int> firsts,
        Column<int> seconds,
        nint count,
        Column<int> xs,
        Column<int> ys
    ) => ScrambleAtFullWidth(key, firsts, new WordColumn(seconds), count, xs, ys);

    [MethodImpl(Compile.Inline)]
    private static void ScrambleAtFullWidth<TSeconds>(
        ulong key,
        Column<int> firsts,
        TSeconds seconds,
        nint count,
        Column<int> xs,
        Column<int> ys
    )
        where TSeconds : struct, ISeconds
    {
        if (Avx512F.IsSupported && (Vector512.IsHardwareAccelerated || Lanes.Count == 16))
        {
            Scramble<Vector512<uint>, WideWords, TSeconds>(key, firsts, seconds, count, xs, ys);
        }
        else if (Vector.IsHardwareAccelerated)
        {
            Scramble<Vector<uint>, PortableWords, TSeconds>(key, firsts, seconds, count, xs, ys);
        }
        else
        {
            Scramble<uint, OneWord, TSeconds>(key, firsts, seconds, count, xs, ys);
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void Scramble<T, TWords, TSeconds>(
        ulong key,
        Column<int> firsts,
        TSeconds seconds,
        nint count,
        Column<int> xs,
        Column<int> ys
    )
        where T : struct
        where TWords : struct, IWords<T>
        where TSeconds : struct, ISeconds
    {
        var schedule = new Schedule<T, TWords>(key);
        nint width = Unsafe.SizeOf<T>() / sizeof(uint);
        for (nint i = 0; i < count; i += Math.Min(4 * width, Lanes.Padding))
        {
            // The widest vectors fill the padding with two pairs. The compiler leaves out the two that are not stored.
            nint third = 2 * width % Lanes.Padding;
            var pairs = new FourPairs<T, TWords>
            {
                X0 = firsts.Load<T>(i),
                Y0 = seconds.At<T, TWords>(i),
                X1 = firsts.Load<T>(i + width),
                Y1 = seconds.At<T, TWords>(i + width),
                X2 = firsts.Load<T>(i + third),
                Y2 = seconds.At<T, TWords>(i + third),
                X3 = firsts.Load<T>(i + third + width),
                Y3 = seconds.At<T, TWords>(i + third + width),
            };
            pairs.Scramble(schedule);
            xs.Store(i, pairs.X0);
            ys.Store(i, pairs.Y0);
            xs.Store(i + width, pairs.X1);
            ys.Store(i + width, pairs.Y1);
            if (third > 0)
            {
                xs.Store(i + third, pairs.X2);
                ys.Store(i + third, pairs.Y2);
                xs.Store(i + third + width, pairs.X3);
                ys.Store(i + third + width, pairs.Y3);
            }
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
    /// Four counters at once: each round waits for the last, so one alone would leave most of the processor idle.
    /// </summary>
    private struct FourPairs<T, TWords>
        where TWords : struct, IWords<T>
    {
        public T X0,
            Y0,
            X1,
            Y1,
            X2,
            Y2,
            X3,
            Y3;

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
            X2 = TWords.Add(X2, x);
            Y2 = TWords.Add(Y2, y);
            X3 = TWords.Add(X3, x);
            Y3 = TWords.Add(Y3, y);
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
            X2 = TWords.Add(X2, Y2);
            X3 = TWords.Add(X3, Y3);
            Y0 = TWords.RotateAndXor(Y0, rotation, X0);
            Y1 = TWords.RotateAndXor(Y1, rotation, X1);
            Y2 = TWords.RotateAndXor(Y2, rotation, X2);
            Y3 = TWords.RotateAndXor(Y3, rotation, X3);
        }
    }

    private readonly struct SharedWord(uint word) : ISeconds
    {
        [MethodImpl(Compile.Inline)]
        public T At<T, TWords>(nint index)
            where T : struct
            where TWords : struct, IWords<T> => TWords.Repeat(word);
    }

    private readonly struct WordColumn(Column<int> words) : ISeconds
    {
        [MethodImpl(Compile.Inline)]
        public T At<T, TWords>(nint index)
            where T : struct
            where TWords : struct, IWords<T> => words.Load<T>(index);
    }
}
