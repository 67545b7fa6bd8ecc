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

    /// <param name="highest">The highest fitness that there is.</param>
    /// <param name="optimum">The fitness from which a genome counts as optimal.</param>
    public WholeScale(double highest, double optimum) =>
        (Counts, LowestOptimalLevel, _fraction) = (
            new((int)highest + 1),
            (int)Math.Max(0, Math.Ceiling(optimum - (highest % 1))),
            highest % 1
        );

    public override int LevelOf(double fitness) => Checked((int)fitness);

    public override double ValueOf(int level) => Checked(level) + _fraction;

    /// <summary>Until there is an optimum to count, the search can end at the partition's highest level.</summary>
    [MethodImpl(Compile.Stage)]
    public override (double Best, int Optimal) Survey(Column<Individual> individuals, int[] cells, double optimum)
    {
        int highest = Counts.Span.LastIndexOfAnyExcept(0),
            enough = highest < LowestOptimalLevel ? highest : int.MaxValue;
        var (best, optimal, lowestOptimal) = (0, 0, LowestOptimalLevel);
        for (int i = 0; i < cells.Length && best < enough; i++)
        {
            int level = individuals[cells[i]].Level;
            best += (level - best) & ((best - level) >> 31);
            optimal += level >= lowestOptimal ? 1 : 0;
        }

        return (ValueOf(best), optimal);
    }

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
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)level, (uint)Counts.Length, nameof(level));
        return level;
    }
}
