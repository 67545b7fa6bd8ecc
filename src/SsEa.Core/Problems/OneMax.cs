using System.Runtime.CompilerServices;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems;

/// <summary>The number of ones (Eq. 4).</summary>
internal readonly struct OneMax(int length) : IIncrementalProblem, IBuiltInProblem
{
    public static Kind<IProblem> Kind { get; } = new(
        "onemax",
        [new("b", "640")],
        arguments => new OneMax(arguments.Integer("b", 1, Limits.GenomeBits)));

    public string Spec => Values.Invariant($"onemax:b={length}");

    public int Length => length;

    public double? Optimum => length;

    public double MaxGainPerFlip => 1;

    public double Evaluate(ReadOnlySpan<ulong> genome) => Genome.CountOnes(genome);

    [MethodImpl(Compile.Inline)]
    public double EvaluateFlips(ReadOnlySpan<ulong> parent, double parentFitness, ReadOnlySpan<int> flips)
    {
        int onesLost = 0;
        foreach (int flip in flips)
        {
            onesLost += Genome.Bit(parent, flip);
        }

        return parentFitness + (flips.Length - (2 * onesLost));
    }

    public bool TryWriteOptimum(Span<ulong> genome)
    {
        Genome.FillWithOnes(genome, length);
        return true;
    }
}
