using System.Runtime.CompilerServices;
using SsEa.Problems;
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
    private const int MutantsAtOnce = 64;

    private readonly Column<double> _fitness = Block.NewColumn<double>(population);

    [MethodImpl(Compile.Stage)]
    public void FindWinners(Block block)
    {
        var batch = block.Batch;
        for (int first = 0; first < batch.Count; first += MutantsAtOnce)
        {
            int end = Math.Min(first + MutantsAtOnce, batch.Count);
            Prefetch(batch, first, end);
            Score(block, first, end);
        }

        replacement.ListWinners(block, _fitness, batch.Count);
    }

    public void Install(Block block, Column<int> slots) => replacement.Install(block, _fitness, slots);

    /// <summary>Of a parent, only the genes about the two positions are read.</summary>
    [MethodImpl(Compile.Stage)]
    private void Prefetch(MutantBatch batch, nint first, nint end)
    {
        var genes = population.Pool.Bits.As<int>();
        var slots = batch.ParentSlots;
        var froms = batch.Positions;
        var tos = batch.Positions.From(batch.Stride);
        for (nint mutant = first, size = batch.HalfWords; mutant < end; mutant++)
        {
            genes.Prefetch((slots[mutant] * size) + froms[mutant]);
            genes.Prefetch((slots[mutant] * size) + tos[mutant]);
        }
    }

    [MethodImpl(Compile.Stage)]
    private void Score(Block block, int first, int end)
    {
        var batch = block.Batch;
        var values = population.Scale.Values;
        int length = population.Genomes.Length;
        for (int mutant = first; mutant < end; mutant++)
        {
            int from = batch.PositionOf(mutant, 0);
            int to = batch.PositionOf(mutant, 1);
            int last = Lanes.Greater(from, to);
            var parent = block.ParentIndividuals[batch.PlaceOf(mutant)];
            double gain = problem.GainOfInversion(
                batch.Bits.Slice((nint)parent.Slot * batch.HalfWords, length),
                from + to - last,
                last
            );
            _fitness[mutant] = values[parent.Level] + (sign * gain);
        }
    }
}
