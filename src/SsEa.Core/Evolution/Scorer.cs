using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>Asks a problem for the fitness of a brood, by building each offspring and evaluating it.</summary>
internal class Scorer(IProblem problem)
{
    private readonly ulong[] _offspring = new ulong[Genome.Words(problem.Length)];

    /// <summary>An upper bound, rounded up to single precision so that it drops no winner.</summary>
    public virtual float MaxGainPerFlip => float.PositiveInfinity;

    /// <summary>The fastest scorer for a problem. One that is a struct gets its own copy of the loop, inlined.</summary>
    public static Scorer For(IProblem problem) => problem is IIncrementalProblem
        ? (Scorer)Activator.CreateInstance(typeof(IncrementalScorer<>).MakeGenericType(problem.GetType()), problem)!
        : new Scorer(problem);

    public double Score(ReadOnlySpan<ulong> genome) => Checked(problem.Evaluate(genome));

    public virtual void Score(Block block, GenomePool pool)
    {
        var brood = block.Brood;
        for (int i = 0; i < brood.Count; i++)
        {
            int place = brood.Places[brood.First + i];
            if (brood.Flips == 0)
            {
                brood.Fitness[i] = block.ParentFitness[place];
                continue;
            }

            pool[block.ParentSlots[place]].CopyTo(_offspring);
            foreach (int position in brood.Positions.Slice(i * brood.Flips, brood.Flips))
            {
                Genome.Flip(_offspring, position);
            }

            brood.Fitness[i] = Score(_offspring);
        }
    }

    /// <summary>Refuses what cannot be compared or averaged. Adding zero makes -0 the same fitness as 0.</summary>
    [MethodImpl(Compile.Inline)]
    protected static double Checked(double fitness)
    {
        if (!double.IsFinite(fitness))
        {
            Refuse(fitness);
        }

        return fitness + 0.0;
    }

    [DoesNotReturn]
    private static void Refuse(double fitness) =>
        throw new ArithmeticException(Values.Invariant($"The problem gave the fitness {fitness}, but a fitness must be finite."));
}

/// <summary>Scores offspring with few flips from their parents, without building them.</summary>
internal sealed class IncrementalScorer<TProblem>(TProblem incremental) : Scorer(incremental)
    where TProblem : IIncrementalProblem
{
    /// <summary>Beyond this, scoring from the flips tends to cost more than a full evaluation.</summary>
    private const int MostFlips = 16;

    private readonly TProblem _problem = incremental;

    public override float MaxGainPerFlip => MathF.BitIncrement((float)(_problem.MaxGainPerFlip * 1.0001));

    public override void Score(Block block, GenomePool pool)
    {
        switch (block.Brood.Flips)
        {
            case 0 or > MostFlips:
                base.Score(block, pool);
                break;
            case 1:
                ScoreOneFlip(block, pool);
                break;
            default:
                ScoreSeveralFlips(block, pool);
                break;
        }
    }

    /// <summary>The commonest case by far. With the count a constant, the problem's own loop disappears.</summary>
    [MethodImpl(Compile.Stage)]
    private void ScoreOneFlip(Block block, GenomePool pool) => ScoreFlips(block, pool, 1);

    [MethodImpl(Compile.Stage)]
    private void ScoreSeveralFlips(Block block, GenomePool pool) => ScoreFlips(block, pool, block.Brood.Flips);

    [MethodImpl(Compile.Inline)]
    private void ScoreFlips(Block block, GenomePool pool, int flips)
    {
        var brood = block.Brood;
        var (places, positions, fitness) = (brood.Places, brood.Positions, brood.Fitness);
        var (parentSlots, parentFitness, bits, words, problem) = (block.ParentSlots, block.ParentFitness, pool.Bits, pool.Words, _problem);
        for (nint i = 0, first = brood.First, count = brood.Count; i < count; i++)
        {
            nint place = places[first + i];
            var parent = bits.Slice((nint)parentSlots[place] * words, words);
            fitness[i] = Checked(problem.EvaluateFlips(parent, parentFitness[place], positions.Slice(i * flips, flips)));
        }
    }
}
