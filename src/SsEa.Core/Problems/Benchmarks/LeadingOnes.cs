using System.Numerics;
using SsEa.Specs;

namespace SsEa.Problems.Benchmarks;

/// <summary>The number of ones before the first zero.</summary>
internal sealed class LeadingOnes(int length) : INamedProblem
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

    public double Evaluate(ReadOnlySpan<ulong> genome) =>
        genome.IndexOfAnyExcept(ulong.MaxValue) is >= 0 and int word
            ? (64 * word) + BitOperations.TrailingZeroCount(~genome[word])
            : length;

    public bool TryWriteOptimum(Span<ulong> genome) => Genome.FillWithOnes(genome, length);
}
