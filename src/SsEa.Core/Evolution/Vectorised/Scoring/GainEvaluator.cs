using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Scoring;

/// <summary>
/// The evaluator for an <see cref="IVectorProblem"/>: a vector of mutants at a time, comparing levels.
/// </summary>
internal sealed class GainEvaluator(IVectorProblem problem, Population population) : IMutantEvaluator
{
    [MethodImpl(Compile.Stage)]
    public void FindWinners(Block block)
    {
        block.Batch.ReadFlipped();
        problem.FindGains(block.Batch);
        CompareGains(block.Batch);
    }

    [MethodImpl(Compile.Stage)]
    public void Install(Block block, Column<int> slots)
    {
        var winners = block.Batch.Winners;
        var keys = block.Batch.Keys;
        var gains = block.Batch.Gains;
        var parents = block.ParentIndividuals;
        var next = population.Next.From(block.First);
        for (nint i = 0, count = block.Batch.WinnerCount; i < count; i++)
        {
            nint winner = winners[i];
            nint place = keys[winner] & Block.PlaceMask;
            next[place] = new Individual(slots[i], parents[place].Level + gains[winner]);
        }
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
