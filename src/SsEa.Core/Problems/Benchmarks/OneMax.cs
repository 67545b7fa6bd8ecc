using System.Runtime.CompilerServices;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>The number of ones (Eq. 4).</summary>
internal sealed class OneMax(int length) : IVectorProblem, IBatchProblem, INamedProblem
{
    public static Kind<IProblem> Kind { get; } =
        new("onemax", "The number of ones", [new("b", "640", "bits")], arguments => new OneMax(
            arguments.Integer("b", 1, Limits.GenomeBits)
        ));

    public string Spec => Values.Invariant($"onemax:b={length}");

    public int Length => length;

    public double? Optimum => length;

    public bool CountsOnes => true;

    public int FlipsWithoutDetour => length;

    [MethodImpl(Compile.Stage)]
    public double Evaluate(ReadOnlySpan<ulong> genome) => Genome.CountOnes(genome);

    [MethodImpl(Compile.Stage)]
    public void EvaluateAll(ReadOnlySpan<ulong> genomes, Span<double> fitness)
    {
        for (int i = 0, words = Genome.Words(length); i < fitness.Length; i++)
        {
            fitness[i] = Genome.CountOnes(genomes.Slice(i * words, words));
        }
    }

    public void FindGains(Mutants mutants) => mutants.OnesGained.Slice(0, mutants.Count).CopyTo(mutants.Gains.Span);

    public bool TryWriteOptimum(Span<ulong> genome) => Genome.FillWithOnes(genome, length);
}
