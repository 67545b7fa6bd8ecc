using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>Decides which offspring replace their nodes' individuals, and lists them as adoptions.</summary>
internal static class Replacement
{
    /// <summary>Adopts the current group of clones, which have already won. Nothing is copied.</summary>
    [MethodImpl(Compile.Stage)]
    public static void AdoptClones(Block block, Population population)
    {
        var (places, parentSlots, traits, adoptions) = (block.Contenders.Places, block.ParentSlots, population.Pool.Traits, population.Adoptions);
        nint listed = population.AdoptionCount, count = block.Contenders.Count;
        int first = block.First;
        for (nint i = 0; i < count; i++)
        {
            int place = places[i], slot = parentSlots[place];
            traits[slot].Holders++;
            adoptions[listed + i] = new Adoption(first + place, slot);
        }

        population.AdoptionCount += (int)count;
    }

    /// <summary>Lists the brood's winners. A tie wins. Each index is written, and kept only if it won: no branch.</summary>
    [MethodImpl(Compile.Stage)]
    public static void FindWinners(Block block, Population population)
    {
        var brood = block.Brood;
        var (places, scores, winners, fitness) = (brood.Places, brood.Fitness, brood.Winners, population.Fitness);
        nint won = 0, firstCell = block.First;
        for (nint i = 0, first = brood.First, count = brood.Count; i < count; i++)
        {
            winners[won] = (int)i;
            won += scores[i] >= fitness[firstCell + places[first + i]] ? 1 : 0;
        }

        brood.WinnerCount = (int)won;
    }

    /// <summary>Builds and adopts the winners. These are the only genomes that a step ever writes.</summary>
    [MethodImpl(Compile.Stage)]
    public static void AdoptWinners(Block block, Population population)
    {
        var (brood, pool) = (block.Brood, population.Pool);
        pool.Reserve(brood.WinnerCount);
        var (bits, words, flips) = (pool.Bits, (nint)pool.Words, brood.Flips);
        nint count = brood.WinnerCount;
        for (nint i = 0; i < count; i++)
        {
            nint winner = brood.Winners[i];
            int place = brood.Places[brood.First + winner], cell = block.First + place;
            int parent = block.ParentSlots[place], slot = pool.Free[pool.FreeCount - 1 - i], ones = pool.Traits[parent].Ones;
            GenomePool.Copy(bits, parent * words, slot * words, words);
            var genome = bits.Slice(slot * words, (int)words);
            foreach (int position in brood.Positions.Slice(winner * flips, flips))
            {
                ones += 1 - (2 * Genome.Bit(genome, position));
                Genome.Flip(genome, position);
            }

            population.Register(slot, population.Nodes[cell], brood.Fitness[winner], ones);
            population.Adoptions[population.AdoptionCount + i] = new Adoption(cell, slot);
        }

        pool.FreeCount -= (int)count;
        population.AdoptionCount += (int)count;
    }
}
