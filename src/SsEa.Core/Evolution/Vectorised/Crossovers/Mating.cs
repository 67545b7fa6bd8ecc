using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Operators.Crossovers;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Crossovers;

/// <summary>Decides which of a block's parents are crossed, and crosses them.</summary>
internal sealed class Mating(ICrossover crossover, ResolvedSettings run, Population population, int capacity)
{
    private readonly double _rate = run.Settings.CrossoverRate;
    private readonly Column<int> _unusedWords = Block.NewColumn<int>(population);

    public IBatchCrossover Crossover { get; } =
        (crossover, run.Genomes) switch
        {
            (OnePointCrossover, _) => new BatchSplices(run, capacity, hasTwoCuts: false),
            (TwoPointCrossover, _) => new BatchSplices(run, capacity, hasTwoCuts: true),
            (UniformCrossover, BitStrings) => new BatchMasks(run, capacity),
            (BlendCrossover blend, RealGenomes reals) => new BatchBlends(blend.Alpha, reals, run, capacity),
            _ => new ChildByChildCrossover(crossover, run, capacity),
        };

    /// <summary>Sets all bits at each place whose parent is crossed, and none at the others.</summary>
    [MethodImpl(Compile.Stage)]
    public void Decide(Block block, int generation, Column<int> isCrossed)
    {
        // At the rate 1, any word will do.
        if (_rate < 1)
        {
            run.Stream(Purpose.CrossoverChance, generation).Draw(block.Nodes, 0, block.Count, isCrossed, _unusedWords);
        }

        var parents = block.ParentIndividuals.As<int>();
        var mates = block.MateIndividuals.As<int>();
        var skipsEquals = new Vector<int>(crossover.KeepsEquals ? -1 : 0);
        for (nint i = 0, count = block.Count; i < count; i += Lanes.Count)
        {
            var areEqual = Vector.Equals(Lanes.LoadPairs(parents, i).Firsts, Lanes.LoadPairs(mates, i).Firsts);
            isCrossed.Store(i, Vector.AndNot(Variates.Happens(isCrossed.Load(i), _rate), areEqual & skipsEquals));
        }
    }

    /// <summary>
    /// For the observers: a child that is all its mate, and not its parent too, counts as a clone of the mate.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void CreditMates(Block block, Column<int> isCrossed)
    {
        var next = population.Next.From(block.First);
        foreach (int place in block.Changes.Slice(0, block.ListChanges(block.Residents, next)))
        {
            if (
                isCrossed[place] != 0
                && population.AreAlike(next[place], block.MateIndividuals[place])
                && !population.AreAlike(next[place], block.ParentIndividuals[place])
            )
            {
                block.Parents[place] = block.Mates[place];
                block.ParentIndividuals[place] = block.MateIndividuals[place];
            }
        }
    }
}
