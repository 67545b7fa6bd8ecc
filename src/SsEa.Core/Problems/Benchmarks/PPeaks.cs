using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>
/// De Jong, Potter and Spears's P-PEAKS: the share of bits in common with the nearest of some random peaks.
/// </summary>
internal sealed class PPeaks : INamedProblem
{
    private const int MostBits = 1 << 28;

    private readonly ulong[] _peaks;

    private PPeaks(int peaks, int length, ulong seed)
    {
        var stream = new RandomStream(seed, 0, Purpose.Instance);
        int words = Genome.Words(length);
        Spec = Values.Invariant($"p-peaks:P={peaks},b={length},seed={seed}");
        Length = length;
        _peaks =
        [
            .. from peak in Enumerable.Range(0, peaks)
            from word in Enumerable.Range(0, words)
            select stream.Draw(peak, word) & (word == words - 1 ? Genome.LastWordMask(length) : ulong.MaxValue),
        ];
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

    public double Bytes => 8.0 * _peaks.Length;

    public int Length { get; }

    public double? Optimum => 1;

    [MethodImpl(Compile.Stage)]
    public double Evaluate(ReadOnlySpan<ulong> genome)
    {
        int nearest = Length;
        for (ReadOnlySpan<ulong> peaks = _peaks; !peaks.IsEmpty; peaks = peaks[genome.Length..])
        {
            int distance = 0;
            for (int word = 0; word < genome.Length; word++)
            {
                distance += BitOperations.PopCount(genome[word] ^ peaks[word]);
            }

            nearest = Math.Min(nearest, distance);
        }

        return (double)(Length - nearest) / Length;
    }

    public bool TryWriteOptimum(Span<ulong> genome) => _peaks.AsSpan(0, genome.Length).TryCopyTo(genome);
}
