using SsEa.Operators.Replacements;
using SsEa.Problems;
using SsEa.Settings;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// Scores mutants, where it can without building them, and decides which replace their nodes' genomes.
/// </summary>
internal abstract class MutantEvaluator(ResolvedSettings run, FitnessScale scale)
{
    /// <summary>Beyond this, scoring from the flips tends to cost more than a full evaluation.</summary>
    protected const int FewFlips = 16;

    private readonly ulong[] _mutant = new ulong[Genome.Words(run.Problem.Length)];

    /// <summary>
    /// By how many levels a child must beat its node: 1 if a tie loses, 0 if it wins, and far below any difference if
    /// every child wins.
    /// </summary>
    public int Margin { get; } =
        run.Settings.ReplacementSpec switch
        {
            var spec when spec == BetterReplacement.Kind.Name => 1,
            var spec when spec == NotWorseReplacement.Kind.Name => 0,
            _ => int.MinValue / 2,
        };

    protected FitnessScale Scale => scale;

    protected Evaluator Evaluator { get; } = new(run.Settings);

    public static MutantEvaluator For(ResolvedSettings run, FitnessScale scale) =>
        run.Problem is IVectorProblem vector
            ? new VectorMutantEvaluator(run, scale, vector)
            : new ScalarMutantEvaluator(run, scale);

    /// <summary>Takes back the block's clones that lose.</summary>
    public abstract void RejectLosingClones(Block block, Population population);

    /// <summary>Lists the batch's winners, and sets their gains.</summary>
    public abstract void FindWinners(Block block, Population population);

    protected static void Build(MutantBatch batch, int mutant, GenomePool pool, Span<ulong> genome)
    {
        pool[batch.ParentSlots[mutant]].CopyTo(genome);
        for (int flip = 0; flip < batch.Flips; flip++)
        {
            Genome.Flip(genome, batch.PositionOf(mutant, flip));
        }
    }

    protected bool Wins(double mutant, double own) => Margin > 0 ? mutant > own : Margin < 0 || mutant >= own;

    /// <summary>The way that always works: build the mutant, and evaluate it.</summary>
    protected double BuildAndScore(MutantBatch batch, int mutant, GenomePool pool)
    {
        Build(batch, mutant, pool, _mutant);
        return Evaluator.Evaluate(_mutant);
    }
}
