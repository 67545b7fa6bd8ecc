using System.Runtime.CompilerServices;
using SsEa.Operators.Mutations;
using SsEa.Operators.Replacements;
using SsEa.Operators.Selections;
using SsEa.Policies;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// The <see cref="PlainStep"/> for flip mutation without crossover, several times as fast and with the same bits.
/// </summary>
/// <remarks>
/// Node by node, that loop spends its time on mispredicted branches and on copying genomes that then lose. So it is
/// turned inside out: each stage is a short loop without unpredictable branches over a whole block of nodes.
/// </remarks>
/// <param name="run">The run, whose settings must suit it.</param>
/// <param name="population">The individuals.</param>
/// <param name="neighbourhood">For a selection that has no vector form.</param>
/// <param name="randomPicks">The vector form of <see cref="INeighbours.PickAtRandom"/>.</param>
internal sealed class VectorStep(
    ResolvedSettings run,
    Population population,
    Neighbourhood neighbourhood,
    IParentPicker randomPicks
) : IStep
{
    private readonly IParentPicker _selection = PickerFor(run, population, neighbourhood, randomPicks);
    private readonly MutantFlips _mutation = new(run.Problem.Length, run.MutationRate);
    private readonly MutantEvaluator _evaluator = MutantEvaluator.For(run, population.Scale);

    /// <summary>
    /// Whether it can do these settings. It compares whole specs, so an operator with any key that is not at its
    /// default gets the plain step.
    /// </summary>
    public static bool Suits(RunSettings settings) =>
        !settings.Crosses
        && settings.MutationInEffect == FlipMutation.Kind.Name
        && (
            RunSettings.RejectsWorse(settings.ReplacementSpec)
            || settings.ReplacementSpec == AlwaysReplacement.Kind.Name
        )
        && !settings.IsSequential;

    [MethodImpl(Compile.Stage)]
    public void Breed(Block block, GenerationParameters parameters)
    {
        var stream = run.Stream(Purpose.Breeding, parameters.Generation);
        block.Draw(population.Nodes, stream);
        _selection.Pick(block, parameters.Generation);
        population.Cells.Lookup(block.Parents, block.Count, block.ParentIndividuals);
        _mutation.CountFlips(block, parameters.Mutate);

        block.Groups.Gather(block, population, _evaluator);
        _evaluator.RejectLosingClones(block, population);
        while (block.Groups.MoveNext())
        {
            for (int done = 0; done < block.Groups.Count; done += block.Batch.Count)
            {
                block.Batch.Take(block.Groups, done, population.Pool);
                _mutation.ChooseFlips(block.Batch, stream);
                block.Batch.ReadFlipped();
                _evaluator.FindWinners(block, population);
                MutantAdoption.AdoptWinners(block, population);
            }
        }
    }

    private static IParentPicker PickerFor(
        ResolvedSettings run,
        Population population,
        Neighbourhood neighbourhood,
        IParentPicker randomPicks
    ) =>
        run.Settings.SelectionSpec switch
        {
            var spec when spec == UniformSelection.Kind.Name => randomPicks,
            var spec when spec == TournamentSelection.Kind.Name => new TournamentPicker(run, population, randomPicks),
            _ => new PlainPicker(run, population, neighbourhood),
        };
}
