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
internal sealed class Unitation(string spec, int blocks, int[] scores, double unit) : INamedProblem
{
    private readonly int _size = scores.Length - 1;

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

    public bool TryWriteOptimum(Span<ulong> genome) => Genome.FillWithOnes(genome, Length);
}
