using SsEa.Problems;
using SsEa.Settings;
using SsEa.Specs;

namespace SsEa.Evolution.Vectorised;

/// <summary>Scores offspring and decides which replace their nodes' genomes.</summary>
internal abstract class MutantEvaluator(ResolvedSettings settings, FitnessScale scale)
{
    /// <summary>Beyond this, scoring from the flips tends to cost more than a full evaluation.</summary>
    protected const int FewFlips = 16;

    private readonly ulong[] _offspring = new ulong[Genome.Words(settings.Problem.Length)];
    private readonly IProblem _problem = settings.Problem;

    public FitnessScale Scale => scale;

    /// <summary>Whether a higher level is a higher fitness, and a flip gains at most one level.</summary>
    public abstract bool LevelsAreInOrder { get; }

    /// <summary>Whether a tie loses.</summary>
    public bool IsStrict { get; } = settings.Replacement == ReplacementRule.Better;

    public static MutantEvaluator For(ResolvedSettings settings) =>
        settings.Problem is IVectorProblem vector
            ? new VectorMutantEvaluator(settings, vector)
            : new ScalarMutantEvaluator(settings);

    public bool Wins(double offspring, double own) => IsStrict ? offspring > own : offspring >= own;

    /// <summary>Scores some genomes that lie end to end.</summary>
    public void ScoreAll(ReadOnlySpan<ulong> genomes, Span<double> fitness)
    {
        var batch = fitness.IsEmpty ? null : _problem as IBatchProblem;
        batch?.EvaluateAll(genomes, fitness);
        for (int i = 0, words = _offspring.Length; i < fitness.Length; i++)
        {
            fitness[i] = Checked(batch is null ? _problem.Evaluate(genomes.Slice(i * words, words)) : fitness[i]);
        }
    }

    /// <summary>Takes back the block's clones that lose.</summary>
    public abstract void RejectLosingClones(Block block, Population population);

    /// <summary>Lists the batch's winners, and sets their gains.</summary>
    public abstract void FindWinners(Block block, Population population);

    /// <summary>Refuses what cannot be compared or averaged. Adding zero makes -0 the same fitness as 0.</summary>
    protected static double Checked(double fitness) =>
        Math.Abs(fitness) <= Limits.Fitness
            ? fitness + 0.0
            : throw new ArithmeticException(
                Values.Invariant(
                    $"The problem gave the fitness {fitness}, but a fitness must be finite and within ±1e300."
                )
            );

    /// <summary>The way that always works: build the mutant, and evaluate it.</summary>
    protected double BuildAndScore(MutantBatch batch, int mutant, GenomePool pool)
    {
        Build(batch, mutant, pool, _offspring);
        return Checked(_problem.Evaluate(_offspring));
    }

    protected static void Build(MutantBatch batch, int mutant, GenomePool pool, Span<ulong> genome)
    {
        pool[batch.ParentSlots[mutant]].CopyTo(genome);
        for (int flip = 0; flip < batch.Flips; flip++)
        {
            Genome.Flip(genome, batch.PositionOf(mutant, flip));
        }
    }
}
