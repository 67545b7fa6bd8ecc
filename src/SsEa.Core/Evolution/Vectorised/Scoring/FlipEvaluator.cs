using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Scoring;

/// <summary>The evaluator for an <see cref="IIncrementalProblem"/>.</summary>
internal sealed class FlipEvaluator(
    IIncrementalProblem problem,
    Evaluator evaluator,
    Population population,
    BatchReplacement replacement
) : IMutantEvaluator
{
    private readonly Column<double> _fitness = Block.NewColumn<double>(population);
    private readonly ulong[] _mutant = new ulong[population.Pool.Words];

    [MethodImpl(Compile.Stage)]
    public void FindWinners(Block block)
    {
        var batch = block.Batch;

        // This finds the ones that each mutant gains, which the pool needs of the winners.
        batch.ReadFlipped();
        Span<int> flips = stackalloc int[batch.Flips];
        for (int mutant = 0; mutant < batch.Count; mutant++)
        {
            for (int flip = 0; flip < flips.Length; flip++)
            {
                flips[flip] = batch.PositionOf(mutant, flip);
            }

            var parent = population.Pool[batch.ParentSlots[mutant]];
            double parentFitness = population.Scale.ValueOf(block.ParentIndividuals[batch.PlaceOf(mutant)].Level);
            _fitness[mutant] = double.IsInfinity(parentFitness)
                ? BuildAndScore(parent, flips)
                : evaluator.EvaluateFlips(problem, parent, parentFitness, flips);
        }

        replacement.ListWinners(block, _fitness, batch.Count);
    }

    public void Install(Block block, Column<int> slots) => replacement.Install(block, _fitness, slots);

    /// <summary>An infeasible parent's fitness says nothing of its mutants'.</summary>
    private double BuildAndScore(ReadOnlySpan<ulong> parent, ReadOnlySpan<int> flips)
    {
        parent.CopyTo(_mutant);
        foreach (int flip in flips)
        {
            Genome.Flip(_mutant, flip);
        }

        return evaluator.Evaluate(_mutant);
    }
}
