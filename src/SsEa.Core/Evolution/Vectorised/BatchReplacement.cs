using System.Numerics;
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

    private readonly Column<int> _places = Block.NewColumn<int>(population);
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

    /// <summary>
    /// Sets 1 at each place whose parent would lose as a clone, and 0 at the others. Levels that are in order say that
    /// themselves, and leave the column as it is.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void FindLosingParents(Block block, Column<int> loses)
    {
        if (population.Scale.LevelsAreInOrder)
        {
            return;
        }

        var parents = new FitnessReader(block.ParentIndividuals, population.Scale);
        var residents = new FitnessReader(block.Residents, population.Scale);
        var testsToPass = new Vector<long>(_testsToPass);
        for (nint place = 0, count = block.Count; place < count; place += FitnessReader.Width)
        {
            var wins = Wins(parents.From(place), residents.From(place), testsToPass);
            loses.Store(place, Vector.Narrow(wins, wins) + Vector<int>.One);
        }
    }

    /// <summary>Lists the winners among the batch's first children.</summary>
    [MethodImpl(Compile.Stage)]
    public void ListWinners(Block block, Column<double> fitness, nint count)
    {
        var keys = block.Batch.Keys;
        var places = _places;
        for (nint i = 0; i < count; i += Lanes.Count)
        {
            places.Store(i, keys.Load(i) & new Vector<int>(Block.PlaceMask) & Lanes.Within(i, count));
        }

        var residents = new FitnessReader(block.Residents, population.Scale);
        var testsToPass = new Vector<long>(_testsToPass);
        var winners = block.Batch.Winners;
        var orders = LaneFilter.Orders;
        nint won = 0;
        for (nint i = 0; i < count; i += Lanes.Count)
        {
            nint half = i + FitnessReader.Width;
            var wins = Vector.Narrow(
                Wins(fitness.Load(i), residents.At(places, i), testsToPass),
                Wins(fitness.Load(half), residents.At(places, half), testsToPass)
            );
            won = LaneFilter.AppendIndices(
                winners,
                won,
                wins & Lanes.Within(i, count),
                new Vector<int>((int)i),
                orders
            );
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

    /// <summary>Selects the lanes whose children win. A true comparison is −1.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector<long> Wins(Vector<double> children, Vector<double> residents, Vector<long> testsToPass) =>
        Vector.GreaterThan(
            Vector<long>.One,
            testsToPass + Vector.GreaterThanOrEqual(children, residents) + Vector.GreaterThan(children, residents)
        );
}
