using System.Runtime.CompilerServices;
using SsEa.Evolution.Observers;
using SsEa.Policies;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// One generation of the paper's Algorithm 1: select a neighbour, mutate a copy, and keep it if it is no worse.
/// </summary>
/// <remarks>
/// Node by node, that loop spends its time on mispredicted branches and on copying genomes that then lose. So it is
/// turned inside out: each stage is a short loop without unpredictable branches over a whole block of nodes.
/// </remarks>
internal sealed class VectorStep(
    ResolvedSettings settings,
    Population population,
    IParentPicker selection,
    MutantEvaluator evaluator,
    IAdoptionObserver[] observers
)
{
    private readonly MutantFlips _mutation = new(settings.Problem.Length, settings.MutationRate);

    private Recombiner Recombiner => field ??= new Recombiner(settings, population, _mutation, evaluator);

    /// <summary>Breeds some whole blocks of cells into <see cref="Population.Next"/>.</summary>
    [MethodImpl(Compile.Stage)]
    public void Breed(GenerationParameters parameters, int start, int end)
    {
        var stream = settings.Stream(Purpose.Breeding, parameters.Generation);
        var block = Block.OfThisThread;
        for (int first = start; first < end; first += Block.Capacity)
        {
            block.Draw(population.Nodes, first, stream);
            selection.Pick(block, parameters);
            population.Cells.Lookup(block.Parents, block.Count, block.ParentIndividuals);
            _mutation.CountFlips(block, parameters.Mutate);

            population.Open(block);
            if (settings.Crossover == CrossoverRule.None)
            {
                MutateAndReplace(block, stream);
            }
            else
            {
                Recombiner.Breed(block, parameters.Generation);
            }

            population.Close(block);
            if (observers.Length > 0)
            {
                block.ListChanges(population);
            }

            foreach (var observer in observers)
            {
                observer.Observe(block, parameters.Generation);
            }
        }
    }

    [MethodImpl(Compile.Stage)]
    private void MutateAndReplace(Block block, RandomStream stream)
    {
        block.Groups.Gather(block, population, evaluator);
        evaluator.RejectLosingClones(block, population);
        while (block.Groups.MoveNext())
        {
            for (int done = 0; done < block.Groups.Count; done += block.Batch.Count)
            {
                block.Batch.Take(block.Groups, done, population.Pool);
                _mutation.ChooseFlips(block.Batch, stream);
                block.Batch.ReadFlipped();
                evaluator.FindWinners(block, population);
                MutantAdoption.AdoptWinners(block, population);
            }
        }
    }
}
