using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Randomness;

/// <summary>What a stream's draws are for. The numbers are part of the stream's format.</summary>
internal enum Purpose
{
    Graph = 1,
    FirstGenomes = 2,
    Breeding = 3,
}

/// <summary>
/// The random numbers of one run, purpose and generation. A draw is a pure function of these, the node and the
/// draw's number, so it does not matter who computes it, when, or how often. <c>docs/randomness.md</c> specifies it.
/// </summary>
internal readonly struct RandomStream(ulong seed, int run, Purpose purpose, int generation = 0)
{
    /// <summary>Changes whenever a seed would give a different run. It is stored with every result.</summary>
    public const int Version = 1;

    private readonly ulong _key = Threefry.Scramble(Threefry.Scramble(seed, Pair(run, (int)purpose)), Pair(generation, 0));

    /// <summary>Maps a word to one of 0 to <paramref name="bound"/> − 1, each as likely to within 2^-32.</summary>
    [MethodImpl(Compile.Inline)]
    public static uint Below(uint word, uint bound) => (uint)(((ulong)word * bound) >> 32);

    /// <summary>Two random words, the first in the low half.</summary>
    public ulong Draw(int node, int number) => Threefry.Scramble(_key, Pair(node, number));

    /// <summary>Many draws at once: replaces each node and draw number by that draw's first and second word.</summary>
    [MethodImpl(Compile.Inline)]
    public void Draw(Column<uint> nodes, Column<uint> numbers, nint count) => Threefry.Scramble(_key, nodes, numbers, count);

    private static ulong Pair(int low, int high) => ((ulong)(uint)high << 32) | (uint)low;
}
