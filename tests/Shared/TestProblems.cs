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
