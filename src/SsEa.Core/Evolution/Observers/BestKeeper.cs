using System.Runtime.CompilerServices;
using SsEa.Measures;
using SsEa.Vectors;

namespace SsEa.Evolution.Observers;

/// <summary>Finds a partition's best genome whenever it is better than any that the partition has reported.</summary>
internal sealed class BestKeeper(Population population, int frontier)
{
    /// <summary>The last genome that it reported, with its fitness.</summary>
    public (ulong[] Genome, double Fitness)? Last { get; private set; }

    /// <param name="highest">The highest fitness that own nodes have now.</param>
    public Discovery? Report(double highest)
    {
        if (highest <= (Last?.Fitness ?? double.NegativeInfinity))
        {
            return null;
        }

        int level = population.Scale.LevelOf(highest);

        // The frontier and the rest each ascend, so the lowest node is the first of one of them.
        int[] firsts = [FirstAt(level, 0, frontier), FirstAt(level, frontier, population.Size)];
        int cell = firsts.Where(first => first >= 0).MinBy(first => population.Nodes[first]);
        Last = (population.GenomeIn(cell).ToArray(), highest);
        return new Discovery(population.Nodes[cell], Last.Value.Genome);
    }

    [MethodImpl(Compile.Stage)]
    private int FirstAt(int level, int start, int end)
    {
        var cells = population.Cells;
        for (int cell = start; cell < end; cell++)
        {
            if (cells[cell].Level == level)
            {
                return cell;
            }
        }

        return -1;
    }
}
