using System.Runtime.CompilerServices;
using SsEa.Operators;
using SsEa.Operators.Crossovers;
using SsEa.Operators.Mutations;
using SsEa.Operators.Replacements;
using SsEa.Operators.Selections;
using SsEa.Policies;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The paper's Algorithm 1, for any operators. This is the definition: any faster step must give the same bits.
/// </summary>
internal sealed class PlainStep(ResolvedSettings run, Population population, Neighbourhood neighbourhood) : IStep
{
    private readonly ISelection _selection = OperatorCatalogs.Selections.Parse(run.Settings.SelectionSpec);
    private readonly ICrossover _crossover = OperatorCatalogs.Crossovers.Parse(run.Settings.CrossoverSpec);
    private readonly IMutation _mutation = OperatorCatalogs.Mutations.Parse(run.Settings.MutationSpec);
    private readonly IReplacement _replacement = OperatorCatalogs.Replacements.Parse(run.Settings.ReplacementSpec);
    private readonly NodeDraws _random = new(population.Nodes, run.Stream);
    private readonly Children _children = new(population, new Evaluator(run.Problem));
    private readonly int _length = run.Problem.Length;
    private readonly double _rate = run.MutationRate;

    /// <summary>A block's children are scored together, so that a scorer in another process is asked once.</summary>
    [MethodImpl(Compile.Stage)]
    public void Breed(Block block, GenerationParameters parameters)
    {
        for (int place = 0, cell = block.First; place < block.Count; place++, cell++)
        {
            _random.MoveTo(parameters.Generation, cell);
            int parent = _selection.Select(neighbourhood.Of(parameters.Generation, cell), _random);
            var child = _children.CopyParent(block, place, parent);
            _crossover.Cross(child, population.GenomeIn(cell), _length, _random);
            block.FlipCounts[place] = parameters.Mutate ? _mutation.Mutate(child, _length, _rate, _random) : 0;
        }

        var fitness = _children.Evaluate(block);
        for (int place = 0, cell = block.First; place < block.Count; place++, cell++)
        {
            bool wins = _replacement.Accepts(fitness[place], population.FitnessIn(cell));
            population.Next[cell] = wins ? _children.Adopt(place) : population.Cells[cell];
        }
    }
}
