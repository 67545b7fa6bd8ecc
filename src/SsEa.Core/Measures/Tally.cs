using System.Runtime.CompilerServices;
using SsEa.Evolution;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Measures;

/// <summary>
/// Counts a partition's own nodes by level and by their number of ones. It follows only what changes, which is about
/// a third of the nodes.
/// </summary>
internal sealed class Tally(IProblem problem, FitnessScale scale, GenomePool pool)
{
    private readonly bool _levelsAreOnes = problem is IVectorProblem { CountsOnes: true };
    private readonly Column<int> _ones = new((64 * pool.Words) + 1);

    public ReadOnlySpan<int> ByOnes => _levelsAreOnes ? scale.Counts.Span : _ones.Span;

    public int Nodes { get; private set; }

    /// <summary>Counts the ones of genomes that were just written.</summary>
    [MethodImpl(Compile.Stage)]
    public void Weigh(Column<int> slots, nint count)
    {
        var (bits, ones, words) = (pool.Bits, pool.Ones, pool.Words);
        for (nint i = 0, end = _levelsAreOnes ? 0 : count; i < end; i++)
        {
            ones[slots[i]] = Genome.CountOnes(bits.Slice((nint)slots[i] * words, words));
        }
    }

    public void Add(Individual individual)
    {
        Nodes++;
        scale.Counts[individual.Level]++;
        _ones[pool.Ones[individual.Slot]]++;
    }

    /// <summary>Moves the counts from a block's individuals to its next ones.</summary>
    public void Follow(Block block, Population population)
    {
        Column<Individual> before = population.Cells.From(block.First),
            after = population.Next.From(block.First);
        var (changes, count) = (block.Changes, block.ListChanges(population));
        if (_levelsAreOnes)
        {
            FollowLevels(changes, count, before, after);
        }
        else
        {
            FollowBoth(changes, count, before, after);
        }
    }

    [MethodImpl(Compile.Stage)]
    private void FollowLevels(Column<int> changes, nint count, Column<Individual> before, Column<Individual> after)
    {
        var levels = scale.Counts;
        for (nint i = 0; i < count; i++)
        {
            nint place = changes[i],
                from = before[place].Level,
                to = after[place].Level;
            levels[from]--;
            levels[to]++;
        }
    }

    [MethodImpl(Compile.Stage)]
    private void FollowBoth(Column<int> changes, nint count, Column<Individual> before, Column<Individual> after)
    {
        var (levels, ones, onesIn) = (scale.Counts, _ones, pool.Ones);
        for (nint i = 0; i < count; i++)
        {
            nint place = changes[i],
                from = before[place].Level,
                to = after[place].Level,
                fromOnes = onesIn[before[place].Slot],
                toOnes = onesIn[after[place].Slot];
            levels[from]--;
            levels[to]++;
            ones[fromOnes]--;
            ones[toOnes]++;
        }
    }
}
