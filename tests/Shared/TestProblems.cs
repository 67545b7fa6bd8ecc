using SsEa.Problems;

namespace SsEa.Testing;

/// <summary>A problem as a user might write one, with no fast path.</summary>
internal sealed class PlainProblem(int length, double? optimum, Func<ulong[], double> evaluate) : IProblem
{
    public int Length => length;

    public double? Optimum => optimum;

    /// <summary>Real-valued, partly negative, and with no known optimum.</summary>
    public static PlainProblem Sines(int length) =>
        new(length, null, genome =>
            Enumerable.Range(0, length).Sum(bit => Genome.Bit(genome, bit) * Math.Round(Math.Sin(bit + 1), 6))
        );

    public double Evaluate(ReadOnlySpan<ulong> genome) => evaluate(genome.ToArray());
}

/// <summary>
/// Minimised, and infeasible beyond some number of ones. It has a fast path, which must never see an infeasible parent.
/// </summary>
internal sealed class Cover(int length, int mostOnes) : IIncrementalProblem
{
    public int Length => length;

    public double? Optimum => null;

    public bool IsMinimized => true;

    public double Evaluate(ReadOnlySpan<ulong> genome) =>
        Genome.CountOnes(genome) > mostOnes ? double.PositiveInfinity : 3 - Genome.CountOnes(genome);

    public double EvaluateFlips(ReadOnlySpan<ulong> parent, double parentFitness, ReadOnlySpan<int> flips)
    {
        foreach (int flip in flips)
        {
            parentFitness += (2 * Genome.Bit(parent, flip)) - 1;
        }

        return 3 - parentFitness > mostOnes ? double.PositiveInfinity : parentFitness;
    }
}

/// <summary>Maximised: how many numbers are at their own place or the next. So it has optima that differ.</summary>
internal sealed class NearlySorted(int length) : IPermutationProblem
{
    public int Length => length;

    public double? Optimum => length;

    public double Evaluate(ReadOnlySpan<int> genome) =>
        genome.ToArray().Where((gene, place) => Math.Abs(gene - place) <= 1).Count();

    public bool TryWriteOptimum(Span<int> genome)
    {
        Enumerable.Range(0, length).ToArray().CopyTo(genome);
        return true;
    }
}

/// <summary>Maximised, with other bounds for each gene, and best at a corner, which clipping reaches exactly.</summary>
internal sealed class Slope(int length) : IRealProblem
{
    public int Length => length;

    public double? Optimum => length * (length - 1) / 2;

    public double Tolerance => 0.5;

    public (double Lower, double Upper) BoundsOf(int gene) => (-1, gene);

    public double Evaluate(ReadOnlySpan<double> genome) => genome.ToArray().Sum();

    public bool TryWriteOptimum(Span<double> genome)
    {
        Enumerable.Range(0, length).Select(gene => (double)gene).ToArray().CopyTo(genome);
        return true;
    }
}
