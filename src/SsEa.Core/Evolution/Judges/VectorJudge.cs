using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Measures;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Evolution.Judges;

/// <summary>The judge for an <see cref="IVectorProblem"/>: a vector of offspring at a time, comparing levels.</summary>
internal sealed class VectorJudge(Rules rules, IVectorProblem problem)
    : Judge(rules, new WholeScale(problem.Optimum!.Value, rules.Optimum))
{
    public override bool LevelsAreInOrder => true;

    /// <summary>With levels in order, the clones that lose were never taken.</summary>
    public override void JudgeClones(Block block, Population population) { }

    [MethodImpl(Compile.Stage)]
    public override void JudgeBrood(Block block, Population population)
    {
        var brood = block.Brood;
        if (brood.Flips <= FewFlips)
        {
            problem.FindGains(brood);
        }
        else
        {
            for (int mutant = 0; mutant < brood.Count; mutant++)
            {
                int level = Scale.LevelOf(BuildAndScore(brood, mutant, population.Pool));
                brood.Gains[mutant] = level - block.ParentIndividuals[brood.PlaceOf(mutant)].Level;
            }
        }

        FindWinners(brood);
    }

    [MethodImpl(Compile.Stage)]
    private static void FindWinners(Brood brood)
    {
        var (gains, deficits, winners, orders) = (brood.Gains, brood.Deficits, brood.Winners, Sieve.Orders);
        nint won = 0;
        for (nint i = 0, count = brood.Count; i < count; i += Lanes.Count)
        {
            var wins = Vector.AndNot(Lanes.Within(i, count), Vector.GreaterThan(deficits.Load(i), gains.Load(i)));
            won = Sieve.AppendIndices(winners, won, wins, new Vector<int>((int)i), orders);
        }

        brood.WinnerCount = (int)won;
    }
}
