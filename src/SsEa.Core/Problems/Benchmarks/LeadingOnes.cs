using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>The number of ones before the first zero.</summary>
internal sealed class LeadingOnes(int length) : INamedProblem, IBatchProblem
{
    public static Kind<IProblem> Kind { get; } =
        new(
            "leadingones",
            "The number of ones before the first zero",
            [new("b", "100", "bits")],
            arguments => new LeadingOnes(arguments.Integer("b", 1, Limits.GenomeBits))
        );

    public string Spec => Values.Invariant($"leadingones:b={length}");

    public int Length => length;

    public double? Optimum => length;

    [MethodImpl(Compile.Inline)]
    public double Evaluate(ReadOnlySpan<ulong> genome)
    {
        int word = 0;
        while (word < genome.Length - 1 && genome[word] == ulong.MaxValue)
        {
            word++;
        }

        return (64 * word) + BitOperations.TrailingZeroCount(~genome[word]);
    }

    [MethodImpl(Compile.Stage)]
    public void EvaluateAll(ReadOnlySpan<ulong> genomes, Span<double> fitness)
    {
        for (int i = 0, words = Genome.Words(length); i < fitness.Length; i++)
        {
            fitness[i] = Evaluate(genomes.Slice(i * words, words));
        }
    }

    public bool TryWriteOptimum(Span<ulong> genome) => Genome.FillWithOnes(genome, length);
}
