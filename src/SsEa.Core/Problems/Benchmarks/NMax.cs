using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>
/// The sum over blocks of |size / 2 − ones in the block| (Eq. 8 and 9). A genome is optimal when each block is all
/// zeros or all ones. The sums are kept doubled, in integers, so half-integer fitnesses are exact.
/// </summary>
internal sealed class NMax(int blocks, int size) : IVectorProblem, INamedProblem
{
    /// <summary>The most half words that one block can reach into.</summary>
    private readonly int _halfWords = size % 32 == 0 || 32 % size == 0 ? (size + 31) / 32 : (size + 62) / 32;
    private readonly float _inverseSize = 1f / size;

    public static Kind<IProblem> Kind { get; } =
        new(
            "nmax",
            "The sum over blocks of |b/2 - ones|, with 2^L optima",
            [new("L", "10", "blocks"), new("b", "32", "bits in a block")],
            arguments =>
            {
                int blocks = arguments.Integer("L", 1, Limits.GenomeBits),
                    size = arguments.Integer("b", 1, Limits.GenomeBits);
                return (long)blocks * size <= Limits.GenomeBits
                    ? new NMax(blocks, size)
                    : throw arguments.Refusal(
                        $"L times b is {(long)blocks * size} bits, and at most {Limits.GenomeBits} are allowed"
                    );
            }
        );

    public string Spec => Values.Invariant($"nmax:L={blocks},b={size}");

    public int Length => blocks * size;

    public double? Optimum => Length / 2.0;

    /// <summary>More could take a block past its middle, and towards its other optimum.</summary>
    public int FlipsWithoutDetour => size / 2;

    public double Evaluate(ReadOnlySpan<ulong> genome)
    {
        int doubled = 0;
        for (int start = 0; start < Length; start += size)
        {
            doubled += Math.Abs((2 * Genome.CountOnes(genome, start, size)) - size);
        }

        return doubled * 0.5;
    }

    /// <summary>Applies the flips one after another to their blocks' surplus of ones over zeros.</summary>
    [MethodImpl(Compile.Stage)]
    public void FindGains(Mutants mutants)
    {
        bool isInWords = size % 64 == 0;
        if (isInWords)
        {
            NoteOnesOfBlocks(mutants);
        }

        var bits = mutants.Bits;
        var positions = mutants.Positions;
        var stride = mutants.Stride;
        var flips = mutants.Flips;
        Span<(Vector<int> Start, Vector<int> Change)> applied = stackalloc (Vector<int>, Vector<int>)[flips];
        for (nint i = 0; i < mutants.Count; i += Lanes.Count)
        {
            Vector<int> parent = mutants.ParentSlots.Load(i) * mutants.HalfWords,
                doubledGain = Vector<int>.Zero;
            for (int flip = 0; flip < applied.Length; flip++)
            {
                Vector<int> position = positions.Load(i + (flip * stride)),
                    start = BlockStart(position);
                Vector<int> flipped = mutants.Flipped.Load(i + (flip * stride)),
                    change = Mutants.OnesGainedBy(flipped, position) << 1;
                var ones =
                    size == 32 ? Lanes.PopCount(flipped)
                    : isInWords ? mutants.Notes.Load(i + (flip * stride))
                    : CountOnes(bits, parent, start);
                var surplus = (ones << 1) - new Vector<int>(size);
                foreach (ref readonly var earlier in applied[..flip])
                {
                    surplus += earlier.Change & Vector.Equals(earlier.Start, start);
                }

                doubledGain += Vector.Abs(surplus + change) - Vector.Abs(surplus);
                applied[flip] = (start, change);
            }

            mutants.Gains.Store(i, doubledGain >> 1);
        }
    }

    public bool TryWriteOptimum(Span<ulong> genome) => Genome.FillWithOnes(genome, Length);

    /// <summary>Divides in single precision. Aiming at the middle of a bit keeps that exact below 2^20.</summary>
    [MethodImpl(Compile.Inline)]
    private Vector<int> BlockStart(Vector<int> position) =>
        Vector.ConvertToInt32Native((Vector.ConvertToSingle(position) + new Vector<float>(0.5f)) * _inverseSize) * size;

    /// <summary>For blocks of whole words, the processor's own count is quicker than gathering their halves.</summary>
    [MethodImpl(Compile.Stage)]
    private void NoteOnesOfBlocks(Mutants mutants)
    {
        var bits = mutants.Bits.As<ulong>();
        nint words = size / 64;
        for (int flip = 0; flip < mutants.Flips; flip++)
        {
            var positions = mutants.Positions.From(flip * mutants.Stride);
            var notes = mutants.Notes.From(flip * mutants.Stride);
            nint count = mutants.Count;
            for (nint i = 0; i < count; i += Lanes.Count)
            {
                notes.Store(
                    i,
                    (mutants.ParentSlots.Load(i) * (mutants.HalfWords / 2)) + (BlockStart(positions.Load(i)) >>> 6)
                );
            }

            for (nint i = 0; i < count; i++)
            {
                var block = bits.From(notes[i]);
                int ones = BitOperations.PopCount(block[0]);
                for (nint word = 1; word < words; word++)
                {
                    ones += BitOperations.PopCount(block[word]);
                }

                notes[i] = ones;
            }
        }
    }

    /// <summary>The ones in each of some blocks, of any size and alignment.</summary>
    [MethodImpl(Compile.Inline)]
    private Vector<int> CountOnes(Column<int> bits, Vector<int> parent, Vector<int> start)
    {
        Vector<int> ones = Vector<int>.Zero,
            index = parent + (start >>> 5),
            first = start & new Vector<int>(31);
        for (int i = 0; i < _halfWords; i++, index += Vector<int>.One, first -= new Vector<int>(32))
        {
            ones += Lanes.PopCount(
                bits.Gather(index) & Vector.AndNot(From(first), From(first + new Vector<int>(size)))
            );
        }

        return ones;
    }

    /// <summary>The bits of a half word from a position on, which may lie outside it.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<int> From(Vector<int> position) =>
        Lanes.ShiftLeft(Vector<int>.AllBitsSet, Vector.Max(position, Vector<int>.Zero));
}
