using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>Lists the offspring that won as adoptions.</summary>
internal static class Replacement
{
    /// <summary>A clone shares its parent's slot, so nothing is copied.</summary>
    [MethodImpl(Compile.Stage)]
    public static void AdoptClones(Block block, Population population)
    {
        var (clones, parents, traits) = (block.Contenders.Clones, block.ParentIndividuals, population.Pool.Traits);
        var (adoptions, firstCell) = (population.Adoptions.From(population.AdoptionCount), block.First);
        for (nint i = 0, count = block.Contenders.CloneCount; i < count; i++)
        {
            int place = clones[i];
            adoptions[i] = new Adoption(firstCell + place, parents[place]);
            traits[parents[place].Slot].Holders++;
        }

        population.AdoptionCount += block.Contenders.CloneCount;
    }

    /// <summary>Builds the brood's winners. These are the only genomes that a step ever writes.</summary>
    [MethodImpl(Compile.Stage)]
    public static void AdoptWinners(Block block, Population population)
    {
        var (brood, pool) = (block.Brood, population.Pool);
        pool.Reserve(brood.WinnerCount);
        pool.FreeCount -= brood.WinnerCount;
        var slots = pool.Free.From(pool.FreeCount);
        CopyParents(brood, pool, slots);
        for (int flip = 0; flip < brood.Flips; flip++)
        {
            ApplyFlip(brood, brood.Positions.From(flip * brood.Stride), pool, slots);
        }

        ListAdoptions(block, population, slots);
        population.NoteOptima(population.AdoptionCount - brood.WinnerCount);
    }

    /// <summary>
    /// For so few words, a plain loop beats a call to the library's copy. Its last turn overlaps the one before.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private static void CopyParents(Brood brood, GenomePool pool, Column<int> slots)
    {
        var (winners, parentSlots, bits, traits) = (brood.Winners, brood.ParentSlots, pool.Bits, pool.Traits);
        nint words = pool.Words,
            last = words - Vector<ulong>.Count;
        for (nint i = 0, count = brood.WinnerCount; i < count; i++)
        {
            nint parent = parentSlots[winners[i]],
                slot = slots[i];
            Column<ulong> from = bits.From(parent * words),
                to = bits.From(slot * words);
            traits[slot] = new Traits { Ones = traits[parent].Ones, Holders = 1 };
            if (last < 0)
            {
                for (nint word = 0; word < words; word++)
                {
                    to[word] = from[word];
                }

                continue;
            }

            for (nint word = 0; word < last; word += Vector<ulong>.Count)
            {
                to.Store(word, from.Load(word));
            }

            to.Store(last, from.Load(last));
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void ApplyFlip(Brood brood, Column<int> positions, GenomePool pool, Column<int> slots)
    {
        var (winners, bits, traits, words) = (brood.Winners, pool.Bits, pool.Traits, (nint)pool.Words);
        for (nint i = 0, count = brood.WinnerCount; i < count; i++)
        {
            nint position = positions[winners[i]],
                slot = slots[i];
            ulong word = bits[(slot * words) + (position >> 6)] ^= 1UL << (int)position;
            traits[slot].Ones += (2 * ((int)(word >> (int)position) & 1)) - 1;
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void ListAdoptions(Block block, Population population, Column<int> slots)
    {
        var (winners, keys, gains, parents) = (
            block.Brood.Winners,
            block.Brood.Keys,
            block.Brood.Gains,
            block.ParentIndividuals
        );
        var (adoptions, firstCell) = (population.Adoptions.From(population.AdoptionCount), block.First);
        for (nint i = 0, count = block.Brood.WinnerCount; i < count; i++)
        {
            nint winner = winners[i],
                place = keys[winner] & Block.PlaceMask;
            adoptions[i] = new Adoption(
                firstCell + (int)place,
                new Individual(slots[i], parents[place].Level + gains[winner])
            );
        }

        population.AdoptionCount += block.Brood.WinnerCount;
    }
}
