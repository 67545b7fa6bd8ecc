using System.Runtime.CompilerServices;
using SsEa.Evolution;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Measures;

/// <summary>
/// The scale of an <see cref="IVectorProblem"/>: a level is the whole part of the fitness. So levels compare and
/// subtract just as the fitnesses do.
/// </summary>
internal sealed class WholeScale : FitnessScale
{
    private readonly double _fraction;

    public WholeScale(double optimum) =>
        (Counts, LowestOptimalLevel, _fraction) = (new((int)optimum + 1), (int)optimum, optimum % 1);

    public override int LevelOf(double fitness) => Checked((int)fitness);

    public override double ValueOf(int level) => Checked(level) + _fraction;

    [MethodImpl(Compile.Stage)]
    public override (double[] Values, int[] Counts) Report(ReadOnlySpan<Individual> ghosts)
    {
        int distinct = Counts.Length - Counts.Span.Count(0);
        var (values, counts) = (new double[distinct], new int[distinct]);
        for (int level = Counts.Span.IndexOfAnyExcept(0), listed = 0; listed < distinct; level++)
        {
            (values[listed], counts[listed]) = (ValueOf(level), Counts[level]);
            listed += Counts[level] > 0 ? 1 : 0;
        }

        return (values, counts);
    }

    /// <summary>Levels index columns unchecked, and a fitness can come from a peer or a file.</summary>
    [MethodImpl(Compile.Inline)]
    private int Checked(int level)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)level, (uint)LowestOptimalLevel, nameof(level));
        return level;
    }
}
