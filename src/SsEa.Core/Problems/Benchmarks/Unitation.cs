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

    /// <summary>The bits of so many look-ups fit a word, which is called a window here.</summary>
    private const int LookUpsInAWindow = 5;

    private readonly int _size = scores.Length - 1;
    private readonly Lazy<Column<int>> _table = new(() => Tabulate(scores));

    /// <summary>How many whole blocks one look-up scores.</summary>
    private int BlocksAtOnce => MostBitsInATable / _size;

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

        // The last window can include blocks past the end, which it reads as zeros.
        int blocksInAWindow = LookUpsInAWindow * BlocksAtOnce;
        int windows = (blocks + blocksInAWindow - 1) / blocksInAWindow;
        fitness.Fill((blocks - (windows * blocksInAWindow)) * (double)scores[0]);
        for (int window = 0; window < windows; window++)
        {
            AddWindow(genomes, words, window * blocksInAWindow * _size, fitness);
        }

        foreach (ref double sum in fitness)
        {
            sum /= unit;
        }
    }

    public bool TryWriteOptimum(Span<ulong> genome) => Genome.FillWithOnes(genome, Length);

    /// <summary>The score of the blocks of one look-up, for each pattern of their bits.</summary>
    private static Column<int> Tabulate(int[] scores)
    {
        int size = scores.Length - 1;
        int blocks = MostBitsInATable / size;
        var table = new Column<int>(1 << (blocks * size));
        for (int pattern = 0; pattern < table.Length; pattern++)
        {
            for (int block = 0; block < blocks; block++)
            {
                table[pattern] += scores[Genome.CountOnes([(ulong)pattern], block * size, size)];
            }
        }

        return table;
    }

    /// <summary>Adds the scores of the window that starts at a bit. Sums of whole numbers are exact.</summary>
    [MethodImpl(Compile.Stage)]
    private void AddWindow(ReadOnlySpan<ulong> genomes, int words, int start, Span<double> sums)
    {
        var table = _table.Value;
        int bits = BlocksAtOnce * _size;
        nint pattern = table.Length - 1;
        ulong isInGenome = Genome.LastWordMask(Math.Min(64, Length - start));
        int at = start >>> 6;
        int toNext = at + 1 < words ? 1 : 0;
        foreach (ref double sum in sums)
        {
            // A shift takes its count modulo 64, so that by ~start is one short of 64 − start.
            long window = (long)(((genomes[at] >> start) | (genomes[at + toNext] << 1 << ~start)) & isInGenome);
            int score = table[(nint)window & pattern];
            score += table[(nint)(window >>= bits) & pattern];
            score += table[(nint)(window >>= bits) & pattern];
            score += table[(nint)(window >>= bits) & pattern];
            sum += score + table[(nint)(window >> bits) & pattern];
            at += words;
        }
    }
}
