using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Randomness;

/// <summary>What a stream's draws are for. The numbers are part of the stream's format.</summary>
internal enum Purpose
{
    Graph = 1,
    FirstGenomes = 2,
    Breeding = 3,
    PathSources = 4,
    Layout = 5,
    Migration = 6,
    Loss = 7,
    Pictures = 8,
    Instance = 9,
    Rival = 10,
    Crossover = 11,
    Mate = 12,
    CrossoverChance = 13,
    Mutation = 14,
    UpdateOrder = 15,
    Replacement = 16,
    Emigration = 17,
    Immigration = 18,
    WeightRule = 19,
    Bootstrap = 20,
}

/// <summary>
/// The random numbers of one run, purpose and generation. A draw is a pure function of these, the node and the
/// draw's number, so it does not matter who computes it, when, or how often. <c>docs/randomness.md</c> specifies it.
/// </summary>
internal readonly struct RandomStream(ulong seed, int run, Purpose purpose, int generation = 0)
{
    /// <summary>Changes whenever a seed would give a different run. It is stored with every result.</summary>
    public const int Version = 1;

    private readonly ulong _key = Threefry.Scramble(
        Threefry.Scramble(seed, Pair(run, (int)purpose)),
        Pair(generation, 0)
    );

    /// <summary>Maps a word to one of 0 to <paramref name="bound"/> − 1, each as likely to within 2^-32.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<int> Below(Vector<int> word, Vector<int> bound) => Lanes.MultiplyHigh(word, bound);

    /// <inheritdoc cref="Below(Vector{int}, Vector{int})"/>
    [MethodImpl(Compile.Inline)]
    public static int Below(int word, int bound) => (int)(((ulong)(uint)word * (uint)bound) >> 32);

    /// <summary>Two random words, the first in the low half.</summary>
    public ulong Draw(int node, int number) => Threefry.Scramble(_key, Pair(node, number));

    /// <summary>
    /// The draw of one number for many nodes. The last words written fill up to a multiple of
    /// <see cref="Lanes.Padding"/>.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public void Draw(Column<int> nodes, int number, nint count, Column<int> firstWords, Column<int> secondWords) =>
        Threefry.Scramble(_key, nodes, (uint)number, count, firstWords, secondWords);

    /// <summary>The same with a number for each node.</summary>
    [MethodImpl(Compile.Inline)]
    public void Draw(
        Column<int> nodes,
        Column<int> numbers,
        nint count,
        Column<int> firstWords,
        Column<int> secondWords
    ) => Threefry.Scramble(_key, nodes, numbers, count, firstWords, secondWords);

    private static ulong Pair(int low, int high) => ((ulong)(uint)high << 32) | (uint)low;
}
