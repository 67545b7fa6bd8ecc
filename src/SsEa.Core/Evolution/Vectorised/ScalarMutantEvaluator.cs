using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>The evaluator for any problem: one mutant at a time, comparing the fitnesses themselves.</summary>
internal sealed class ScalarMutantEvaluator(ResolvedSettings run, FitnessScale scale) : MutantEvaluator(run, scale)
{
    private readonly IIncrementalProblem? _incremental = run.Problem as IIncrementalProblem;
    private readonly bool _asksInBatches = run.Problem is IBatchProblem;
    private readonly int[] _flips = new int[FewFlips];
    private readonly double[] _fitness = new double[Block.Capacity];
    private ulong[] _genomes = [];

    [MethodImpl(Compile.Stage)]
    public override void RejectLosingClones(Block block, Population population)
    {
        var cells = population.Cells.From(block.First);
        var next = population.Next.From(block.First);
        foreach (int place in block.Changes.Slice(0, block.ListChanges(population)))
        {
            next[place] = Wins(Scale.ValueOf(next[place].Level), Scale.ValueOf(cells[place].Level))
                ? next[place]
                : cells[place];
        }
    }

    [MethodImpl(Compile.Stage)]
    public override void FindWinners(Block block, Population population)
    {
        var batch = block.Batch;
        if (_asksInBatches)
        {
            ScoreBatch(batch, population.Pool);
        }

        batch.WinnerCount = 0;
        for (int mutant = 0; mutant < batch.Count; mutant++)
        {
            int place = batch.PlaceOf(mutant),
                parentLevel = block.ParentIndividuals[place].Level;
            double fitness = _asksInBatches
                ? _fitness[mutant]
                : Score(batch, mutant, Scale.ValueOf(parentLevel), population.Pool);
            if (Wins(fitness, population.FitnessIn(block.First + place)))
            {
                batch.Gains[mutant] = Scale.LevelOf(fitness) - parentLevel;
                batch.Winners[batch.WinnerCount++] = mutant;
            }
        }
    }

    private void ScoreBatch(MutantBatch batch, GenomePool pool)
    {
        int words = batch.Count * pool.Words;
        if (_genomes.Length < words)
        {
            _genomes = new ulong[words];
        }

        for (int mutant = 0; mutant < batch.Count; mutant++)
        {
            Build(batch, mutant, pool, _genomes.AsSpan(mutant * pool.Words, pool.Words));
        }

        Evaluator.EvaluateAll(_genomes.AsSpan(0, words), _fitness.AsSpan(0, batch.Count));
    }

    [MethodImpl(Compile.Stage)]
    private double Score(MutantBatch batch, int mutant, double parentFitness, GenomePool pool)
    {
        if (_incremental is null || batch.Flips > FewFlips || double.IsInfinity(parentFitness))
        {
            return BuildAndScore(batch, mutant, pool);
        }

        for (int flip = 0; flip < batch.Flips; flip++)
        {
            _flips[flip] = batch.PositionOf(mutant, flip);
        }

        return Evaluator.EvaluateFlips(
            _incremental,
            pool[batch.ParentSlots[mutant]],
            parentFitness,
            _flips.AsSpan(0, batch.Flips)
        );
    }
}
