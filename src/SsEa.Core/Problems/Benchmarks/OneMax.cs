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

    public double Evaluate(ReadOnlySpan<ulong> genome) => Genome.CountOnes(genome);

    [MethodImpl(Compile.Stage)]
    public void FindGains(Mutants mutants)
    {
        var (bits, slots, positions, gains) = (mutants.Bits, mutants.ParentSlots, mutants.Positions, mutants.Gains);
        var halfWords = new Vector<int>(mutants.HalfWords);
        nint stride = mutants.Stride,
            end = mutants.Flips * stride;
        for (nint i = 0, count = mutants.Count; i < count; i += Lanes.Count)
        {
            Vector<int> parent = slots.Load(i) * halfWords,
                gain = Vector<int>.Zero;
            for (nint flip = i; flip < end; flip += stride)
            {
                var position = positions.Load(flip);
                gain += Mutants.OnesGained(bits.Gather(parent + (position >>> 5)), position);
            }

            gains.Store(i, gain);
        }
    }

    public bool TryWriteOptimum(Span<ulong> genome) => Genome.FillWithOnes(genome, length);
}
