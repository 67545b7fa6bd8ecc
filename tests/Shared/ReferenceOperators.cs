using System.Globalization;
using MathNet.Numerics.Distributions;
using SsEa.Problems.Genomes;
using SsEa.Randomness;

namespace SsEa.Testing;

/// <summary>Word <paramref name="index"/> of one update's draws for a purpose.</summary>
internal delegate uint Words(uint purpose, int index);

/// <summary>
/// Genomes and the operators that change them, written plainly from <c>docs/operators.md</c> and
/// <c>docs/randomness.md</c>. Every gene is a double here. Only the portable logarithm, power and sine are the
/// product's.
/// </summary>
internal sealed class ReferenceOperators
{
    private readonly RunSettings _settings;
    private readonly int _length;
    private readonly RealGenomes? _reals;
    private readonly bool _isPermutation;
    private readonly double _rate;
    private readonly double[] _thresholds;

    public ReferenceOperators(RunSettings settings)
    {
        (_settings, _length) = (settings, settings.Problem.Length);
        _reals = settings.Genomes as RealGenomes;
        _isPermutation = settings.Genomes is Permutations;
        _rate = settings.MutationRate ?? (_isPermutation ? 1 : 1.0 / _length);
        _thresholds =
        [
            .. Enumerable
                .Range(0, _length)
                .Select(count => Math.Round(Binomial.CDF(_rate, _length, count) * Math.Pow(2, 32))),
        ];
    }

    public bool IsBits => _reals is null && !_isPermutation;

    public int WordsInAGenome =>
        IsBits ? (_length + 63) / 64
        : _isPermutation ? (_length + 1) / 2
        : _length;

    public static string NameIn(string spec) => spec.Split(':')[0];

    public static double KeyIn(string spec, string key, double otherwise) =>
        spec.Split(':', ',').FirstOrDefault(part => part.StartsWith($"{key}=", StringComparison.Ordinal)) is { } found
            ? double.Parse(found[(key.Length + 1)..], CultureInfo.InvariantCulture)
            : otherwise;

    public static (int, int) TwoOf(int bound, uint first, uint second)
    {
        int one = ReferenceRandom.Below(first, bound);
        return (one, (one + 1 + ReferenceRandom.Below(second, bound - 1)) % bound);
    }

    public static int[] Shuffled(int count, Func<int, uint> word)
    {
        List<int> order = [];
        for (int last = 0; last < count; last++)
        {
            int other = ReferenceRandom.Below(word(last), last + 1);
            order.Add(last);
            (order[last], order[other]) = (order[other], order[last]);
        }

        return [.. order];
    }

    public double[] RandomGenome(Func<int, uint> word) =>
        _isPermutation ? [.. Shuffled(_length, word).Select(gene => (double)gene)]
        : IsBits ? [.. Genes().Select(bit => (double)((word(bit / 32) >> (bit % 32)) & 1))]
        :
        [
            .. Genes()
                .Select(gene =>
                    Clip(
                        gene,
                        _reals!.Lower[gene]
                            + (
                                ((word(2 * gene) + ((ulong)word((2 * gene) + 1) << 32)) >> 11)
                                / Math.Pow(2, 53)
                                * Range(gene)
                            )
                    )
                ),
        ];

    public ulong[] Pack(double[] genes)
    {
        ulong[] words = new ulong[WordsInAGenome];
        int bits =
            IsBits ? 1
            : _isPermutation ? 32
            : 64;
        foreach (int gene in Genes())
        {
            words[gene * bits / 64] |=
                (bits == 64 ? BitConverter.DoubleToUInt64Bits(genes[gene]) : (ulong)genes[gene]) << (gene * bits % 64);
        }

        return words;
    }

    public double[] Unpack(ReadOnlySpan<ulong> genome)
    {
        ulong[] words = genome.ToArray();
        return
        [
            .. Genes()
                .Select(gene =>
                    IsBits ? (words[gene / 64] >> (gene % 64)) & 1
                    : _isPermutation ? (uint)(words[gene / 2] >> (32 * (gene % 2)))
                    : BitConverter.UInt64BitsToDouble(words[gene])
                ),
        ];
    }

    public string Text(double[] genes) =>
        string.Join(IsBits ? "" : " ", genes.Select(gene => gene.ToString(CultureInfo.InvariantCulture)));

