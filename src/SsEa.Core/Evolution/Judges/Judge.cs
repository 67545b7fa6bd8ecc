using SsEa.Measures;
using SsEa.Problems;
using SsEa.Specs;

namespace SsEa.Evolution.Judges;

/// <summary>Scores offspring and decides which are at least as fit as their nodes. A tie wins.</summary>
internal abstract class Judge(IProblem problem, FitnessScale scale)
{
    /// <summary>Beyond this, scoring from the flips tends to cost more than a full evaluation.</summary>
    protected const int FewFlips = 16;

    private readonly ulong[] _offspring = new ulong[Genome.Words(problem.Length)];

    public FitnessScale Scale => scale;

    /// <summary>Whether a higher level is a higher fitness, and a flip gains at most one level.</summary>
    public abstract bool LevelsAreInOrder { get; }

    public static Judge For(IProblem problem) =>
        problem is IVectorProblem vector ? new VectorJudge(vector) : new PlainJudge(problem);

    public double Score(ReadOnlySpan<ulong> genome) => Checked(problem.Evaluate(genome));

    /// <summary>Drops the block's clones that lose.</summary>
    public abstract void JudgeClones(Block block, Population population);

    /// <summary>Lists the brood's winners, and sets their gains.</summary>
    public abstract void JudgeBrood(Block block, Population population);

    /// <summary>Refuses what cannot be compared or averaged. Adding zero makes -0 the same fitness as 0.</summary>
    protected static double Checked(double fitness) =>
        double.IsFinite(fitness)
            ? fitness + 0.0
            : throw new ArithmeticException(
                Values.Invariant($"The problem gave the fitness {fitness}, but a fitness must be finite.")
            );

    /// <summary>The way that always works: build the mutant, and evaluate it.</summary>
    protected double BuildAndScore(Brood brood, int mutant, GenomePool pool)
    {
        pool[brood.ParentSlots[mutant]].CopyTo(_offspring);
        for (int flip = 0; flip < brood.Flips; flip++)
        {
            Genome.Flip(_offspring, brood.PositionOf(mutant, flip));
        }

        return Score(_offspring);
    }
}
