using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>
/// A sum over blocks of consecutive bits, each scored by its number of ones. The sum is a whole number that is divided
/// only at the end, so equal fitnesses tie exactly. A block of all ones must score highest.
/// </summary>
/// <param name="spec">Its spec.</param>
/// <param name="blocks">The number of blocks.</param>
/// <param name="scores">A block's score for each number of ones, from none to all.</param>
/// <param name="unit">The score that counts as a fitness of 1.</param>
internal sealed class Unitation(string spec, int blocks, int[] scores, double unit) : INamedProblem, IBatchProblem
{
    /// <summary>A table for so many bits stays in the fastest cache.</summary>
    private const int MostBitsInATable = 12;

    private readonly int _size = scores.Length - 1;

    /// <summary>How many whole blocks one look-up scores.</summary>
    private int BlocksAtOnce => MostBitsInATable / _size;

    /// <summary>The score of so many blocks, for each pattern of their bits.</summary>
    private int[] Table => field ??= [.. Enumerable.Range(0, 1 << (BlocksAtOnce * _size)).Select(ScoreOfPattern)];

    public string Spec => spec;

    public int Length => blocks * _size;

    public double? Optimum => (long)blocks * scores[^1] / unit;

    [MethodImpl(Compile.Stage)]
    public double Evaluate(ReadOnlySpan<ulong> genome)
    {
        long sum = 0;
        int size = _size;
        ulong mask = Genome.LastWordMask(size);
        for (int start = 0, end = Length; start < end; start += size)
        {
            // Most blocks lie within one word. A shift takes its count modulo 64.
            bool isInOneWord = (start & 63) + size <= 64;
            sum += scores[
                isInOneWord
                    ? BitOperations.PopCount((genome[start >>> 6] >> start) & mask)
                    : Genome.CountOnes(genome, start, size)
            ];
        }

        return sum / unit;
    }

    [MethodImpl(Compile.Stage)]
    public void EvaluateAll(ReadOnlySpan<ulong> genomes, Span<double> fitness)
    {
        int words = Genome.Words(Length);
        if (BlocksAtOnce == 0)
        {
            for (int i = 0; i < fitness.Length; i++)
            {
                fitness[i] = Evaluate(genomes.Slice(i * words, words));
            }

            return;
        }

        var table = Table;
        int bits = BlocksAtOnce * _size;
        int lookUps = (blocks + BlocksAtOnce - 1) / BlocksAtOnce;

        // The last look-up can include blocks past the end, which are all zeros.
        long surplus = ((lookUps * BlocksAtOnce) - blocks) * (long)scores[0];
        for (int i = 0; i < fitness.Length; i++)
        {
            fitness[i] = (AddUp(genomes.Slice(i * words, words), table, bits, lookUps) - surplus) / unit;
        }
    }

    public bool TryWriteOptimum(Span<ulong> genome) => Genome.FillWithOnes(genome, Length);

    /// <summary>It shifts the bits out of a window, which it fills up from the next word when they run short.</summary>
    [MethodImpl(Compile.Inline)]
    private static long AddUp(ReadOnlySpan<ulong> genome, int[] table, int bits, int lookUps)
    {
        ulong mask = (1UL << bits) - 1;
        int inAWindow = 64 / bits;
        long sum = 0;
        for (int start = 0; lookUps > 0; start += inAWindow * bits, lookUps -= inAWindow)
        {
            int word = start >>> 6;
            ulong following = word + 1 < genome.Length ? genome[word + 1] : 0;
            ulong window = (genome[word] >> start) | (following << 1 << ~start);
            for (int left = Math.Min(lookUps, inAWindow); left > 0; left--, window >>= bits)
            {
                sum += table[window & mask];
            }
        }

        return sum;
    }

    private int ScoreOfPattern(int pattern) =>
        Enumerable
            .Range(0, BlocksAtOnce)
            .Sum(block => scores[Genome.CountOnes([(ulong)pattern], block * _size, _size)]);
}
