using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>Which other bits a term of an NK landscape reads.</summary>
internal enum Epistasis
{
    Adjacent,
    Random,
}

/// <summary>
/// Kauffman's NK landscape: the mean of N random contributions, each a function of one bit and K others. A
/// contribution is a whole number of millionths below 1.
/// </summary>
internal sealed class NkLandscape : SumOfTerms, INamedProblem
{
    private const int Millionths = 1_000_000;
    private const int MostK = 16;

    /// <summary>The most entries of the tables, and the most N × 4^K for which the optimum is worked out.</summary>
    private const int MostEntries = 1 << 24;

    private readonly int _k;
    private readonly int[] _tables;
    private readonly Lazy<ulong[]?> _best;

    private NkLandscape(int n, int k, Epistasis epistasis, ulong seed, RandomSequence random)
        : base(
            n,
            [.. Enumerable.Range(0, n).Select(bit => BitsOf(bit, n, k, epistasis, random))],
            (double)n * Millionths
        )
    {
        Spec = Values.Invariant($"nk:N={n},K={k},epistasis={Values.Word(epistasis)},seed={seed}");
        _k = k;
        _tables = [.. Enumerable.Range(0, n << (k + 1)).Select(_ => random.Below(Millionths))];
        _best = new(() =>
            (epistasis == Epistasis.Adjacent || k == 0) && (long)n << (2 * k) <= MostEntries ? Solve() : null
        );
    }

    public static Kind<IProblem> Kind { get; } =
        new(
            "nk",
            "Kauffman's NK landscape. Its optimum is known with adjacent bits and N * 4^K up to 2^24",
            [
                new("N", "64", "bits"),
                new("K", "3", "the other bits that each contribution reads"),
                new("epistasis", "adjacent", "which those are: adjacent or random"),
                new("seed", "1", "the seed of the landscape"),
            ],
            arguments =>
            {
                int k = arguments.Integer("K", 0, MostK),
                    n = arguments.Integer("N", k + 1, Math.Min(Limits.GenomeBits, MostEntries >> (k + 1)));
                ulong seed = arguments.Seed("seed");
                return new NkLandscape(
                    n,
                    k,
                    arguments.Choice<Epistasis>("epistasis"),
                    seed,
                    new(new RandomStream(seed, 0, Purpose.Instance))
                );
            }
        );

    public string Spec { get; }

    public override double Bytes => base.Bytes + (4.0 * _tables.Length);

    public bool HasManyValues => true;

    public override double? Optimum => _best.Value is { } best ? field ??= Evaluate(best) : null;

    public override bool TryWriteOptimum(Span<ulong> genome) => _best.Value?.AsSpan().TryCopyTo(genome) is true;

    [MethodImpl(Compile.Stage)]
    protected override long Score(int term, ReadOnlySpan<ulong> genome)
    {
        int entry = term;
        foreach (int bit in Terms[term])
        {
            entry = (entry << 1) | Genome.Bit(genome, bit);
        }

        return _tables[entry];
    }

    private static int[] BitsOf(int own, int n, int k, Epistasis epistasis, RandomSequence random)
    {
        List<int> bits = [own];
        while (bits.Count <= k)
        {
            int next = epistasis == Epistasis.Adjacent ? (own + bits.Count) % n : random.Below(n);
            bits.AddRange(bits.Contains(next) ? [] : [next]);
        }

        return [.. bits];
    }

    private ulong[] Solve() => Enumerable.Range(0, 1 << _k).Select(BestStartingWith).MaxBy(genome => Evaluate(genome))!;

    /// <summary>
    /// Dynamic programming round the ring. The state is the K bits that the next term shares with those before, and
    /// the last state must be the first again.
    /// </summary>
    private ulong[] BestStartingWith(int start)
    {
        int states = 1 << _k;
        long[] sums = [.. Enumerable.Range(0, states).Select(state => state == start ? 0 : long.MinValue / 2)];
        int[] bestWindows = new int[Length * states];
        for (int term = 0; term < Length; term++)
        {
            long SumWith(int window) => sums[window >> 1] + _tables[(term << (_k + 1)) + window];
            long[] next = new long[states];
            for (int state = 0; state < states; state++)
            {
                next[state] = SumWith(
                    bestWindows[(term * states) + state] =
                        SumWith(state) >= SumWith(states + state) ? state : states + state
                );
            }

            sums = next;
        }

        ulong[] genome = new ulong[Genome.Words(Length)];
        for (int term = Length - 1, state = start; term >= 0; term--)
        {
            int window = bestWindows[(term * states) + state];
            genome[term >>> 6] |= (ulong)(window >> _k) << term;
            state = window >> 1;
        }

        return genome;
    }
}