    public double[] Cross(double[] parent, double[] mate, Func<int, uint> word)
    {
        string spec = _settings.CrossoverSpec;
        switch (NameIn(spec))
        {
            case "uniform":
                return Mixed(gene => ((word(gene / 32) >> (gene % 32)) & 1) == 1);
            case "one-point":
                int cut = 1 + ReferenceRandom.Below(word(0), _length - 1);
                bool givesHead = word(1) >= 1u << 31;
                return Mixed(gene => (gene < cut) == givesHead);
            case "blend":
                double alpha = KeyIn(spec, "alpha", 0.5);
                return
                [
                    .. Genes()
                        .Select(gene =>
                            Clip(
                                gene,
                                parent[gene]
                                    + (
                                        (((1 + (2 * alpha)) * Fraction(word(gene))) - alpha)
                                        * (mate[gene] - parent[gene])
                                    )
                            )
                        ),
                ];
            case "sbx":
                return
                [
                    .. Genes()
                        .Select(gene => Clip(gene, Sbx(parent[gene], mate[gene], word(gene), KeyIn(spec, "eta", 15)))),
                ];
        }

        var (one, other) = TwoOf(_length - 1, word(0), word(1));
        var (from, to) = (1 + Math.Min(one, other), 1 + Math.Max(one, other));
        var (giver, rest) = word(1) % 2 == 1 ? (parent, mate) : (mate, parent);
        return NameIn(spec) switch
        {
            "two-point" => [.. rest[..from], .. giver[from..to], .. rest[to..]],
            "order" => Order(giver[from..to], rest, to),
            _ => Pmx(giver, rest, from, to),
        };

        double[] Mixed(Func<int, bool> isParents) =>
            [.. Genes().Select(gene => isParents(gene) ? parent[gene] : mate[gene])];
    }

    /// <returns>How many genes mutated, or how many moves were made.</returns>
    public int Mutate(double[] genes, Words words)
    {
        string spec = _settings.MutationSpec
            ?? (
                IsBits ? "flip"
                : _isPermutation ? "inversion"
                : "gaussian"
            );
        if (_isPermutation)
        {
            return words(3, 1) < _rate * Math.Pow(2, 32)
                ? Move(genes, spec, TwoOf(_length, words(3, 2), words(3, 3)))
                : 0;
        }

        uint countWord = words(3, 1);
        int count = _thresholds.TakeWhile(threshold => threshold <= countWord).Count();
        var chosen = new HashSet<int>();
        for (int i = 0; i < count; i++)
        {
            int range = _length - count + i + 1;
            int gene = ReferenceRandom.Below(words(3, 2 + i), range);
            gene = chosen.Contains(gene) ? range - 1 : gene;
            chosen.Add(gene);
            genes[gene] = IsBits
                ? 1 - genes[gene]
                : Clip(
                    gene,
                    genes[gene]
                        + (Step(spec, Fraction(words(14, 2 * i)), Fraction(words(14, (2 * i) + 1))) * Range(gene))
                );
        }

        return count;
    }

    private static double Fraction(uint word) => (word + 0.5) / Math.Pow(2, 32);

    private static double Step(string spec, double u, double v)
    {
        double power = 1 / (KeyIn(spec, "eta", 20) + 1);
        return NameIn(spec) == "gaussian"
                ? KeyIn(spec, "sigma", 0.1)
                    * (Math.Sqrt(-2 * PortableMath.Log(u)) * (1 - (2 * PortableMath.SinPiSquared(v))))
            : u < 0.5 ? PortableMath.Pow(2 * u, power) - 1
            : 1 - PortableMath.Pow(2 * (1 - u), power);
    }

    private static double Sbx(double x, double y, uint word, double eta)
    {
        double u = Fraction(word);
        double beta = PortableMath.Pow(u < 0.5 ? 2 * u : 1 / (2 * (1 - u)), 1 / (eta + 1));
        return ((x + y) / 2) + ((word % 2 == 1 ? 1 : -1) * beta * (x - y) / 2);
    }

    private static double[] Order(double[] middle, double[] rest, int to)
    {
        double[] missing = [.. rest[to..].Concat(rest[..to]).Except(middle)];
        return [.. missing[(rest.Length - to)..], .. middle, .. missing[..(rest.Length - to)]];
    }

    /// <summary>As Goldberg and Lingle have it: swaps bring each gene of the middle to its place.</summary>
    private static double[] Pmx(double[] giver, double[] rest, int from, int to)
    {
        double[] child = [.. rest];
        for (int place = from; place < to; place++)
        {
            int found = Array.IndexOf(child, giver[place]);
            (child[place], child[found]) = (child[found], child[place]);
        }

        return child;
    }

    private static int Move(double[] genes, string name, (int From, int To) places)
    {
        var (from, to) = places;
        var moved = genes.ToList();
        switch (name)
        {
            case "inversion":
                moved.Reverse(Math.Min(from, to), Math.Abs(from - to) + 1);
                break;
            case "swap":
                (moved[from], moved[to]) = (moved[to], moved[from]);
                break;
            default:
                moved.RemoveAt(from);
                moved.Insert(to, genes[from]);
                break;
        }

        moved.CopyTo(genes);
        return 1;
    }

    private IEnumerable<int> Genes() => Enumerable.Range(0, _length);

    private double Range(int gene) => _reals!.Upper[gene] - _reals.Lower[gene];

    private double Clip(int gene, double value) => Math.Clamp(value, _reals!.Lower[gene], _reals.Upper[gene]) + 0.0;
}
