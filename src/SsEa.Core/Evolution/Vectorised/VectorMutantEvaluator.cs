using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// The evaluator for an <see cref="IVectorProblem"/>: a vector of mutants at a time, comparing levels.
/// </summary>
internal sealed class VectorMutantEvaluator(ResolvedSettings run, FitnessScale scale, IVectorProblem problem)
    : MutantEvaluator(run, scale)
{
    /// <summary>With levels in order, the clones that lose were never taken.</summary>
    public override void RejectLosingClones(Block block, Population population) { }

    [MethodImpl(Compile.Stage)]
    public override void FindWinners(Block block, Population population)
    {
        var batch = block.Batch;
        if (batch.Flips <= FewFlips)
        {
            problem.FindGains(batch);
        }
        else
        {
            for (int mutant = 0; mutant < batch.Count; mutant++)
            {
                int level = Scale.LevelOf(BuildAndScore(batch, mutant, population.Pool));
                batch.Gains[mutant] = level - block.ParentIndividuals[batch.PlaceOf(mutant)].Level;
            }
        }

        CompareGains(batch);
    }

    [MethodImpl(Compile.Stage)]
    private static void CompareGains(MutantBatch batch)
    {
        var gains = batch.Gains;
        var deficits = batch.Deficits;
        var winners = batch.Winners;
        var orders = LaneFilter.Orders;
        nint won = 0;
        for (nint i = 0, count = batch.Count; i < count; i += Lanes.Count)
        {
            var wins = Vector.AndNot(Lanes.Within(i, count), Vector.GreaterThan(deficits.Load(i), gains.Load(i)));
            won = LaneFilter.AppendIndices(winners, won, wins, new Vector<int>((int)i), orders);
        }

        batch.WinnerCount = (int)won;
    }
}
