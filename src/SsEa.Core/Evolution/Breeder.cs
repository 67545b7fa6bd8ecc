using System.Numerics;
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

    [MethodImpl(Compile.Stage)]
    public void Breed(Steering steering)
    {
        var stream = rules.Stream(Purpose.Breeding, steering.Generation);
        var block = Block.OfThisThread;
        for (int first = 0; first < population.Size; first += Block.Capacity)
        {
            block.Draw(population.Nodes, first, stream);
            selection.Pick(block, steering);
            ReadParents(block);
            _mutation.CountFlips(block, steering.Mutate);

            int adoptedBefore = population.AdoptionCount;
            population.OpenBlock(block);
            if (rules.Crossover == CrossoverRule.None)
            {
                MutateAndReplace(block, stream);
            }
            else
            {
                Recombiner.Breed(block, steering.Generation);
            }

            population.CloseBlock(block);
            foreach (var witness in witnesses)
            {
                witness.Watch(block, adoptedBefore, steering.Generation);
            }
        }

        population.Commit();
    }

    [MethodImpl(Compile.Stage)]
    private void MutateAndReplace(Block block, RandomStream stream)
    {
        block.Contenders.Gather(block, population, judge);
        judge.JudgeClones(block, population);
        Replacement.AdoptClones(block, population);
        while (block.Contenders.MoveNext())
        {
            for (int done = 0; done < block.Contenders.Count; done += block.Brood.Count)
            {
                block.Brood.Take(block.Contenders, done, population.Pool);
                _mutation.ChooseFlips(block.Brood, stream);
                judge.JudgeBrood(block, population);
                Replacement.AdoptWinners(block, population);
            }
        }
    }

    /// <summary>The reads are scattered but independent, so their cache misses overlap.</summary>
    [MethodImpl(Compile.Stage)]
    private void ReadParents(Block block)
    {
        var (parents, individuals, cells) = (block.Parents, block.ParentIndividuals, population.Cells);
        parents.Store(block.Count, Vector<int>.Zero);
        for (nint place = 0, count = block.Count; place < count; place += 4)
        {
            individuals[place] = cells[parents[place]];
            individuals[place + 1] = cells[parents[place + 1]];
            individuals[place + 2] = cells[parents[place + 2]];
            individuals[place + 3] = cells[parents[place + 3]];
        }
    }
}
