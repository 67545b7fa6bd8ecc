using System.Runtime.CompilerServices;
using SsEa.Evolution.Judges;
using SsEa.Evolution.Selections;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// One generation of the paper's Algorithm 1: select a neighbour, mutate a copy, and keep it if it is no worse.
/// </summary>
/// <remarks>
/// Node by node, that loop spends its time on mispredicted branches and on copying genomes that then lose. So it is
/// turned inside out: each stage is a short loop without unpredictable branches over a whole block of nodes.
/// </remarks>
internal sealed class Breeder(
    Rules rules,
    Population population,
    ISelection selection,
    Judge judge,
    IWitness[] witnesses
)
{
    private readonly Mutation _mutation = new(rules.Problem.Length, rules.MutationRate);

    private Recombiner Recombiner => field ??= new Recombiner(rules, population, _mutation, judge);

    /// <summary>Breeds some whole blocks of cells into <see cref="Population.Next"/>.</summary>
    [MethodImpl(Compile.Stage)]
    public void Breed(Steering steering, int start, int end)
    {
        var stream = rules.Stream(Purpose.Breeding, steering.Generation);
        var block = Block.OfThisThread;
        for (int first = start; first < end; first += Block.Capacity)
        {
            block.Draw(population.Nodes, first, stream);
            selection.Pick(block, steering);
            population.Cells.Lookup(block.Parents, block.Count, block.ParentIndividuals);
            _mutation.CountFlips(block, steering.Mutate);

            population.Open(block);
            if (rules.Crossover == CrossoverRule.None)
            {
                MutateAndReplace(block, stream);
            }
            else
            {
                Recombiner.Breed(block, steering.Generation);
            }

            population.Close(block);
            if (witnesses.Length > 0)
            {
                block.ListChanges(population);
            }

            foreach (var witness in witnesses)
            {
                witness.Watch(block, steering.Generation);
            }
        }
    }

    [MethodImpl(Compile.Stage)]
    private void MutateAndReplace(Block block, RandomStream stream)
    {
        block.Contenders.Gather(block, population, judge);
        judge.JudgeClones(block, population);
        while (block.Contenders.MoveNext())
        {
            for (int done = 0; done < block.Contenders.Count; done += block.Brood.Count)
            {
                block.Brood.Take(block.Contenders, done, population.Pool);
                _mutation.ChooseFlips(block.Brood, stream);
                block.Brood.ReadFlipped();
                judge.JudgeBrood(block, population);
                Replacement.AdoptWinners(block, population);
            }
        }
    }
}
