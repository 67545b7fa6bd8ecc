using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Problems.Genomes;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Scoring;

/// <summary>The evaluator for an <see cref="IInversionProblem"/>.</summary>
/// <param name="problem">The problem.</param>
/// <param name="sign">−1 if it is minimised, and else 1.</param>
/// <param name="population">The individuals.</param>
/// <param name="replacement">Decides who wins.</param>
internal sealed class InversionEvaluator(
    IInversionProblem problem,
    double sign,
    Population population,
    BatchReplacement replacement
) : IMutantEvaluator
{
    private const int MutantsAhead = 16;

    private readonly Column<double> _fitness = Block.NewColumn<double>(population);

    [MethodImpl(Compile.Stage)]
    public void FindWinners(Block block)
    {
        var batch = block.Batch;
        var pool = population.Pool;
        int length = population.Genomes.Length;
        for (int mutant = 0; mutant < batch.Count; mutant++)
        {
            Prefetch(batch, Math.Min(mutant + MutantsAhead, batch.Count - 1), pool);
            int from = batch.PositionOf(mutant, 0);
            int to = batch.PositionOf(mutant, 1);
            int last = Lanes.Greater(from, to);
            double gain = problem.GainOfInversion(
                Permutations.Genes(pool[batch.ParentSlots[mutant]], length),
                from + to - last,
                last
            );
            _fitness[mutant] =
                population.Scale.ValueOf(block.ParentIndividuals[batch.PlaceOf(mutant)].Level) + (sign * gain);
        }

        replacement.ListWinners(block, _fitness, batch.Count);
    }

    public void Install(Block block, Column<int> slots) => replacement.Install(block, _fitness, slots);

    [MethodImpl(Compile.Inline)]
    private static void Prefetch(MutantBatch batch, int mutant, GenomePool pool)
    {
        var genes = pool.From(batch.ParentSlots[mutant]).As<int>();
        genes.Prefetch(batch.PositionOf(mutant, 0));
        genes.Prefetch(batch.PositionOf(mutant, 1));
    }
}
