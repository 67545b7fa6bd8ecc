using System.Runtime.CompilerServices;
using SsEa.Evolution.Selections;
using SsEa.Measures;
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
internal sealed class Breeder(Rules rules, Population population, ISelection selection, Scorer scorer, ArrivalLog? arrivals)
{
    private readonly Mutation _mutation = new(rules.Problem.Length, rules.MutationRate);
    private readonly float _maxGainPerFlip = scorer.MaxGainPerFlip;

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
            block.Contenders.Gather(block, population, _maxGainPerFlip);

            int adoptedBefore = population.AdoptionCount;
            while (block.Contenders.MoveNext())
            {
                Compete(block, stream);
            }

            arrivals?.Watch(block, adoptedBefore, steering.Generation);
        }

        population.Commit();
    }

    /// <summary>Lets the current group of contenders, which all have the same number of flips, challenge their nodes.</summary>
    [MethodImpl(Compile.Stage)]
    private void Compete(Block block, RandomStream stream)
    {
        if (block.Contenders.Flips == Contenders.SharedClone)
        {
            Replacement.AdoptClones(block, population);
            return;
        }

        for (int done = 0; done < block.Contenders.Count; done += block.Brood.Count)
        {
            block.Brood.Take(block.Contenders, done);
            _mutation.ChooseFlips(block, population.Nodes, stream);
            scorer.Score(block, population.Pool);
            Replacement.FindWinners(block, population);
            Replacement.AdoptWinners(block, population);
        }
    }

    /// <summary>The reads are scattered but independent, so their cache misses overlap.</summary>
    [MethodImpl(Compile.Stage)]
    private void ReadParents(Block block)
    {
        var (parents, parentSlots, parentFitness) = (block.Parents, block.ParentSlots, block.ParentFitness);
        var (slots, fitness) = (population.Slots, population.Fitness);
        for (nint place = 0, count = block.Count; place < count; place++)
        {
            nint parent = parents[place];
            parentSlots[place] = slots[parent];
            parentFitness[place] = fitness[parent];
        }
    }
}
