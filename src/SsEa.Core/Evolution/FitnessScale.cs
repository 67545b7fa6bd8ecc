using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// Stands a small whole number, a <em>level</em>, in for each fitness, and counts the nodes at each. The step moves
/// and counts levels only, and no fitness is ever rounded.
/// </summary>
internal abstract class FitnessScale
{
    /// <summary>The number of own nodes at each level.</summary>
    public Column<int> Counts { get; protected set; }

    /// <summary>Whether a higher level is a higher fitness, and a flip gains at most one level.</summary>
    public abstract bool LevelsAreInOrder { get; }

    /// <summary>No level below this one is optimal.</summary>
    public int LowestOptimalLevel { get; protected init; }

    /// <summary>The fitness of each level.</summary>
    public Column<double> Values { get; protected set; }

    /// <summary>It may replace <see cref="Counts"/> and <see cref="Values"/>, so read those afterwards.</summary>
    public abstract int LevelOf(double fitness);

    /// <summary>The same for the fitnesses at some indices.</summary>
    public abstract void LevelsOf(Column<double> fitness, Column<int> indices, nint count, Column<int> levels);

    [MethodImpl(Compile.Inline)]
    public double ValueOf(int level) => Values[level];

    /// <summary>Adds the first individuals of a column, at most a block of them, to the <see cref="Counts"/>.</summary>
    public virtual void Add(Column<Individual> individuals, int count) => AddOneByOne(individuals.Slice(0, count));

    /// <summary>The highest fitness in some cells, and how many of them reach the optimum.</summary>
    public virtual (double Best, int Optimal) FindBestAndOptimal(
        Column<Individual> individuals,
        int[] cells,
        double optimum
    )
    {
        var best = double.NegativeInfinity;
        int optimal = 0;
        foreach (int cell in cells)
        {
            double fitness = ValueOf(individuals[cell].Level);
            best = Math.Max(best, fitness);
            optimal = optimal + (fitness >= optimum ? 1 : 0);
        }

        return (best, optimal);
    }

    /// <summary>
    /// Each fitness that own nodes have, ascending, with their number. Only their levels and the ghosts' stay valid.
    /// </summary>
    public abstract (double[] Values, int[] Counts) Report(ReadOnlySpan<Individual> ghosts);

    [MethodImpl(Compile.Stage)]
    protected void AddOneByOne(ReadOnlySpan<Individual> individuals)
    {
        var counts = Counts;
        foreach (var individual in individuals)
        {
            counts[individual.Level]++;
        }
    }
}
