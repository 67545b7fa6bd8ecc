using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Genomes;

/// <summary>A double in each word, within bounds of its own. None is ever NaN or −0.</summary>
internal sealed class RealGenomes : GenomeKind
{
    public const string DefaultTolerance = "1e-8";

    /// <param name="length">The genes.</param>
    /// <param name="lower">One bound for each gene, or one for all.</param>
    /// <param name="upper">Likewise.</param>
    /// <param name="tolerance">See <see cref="GenomeKind.Tolerance"/>.</param>
    public RealGenomes(int length, double[] lower, double[] upper, double tolerance)
        : base(length, length)
    {
        Values.Require("The genome length", length, 1, Limits.Genes);
        Values.Require("The tolerance", tolerance, 0, Limits.Fitness);
        Lower = ForEachGene(lower, "lower");
        Upper = ForEachGene(upper, "upper");
        Tolerance = tolerance;
        for (int gene = 0; gene < length; gene++)
        {
            if (!(-Limits.Bound <= Lower[gene] && Lower[gene] <= Upper[gene] && Upper[gene] <= Limits.Bound))
            {
                throw new InputException(
                    $"The bounds of gene {gene} are {RangeOf(gene)}. They must be in order, and within ±1e150."
                );
            }
        }
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public override string Noun => "reals";

    public override double Tolerance { get; }

    /// <summary>Any number of genomes lie within the tolerance of one optimum.</summary>
    public override bool HasDistinctOptima => false;

    public override int ListedOptima => 1;

    public static RealGenomes Of(IRealProblem problem)
    {
        Values.Require("The genome length", problem.Length, 1, Limits.Genes);
        var bounds = Enumerable.Range(0, problem.Length).Select(problem.BoundsOf).ToList();
        return new(
            problem.Length,
            [.. bounds.Select(each => each.Lower)],
            [.. bounds.Select(each => each.Upper)],
            problem.Tolerance
        );
    }

    [MethodImpl(Compile.Inline)]
    public static Span<double> Genes(Span<ulong> genome) => MemoryMarshal.Cast<ulong, double>(genome);

    [MethodImpl(Compile.Inline)]
    public static ReadOnlySpan<double> Genes(ReadOnlySpan<ulong> genome) => MemoryMarshal.Cast<ulong, double>(genome);

    /// <summary>Some bounds as a spec has them: one number if all are equal.</summary>
    public static string TextOfBounds(double[] bounds) =>
        string.Join(' ', (bounds.Distinct().Count() == 1 ? bounds[..1] : bounds).Select(bound => Values.Text(bound)));

    /// <summary>A tolerance as a spec has it: 1e-8 rather than 1E-08.</summary>
    public static string TextOfTolerance(double tolerance) =>
        Values.Text(tolerance).Replace("E-0", "e-", StringComparison.Ordinal).Replace('E', 'e');

    /// <summary>The nearest value that a gene may have. Adding zero turns −0 into 0.</summary>
    [MethodImpl(Compile.Inline)]
    public double Clip(int gene, double value) =>
        double.MinNative(double.MaxNative(value, Lower[gene]), Upper[gene]) + 0.0;

    /// <inheritdoc cref="Clip(int, double)"/>
    [MethodImpl(Compile.Inline)]
    public static Vector<double> Clip(Vector<double> values, Vector<double> lower, Vector<double> upper) =>
        Vector.MinNative(Vector.MaxNative(values, lower), upper) + Vector<double>.Zero;

    /// <summary>A gene's value after a step, which is a share of its range.</summary>
    [MethodImpl(Compile.Inline)]
    public double Move(int gene, double value, double step) => Clip(gene, value + (step * (Upper[gene] - Lower[gene])));

    public override void Shape(Span<ulong> genome)
    {
        for (int gene = 0; gene < Length; gene++)
        {
            double offset = Variates.FineFraction(genome[gene]) * (Upper[gene] - Lower[gene]);
            Genes(genome)[gene] = Clip(gene, Lower[gene] + offset);
        }
    }

    public override string Format(ReadOnlySpan<ulong> genome) =>
        string.Join(' ', Genes(genome).ToArray().Select(gene => gene.ToString(CultureInfo.InvariantCulture)));

    public override string? Parse(string text, Span<ulong> genome)
    {
        string[] genes = GenesIn(text);
        for (int gene = 0; gene < Math.Min(genes.Length, Length); gene++)
        {
            if (
                !double.TryParse(genes[gene], NumberStyles.Float, CultureInfo.InvariantCulture, out Genes(genome)[gene])
            )
            {
                return $"the genome must be numbers separated by spaces, but has {Spelling.Quote(genes[gene])}";
            }
        }

        return genes.Length == Length ? Admit(genome) : WrongLength(genes.Length, "number(s)");
    }

    public override string? Admit(Span<ulong> genome)
    {
        var genes = Genes(genome);
        for (int gene = 0; gene < Length; gene++)
        {
            if (!(genes[gene] >= Lower[gene] && genes[gene] <= Upper[gene]))
            {
                return $"gene {gene} is {Values.Text(genes[gene])}, which is out of its bounds, {RangeOf(gene)}";
            }

            genes[gene] += 0.0;
        }

        return null;
    }

    private string RangeOf(int gene) => Values.Invariant($"{Lower[gene]} to {Upper[gene]}");

    private double[] ForEachGene(double[] bounds, string which) =>
        bounds.Length == 1 || bounds.Length == Length
            ? [.. Enumerable.Range(0, Length).Select(gene => bounds[gene % bounds.Length] + 0.0)]
            : throw new InputException(
                $"There are {bounds.Length} {which} bounds for {Length} genes. Give one for all, or one for each."
            );
}
