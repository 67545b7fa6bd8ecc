using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>The number of bits that equal the next one round a ring. All zeros and all ones are optimal.</summary>
internal sealed class IsingRing(int length) : INamedProblem
{
    public static Kind<IProblem> Kind { get; } =
        new(
            "ising",
            "The number of equal neighbours on a ring of bits",
            [new("b", "100", "bits")],
            arguments => new IsingRing(arguments.Integer("b", 3, Limits.GenomeBits))
        );

    public string Spec => Values.Invariant($"ising:b={length}");

    public int Length => length;

    public double? Optimum => length;

    [MethodImpl(Compile.Stage)]
    public double Evaluate(ReadOnlySpan<ulong> genome)
    {
        int unequal = 0;
        var before = (ulong)Genome.Bit(genome, length - 1);
        for (int word = 0; word < genome.Length; before = genome[word++] >> 63)
        {
            ulong changes = genome[word] ^ ((genome[word] << 1) | before);
            unequal += BitOperations.PopCount(
                word == genome.Length - 1 ? changes & Genome.LastWordMask(length) : changes
            );
        }

        return length - unequal;
    }

    public bool TryWriteOptimum(Span<ulong> genome) => Genome.FillWithOnes(genome, length);
}
