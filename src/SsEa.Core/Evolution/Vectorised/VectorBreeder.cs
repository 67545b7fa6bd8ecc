using System.Runtime.CompilerServices;
using SsEa.Evolution.Vectorised.Crossovers;
using SsEa.Evolution.Vectorised.Mutations;
using SsEa.Evolution.Vectorised.Scoring;
using SsEa.Operators;
using SsEa.Operators.Mutations;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// The <see cref="Breeder"/>'s work after selection, for a whole block of updates that do not depend on each other.
/// </summary>
/// <remarks>
/// Node by node, the time goes to calls, to mispredicted branches, and to copying genomes that then lose. So the loop
/// is turned inside out: each stage is a short loop without unpredictable branches over many nodes.
/// </remarks>
internal sealed class VectorBreeder
{
    private readonly ResolvedSettings _run;
    private readonly Population _population;
    private readonly IBatchMutation _mutation;
    private readonly BatchReplacement _replacement;
    private readonly ChildBatch _children;
    private readonly IMutantEvaluator? _mutantEvaluator;
    private readonly Mating? _mating;
    private readonly Column<int> _isCrossed;
    private readonly Column<int> _parentLoses;
    private readonly bool _isWatched;
    private readonly GainBound _gainBound;

    public VectorBreeder(ResolvedSettings run, Population population, OperatorSet operators)
    {
        var evaluator = new Evaluator(run.Settings);
        _run = run;
        _population = population;
        _mutation = operators.Mutation switch
        {
            RealMutation steps => new BatchSteps(steps, run, population),
            PermutationMutation moves => new BatchMoves(moves, run.Genomes.Length, run.MutationRate),
            _ => new BatchFlips(run.Genomes.Length, run.MutationRate),
        };
        _replacement = new BatchReplacement(operators.Replacement, population);
        _children = new ChildBatch(population, evaluator, _mutation, _replacement);
        _mutantEvaluator = (run.Problem, operators.Mutation) switch
        {
            (IVectorProblem problem, FlipMutation) => new GainEvaluator(problem, population),
            (IIncrementalProblem problem, FlipMutation) => new FlipEvaluator(
                problem,
                evaluator,
                population,
                _replacement
            ),
            (IInversionProblem problem, PermutationMutation { Inverts: true }) => new InversionEvaluator(
                problem,
                run.Settings.Sign,
                population,
                _replacement
            ),
            _ => null,
        };
        _mating = run.Settings.Crosses ? new Mating(operators.Crossover, run, population, _children.Capacity) : null;
        _isCrossed = Block.NewColumn<int>(population);
        _parentLoses = Block.NewColumn<int>(population);
        _gainBound = GainBound.For(run.Problem);
        _isWatched = run.Settings.IsTraced || run.Settings.RecordArrivals;
    }

    /// <summary>Whether it needs the block's mates.</summary>
    public bool Crosses => _mating is not null;

    /// <summary>Any selection and crossover will do, but a mutation and a replacement need a vector form.</summary>
    public static bool Suits(OperatorSet operators) =>
        operators.Mutation is FlipMutation or RealMutation or PermutationMutation
        && BatchReplacement.Suits(operators.Replacement);

    /// <summary>Fills the block's cells of <see cref="Population.Next"/>.</summary>
    /// <param name="block">It has its nodes, draws, residents, parents and mates.</param>
    /// <param name="individuals">What its parents and mates are indices of.</param>
    /// <param name="parameters">Those of the generation.</param>
    [MethodImpl(Compile.Stage)]
    public void Breed(Block block, Column<Individual> individuals, GenerationParameters parameters)
    {
        int generation = parameters.Generation;
        individuals.Lookup(block.Parents, block.Count, block.ParentIndividuals);
        if (_mating is not null)
        {
            individuals.Lookup(block.Mates, block.Count, block.MateIndividuals);
            _mating.Decide(block, generation, _isCrossed);
        }

        CountMutations(block, parameters.Mutate);
        _replacement.FindLosingParents(block, _parentLoses);
        block.Groups.GatherCopies(block, _population, _isCrossed, _parentLoses, _replacement.Margin, _gainBound);
        BreedGroups(block, crossover: null, generation);

        if (_mating is not null)
        {
            block.Groups.GatherCrossed(block, _isCrossed);
            BreedGroups(block, _mating.Crossover, generation);
            if (_isWatched)
            {
                _mating.CreditMates(block, _isCrossed);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private void CountMutations(Block block, bool mutate)
    {
        if (mutate)
        {
            _mutation.Count(block);
        }
        else
        {
            block.FlipCounts.Span.Clear();
        }
    }

    [MethodImpl(Compile.Stage)]
    private void BreedGroups(Block block, IBatchCrossover? crossover, int generation)
    {
        var groups = block.Groups;
        var batch = block.Batch;
        var stream = _run.Stream(Purpose.Breeding, generation);
        while (groups.MoveNext())
        {
            var evaluator = crossover is null && groups.Flips <= IMutantEvaluator.FewFlips ? _mutantEvaluator : null;
            for (int done = 0; done < groups.Count; done += batch.Count)
            {
                batch.Take(groups, done, evaluator is null ? _children.Capacity : Block.Capacity, _population.Pool);
                _mutation.Choose(batch, stream);
                if (evaluator is null)
                {
                    _children.Breed(block, crossover, generation);
                }
                else
                {
                    evaluator.FindWinners(block);
                    evaluator.Install(block, MutantAdoption.BuildWinners(batch, _population, _mutation, generation));
                }
            }
        }
    }
}
