using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>The number of ones (Eq. 4).</summary>
internal sealed class OneMax(int length) : IVectorProblem, INamedProblem
{
    public static Kind<IProblem> Kind { get; } =
        new("onemax", "The number of ones", [new("b", "640", "bits")], arguments => new OneMax(
            arguments.Integer("b", 1, Limits.GenomeBits)
        ));

    public string Spec => Values.Invariant($"onemax:b={length}");

    public int Length => length;

    public double? Optimum => length;

    public bool CountsOnes => true;

    public double Evaluate(ReadOnlySpan<ulong> genome) => Genome.CountOnes(genome);

    [MethodImpl(Compile.Stage)]
    public void FindGains(Mutants mutants)
    {
        var (flipped, positions, gains) = (mutants.Flipped, mutants.Positions, mutants.Gains);
        nint stride = mutants.Stride,
            end = mutants.Flips * stride;
        for (nint i = 0, count = mutants.Count; i < count; i += Lanes.Count)
        {
            var gain = Vector<int>.Zero;
            for (nint flip = i; flip < end; flip += stride)
            {
                gain += Mutants.OnesGained(flipped.Load(flip), positions.Load(flip));
            }

            gains.Store(i, gain);
        }
    }

    public bool TryWriteOptimum(Span<ulong> genome) => Genome.FillWithOnes(genome, length);
}
