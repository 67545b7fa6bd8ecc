using System.Runtime.CompilerServices;
using SsEa.Operators.Replacements;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>The vector form of the built-in replacements. No branch here depends on a fitness.</summary>
internal sealed class BatchReplacement(IReplacement replacement, Population population)
{
    // How many of "at least as fit" and "fitter" must be true of a child.
    private readonly int _testsToPass = replacement switch
    {
        BetterReplacement => 2,
        NotWorseReplacement => 1,
        _ => 0,
    };

    private readonly Column<int> _levels = Block.NewColumn<int>(population);

    /// <summary>
    /// By how many levels a child must beat its node: 1 if a tie loses, 0 if it wins, and far below any difference if
    /// every child wins.
    /// </summary>
    public int Margin => _testsToPass > 0 ? _testsToPass - 1 : int.MinValue / 2;

    public static bool Suits(IReplacement replacement) =>
        replacement is BetterReplacement or NotWorseReplacement or AlwaysReplacement;

    /// <summary>1 if a child wins, and else 0.</summary>
    [MethodImpl(Compile.Inline)]
    public int Wins(double child, double resident) =>
        (child >= resident ? 1 : 0) + (child > resident ? 1 : 0) >= _testsToPass ? 1 : 0;

    /// <summary>Takes back the block's clones that lose. With levels in order, those were never taken.</summary>
    [MethodImpl(Compile.Stage)]
    public void RejectLosingClones(Block block)
    {
        if (population.Scale.LevelsAreInOrder)
        {
            return;
        }

        var residents = block.Residents;
        var next = population.Next.From(block.First);
        var values = population.Scale.Values;
        var changes = block.Changes;
        for (nint i = 0, count = block.ListChanges(residents, next); i < count; i++)
        {
            nint place = changes[i];
            int wins = Wins(values[next[place].Level], values[residents[place].Level]);
            next[place] = Individual.Choose(wins, next[place], residents[place]);
        }
    }

    /// <summary>Lists the winners among the batch's first children.</summary>
    [MethodImpl(Compile.Stage)]
    public void ListWinners(Block block, Column<double> fitness, nint count)
    {
        var residents = block.Residents;
        var keys = block.Batch.Keys;
        var winners = block.Batch.Winners;
        var values = population.Scale.Values;
        nint won = 0;
        for (nint child = 0; child < count; child++)
        {
            winners[won] = (int)child;
            won += Wins(fitness[child], values[residents[keys[child] & Block.PlaceMask].Level]);
        }

        block.Batch.WinnerCount = (int)won;
    }

    /// <summary>Puts the winners, whose genomes are in some slots, into their next cells.</summary>
    [MethodImpl(Compile.Stage)]
    public void Install(Block block, Column<double> fitness, Column<int> slots)
    {
        var keys = block.Batch.Keys;
        var winners = block.Batch.Winners;
        var next = population.Next.From(block.First);
        var levels = _levels;
        nint count = block.Batch.WinnerCount;
        population.Scale.LevelsOf(fitness, winners, count, levels);
        for (nint i = 0; i < count; i++)
        {
            next[keys[winners[i]] & Block.PlaceMask] = new Individual(slots[i], levels[i]);
        }
    }
}
