using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>
/// A sum of whole-number terms that each read a few bits. A mutant is scored from just the terms that read its flipped
/// bits. The sum is divided only at the end, so equal fitnesses tie exactly.
/// </summary>
/// <param name="length">The bits of a genome.</param>
/// <param name="terms">The bits that each term reads.</param>
/// <param name="unit">The sum that counts as a fitness of 1.</param>
internal abstract class SumOfTerms(int length, int[][] terms, double unit) : IIncrementalProblem
{
    /// <summary>A mutant is built on the stack up to this size.</summary>
    private const int FewWords = 256;

    private readonly int[][] _readers = ListReaders(length, terms);
    private readonly double _bytes = (32.0 * length) + terms.Sum(term => 32 + (8.0 * term.Length));

    public int Length => length;

    public abstract double? Optimum { get; }

    /// <summary>The terms, and the same again by the bits that they read.</summary>
    public virtual double Bytes => _bytes;

    protected int[][] Terms => terms;

    [MethodImpl(Compile.Stage)]
    public double Evaluate(ReadOnlySpan<ulong> genome)
    {
        long sum = 0;
        for (int term = 0; term < terms.Length; term++)
        {
            sum += Score(term, genome);
        }

        return sum / unit;
    }

    [MethodImpl(Compile.Stage)]
    public double EvaluateFlips(ReadOnlySpan<ulong> parent, double parentFitness, ReadOnlySpan<int> flips)
    {
        var mutant = parent.Length <= FewWords ? stackalloc ulong[parent.Length] : new ulong[parent.Length];
        long sum = (long)Math.Round(parentFitness * unit);
        parent.CopyTo(mutant);
        foreach (int flip in flips)
        {
            sum -= ScoreReadersOf(flip, mutant);
            Genome.Flip(mutant, flip);
            sum += ScoreReadersOf(flip, mutant);
        }

        return sum / unit;
    }

    public virtual bool TryWriteOptimum(Span<ulong> genome) => false;

    protected abstract long Score(int term, ReadOnlySpan<ulong> genome);

    private static int[][] ListReaders(int length, int[][] terms)
    {
        var readers = terms
            .Index()
            .SelectMany(term => term.Item.Distinct(), (term, bit) => (bit, term.Index))
            .ToLookup(each => each.bit, each => each.Index);
        return [.. Enumerable.Range(0, length).Select(bit => readers[bit].ToArray())];
    }

    [MethodImpl(Compile.Inline)]
    private long ScoreReadersOf(int bit, ReadOnlySpan<ulong> genome)
    {
        long sum = 0;
        foreach (int term in _readers[bit])
        {
            sum += Score(term, genome);
        }

        return sum;
    }
}
