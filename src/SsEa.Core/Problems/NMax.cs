using System.Runtime.CompilerServices;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems;

/// <summary>
/// The sum over blocks of |size / 2 − ones in the block| (Eq. 8 and 9). A genome is optimal when each block is all
/// zeros or all ones. The sums are kept doubled, in integers, so half-integer fitnesses are exact.
/// </summary>
internal readonly struct NMax(int blocks, int size) : IIncrementalProblem, IBuiltInProblem
{
    // Multiplying by this and shifting divides by the size, exactly for positions and sizes below 2^20.
    private const int ReciprocalShift = 40;
    private readonly ulong _reciprocal = ((1UL << ReciprocalShift) / (uint)size) + 1;

    public static Kind<IProblem> Kind { get; } = new("nmax", [new("L", "10"), new("b", "32")], arguments =>
    {
        int blocks = arguments.Integer("L", 1, Limits.GenomeBits), size = arguments.Integer("b", 1, Limits.GenomeBits);
        return (long)blocks * size <= Limits.GenomeBits
            ? new NMax(blocks, size)
            : throw arguments.Refusal($"L times b is {(long)blocks * size} bits, and at most {Limits.GenomeBits} are allowed");
    });

    public string Spec => Values.Invariant($"nmax:L={blocks},b={size}");

    public int Length => blocks * size;

    public double? Optimum => Length / 2.0;

    public double MaxGainPerFlip => 1;

    public double Evaluate(ReadOnlySpan<ulong> genome)
    {
        int doubled = 0;
        for (int start = 0; start < Length; start += size)
        {
            doubled += Math.Abs(Surplus(genome, start));
        }

        return doubled * 0.5;
    }

    [MethodImpl(Compile.Inline)]
    public double EvaluateFlips(ReadOnlySpan<ulong> parent, double parentFitness, ReadOnlySpan<int> flips)
    {
        int doubledGain = 0;
        for (int i = 0; i < flips.Length; i++)
        {
            int start = (int)(((uint)flips[i] * _reciprocal) >> ReciprocalShift) * size;
            int surplus = Surplus(parent, start);
            foreach (int earlier in flips[..i])
            {
                if ((uint)(earlier - start) < (uint)size)
                {
                    surplus += SurplusChange(parent, earlier);
                }
            }

            doubledGain += Magnitude(surplus + SurplusChange(parent, flips[i])) - Magnitude(surplus);
        }

        return parentFitness + (doubledGain * 0.5);
    }

    public bool TryWriteOptimum(Span<ulong> genome)
    {
        Genome.FillWithOnes(genome, Length);
        return true;
    }

    /// <summary>Math.Abs branches on the sign, which is a coin toss here.</summary>
    [MethodImpl(Compile.Inline)]
    private static int Magnitude(int value) => (value ^ (value >> 31)) - (value >> 31);

    [MethodImpl(Compile.Inline)]
    private static int SurplusChange(ReadOnlySpan<ulong> parent, int flip) => 2 - (4 * Genome.Bit(parent, flip));

    /// <summary>A block's ones minus its zeros.</summary>
    [MethodImpl(Compile.Inline)]
    private int Surplus(ReadOnlySpan<ulong> genome, int start) => (2 * Genome.CountOnes(genome, start, size)) - size;
}
