using SsEa.Measures;
using SsEa.Problems;

namespace SsEa.Evolution.Judges;

/// <summary>The judge for any problem: one offspring at a time, comparing the fitnesses themselves.</summary>
internal sealed class PlainJudge(IProblem problem) : Judge(problem, new RealScale())
{
    private readonly IIncrementalProblem? _incremental = problem as IIncrementalProblem;
    private readonly int[] _flips = new int[FewFlips];

    public override bool LevelsAreInOrder => false;

    public override void JudgeClones(Block block, Population population)
    {
        var contenders = block.Contenders;
        int kept = 0;
        foreach (int place in contenders.Clones.Slice(0, contenders.CloneCount))
        {
            contenders.Clones[kept] = place;
            kept +=
                Scale.ValueOf(block.ParentIndividuals[place].Level) >= population.FitnessIn(block.First + place)
                    ? 1
                    : 0;
        }

        contenders.CloneCount = kept;
    }

    public override void JudgeBrood(Block block, Population population)
    {
        var brood = block.Brood;
        brood.WinnerCount = 0;
        for (int mutant = 0; mutant < brood.Count; mutant++)
        {
            int place = brood.PlaceOf(mutant),
                parentLevel = block.ParentIndividuals[place].Level;
            double fitness = Score(brood, mutant, Scale.ValueOf(parentLevel), population.Pool);
            if (fitness >= population.FitnessIn(block.First + place))
            {
                brood.Gains[mutant] = Scale.LevelOf(fitness) - parentLevel;
                brood.Winners[brood.WinnerCount++] = mutant;
            }
        }
    }

    private double Score(Brood brood, int mutant, double parentFitness, GenomePool pool)
    {
        if (brood.Flips == 0)
        {
            return parentFitness;
        }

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
