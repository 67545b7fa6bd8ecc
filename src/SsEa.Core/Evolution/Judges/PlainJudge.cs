using System.Runtime.CompilerServices;
using SsEa.Measures;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Evolution.Judges;

/// <summary>The judge for any problem: one offspring at a time, comparing the fitnesses themselves.</summary>
internal sealed class PlainJudge(Rules rules) : Judge(rules, new RealScale())
{
    private readonly IIncrementalProblem? _incremental = rules.Problem as IIncrementalProblem;
    private readonly bool _asksInBatches = rules.Problem is IBatchProblem;
    private readonly int[] _flips = new int[FewFlips];
    private readonly double[] _fitness = new double[Block.Capacity];
    private ulong[] _batch = [];

    public override bool LevelsAreInOrder => false;

    [MethodImpl(Compile.Stage)]
    public override void JudgeClones(Block block, Population population)
    {
        var (cells, next) = (population.Cells.From(block.First), population.Next.From(block.First));
        foreach (int place in block.Changes.Slice(0, block.ListChanges(population)))
        {
            next[place] = Wins(Scale.ValueOf(next[place].Level), Scale.ValueOf(cells[place].Level))
                ? next[place]
                : cells[place];
        }
    }

    [MethodImpl(Compile.Stage)]
    public override void JudgeBrood(Block block, Population population)
    {
        var brood = block.Brood;
        if (_asksInBatches)
        {
            ScoreBatch(brood, population.Pool);
        }

        brood.WinnerCount = 0;
        for (int mutant = 0; mutant < brood.Count; mutant++)
        {
            int place = brood.PlaceOf(mutant),
                parentLevel = block.ParentIndividuals[place].Level;
            double fitness = _asksInBatches
                ? _fitness[mutant]
                : Score(brood, mutant, Scale.ValueOf(parentLevel), population.Pool);
            if (Wins(fitness, population.FitnessIn(block.First + place)))
            {
                brood.Gains[mutant] = Scale.LevelOf(fitness) - parentLevel;
                brood.Winners[brood.WinnerCount++] = mutant;
            }
        }
    }

    private void ScoreBatch(Brood brood, GenomePool pool)
    {
        int words = brood.Count * pool.Words;
        _batch = _batch.Length < words ? new ulong[words] : _batch;
        for (int mutant = 0; mutant < brood.Count; mutant++)
        {
            Build(brood, mutant, pool, _batch.AsSpan(mutant * pool.Words, pool.Words));
        }

        ScoreAll(_batch.AsSpan(0, words), _fitness.AsSpan(0, brood.Count));
    }

    [MethodImpl(Compile.Stage)]
    private double Score(Brood brood, int mutant, double parentFitness, GenomePool pool)
    {
        if (_incremental is null || brood.Flips > FewFlips)
        {
            return BuildAndScore(brood, mutant, pool);
        }

        for (int flip = 0; flip < brood.Flips; flip++)
        {
            _flips[flip] = brood.PositionOf(mutant, flip);
        }

        return Checked(
            _incremental.EvaluateFlips(pool[brood.ParentSlots[mutant]], parentFitness, _flips.AsSpan(0, brood.Flips))
        );
    }
}
