using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>
/// De Jong, Potter and Spears's P-PEAKS: the share of bits in common with the nearest of some random peaks.
/// </summary>
internal sealed class PPeaks : INamedProblem, IBatchProblem
{
    private const int MostBits = 1 << 28;
    private const int GuessBits = 13;

    private readonly ulong[] _peaks;

    // For each peak, its distance to the nearest other one, or 0 until that is needed. Threads write the same values.
    private readonly int[] _isolation;

    // For each pattern of a genome's first bits, the peak that such a genome was last found nearest to. It is only a
    // guess, so it does not matter which thread wrote it.
    private readonly int[] _guesses = new int[1 << GuessBits];

    private PPeaks(int peaks, int length, ulong seed)
    {
        var stream = new RandomStream(seed, 0, Purpose.Instance);
        int words = Genome.Words(length);
        Spec = Values.Invariant($"p-peaks:P={peaks},b={length},seed={seed}");
        Length = length;
        _isolation = new int[peaks];
        _peaks = new ulong[peaks * words];
        for (int at = 0; at < _peaks.Length; at++)
        {
            var (peak, word) = Math.DivRem(at, words);
            _peaks[at] = stream.Draw(peak, word) & (word == words - 1 ? Genome.LastWordMask(length) : ulong.MaxValue);
        }
    }

    public static Kind<IProblem> Kind { get; } =
        new(
            "p-peaks",
            "The share of bits in common with the nearest of P random peaks",
            [new("P", "100", "peaks"), new("b", "100", "bits"), new("seed", "1", "the seed of the peaks")],
            arguments =>
            {
                int length = arguments.Integer("b", 1, Limits.GenomeBits);
                return new PPeaks(
                    arguments.Integer("P", 1, MostBits / Math.Max(64, length)),
                    length,
                    arguments.Seed("seed")
                );
            }
        );

    public string Spec { get; }

    public double Bytes => (8.0 * _peaks.Length) + (4.0 * _isolation.Length);

    public int Length { get; }

    public double? Optimum => 1;

    public double Evaluate(ReadOnlySpan<ulong> genome) => FitnessAt(FindNearest(genome, except: -1).Distance);

    /// <summary>
    /// Relatives mostly climb the same peak. A genome that is within half of that peak's isolation cannot be nearer to
    /// any other, by the triangle inequality, and needs no search.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void EvaluateAll(ReadOnlySpan<ulong> genomes, Span<double> fitness)
    {
        for (int i = 0, words = Genome.Words(Length); i < fitness.Length; i++)
        {
            var genome = genomes.Slice(i * words, words);
            ref int guess = ref _guesses[(int)genome[0] & ((1 << GuessBits) - 1)];
            int peak = guess;
            int distance = Genome.Distance(genome, _peaks.AsSpan(peak * words, words));

            // Finding an isolation takes a search too, which a far genome is not worth.
            if (4 * distance > Length || 2 * distance > IsolationOf(peak, words))
            {
                (guess, distance) = FindNearest(genome, except: -1);
            }

            fitness[i] = FitnessAt(distance);
        }
    }

    public bool TryWriteOptimum(Span<ulong> genome) => _peaks.AsSpan(0, genome.Length).TryCopyTo(genome);

    [MethodImpl(Compile.Inline)]
    private double FitnessAt(int distance) => (double)(Length - distance) / Length;

    [MethodImpl(Compile.Inline)]
    private int IsolationOf(int peak, int words) =>
        _isolation[peak] > 0
            ? _isolation[peak]
            : _isolation[peak] = Math.Max(1, FindNearest(_peaks.AsSpan(peak * words, words), except: peak).Distance);

    [MethodImpl(Compile.Stage)]
    private (int Peak, int Distance) FindNearest(ReadOnlySpan<ulong> genome, int except)
    {
        var nearest = (Peak: 0, Distance: Length);
        var peaks = _peaks;
        for (int peak = 0, at = 0; at < peaks.Length; peak++)
        {
            int distance = 0;
            foreach (ulong word in genome)
            {
                distance += BitOperations.PopCount(word ^ peaks[at++]);
            }

            if (distance < nearest.Distance && peak != except)
            {
                nearest = (peak, distance);
            }
        }

        return nearest;
    }
}
