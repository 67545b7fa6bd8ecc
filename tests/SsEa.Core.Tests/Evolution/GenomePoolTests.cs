using SsEa.Evolution;
using SsEa.Vectors;

namespace SsEa.Tests.Evolution;

public class GenomePoolTests
{
    private const int Cells = 1000;

    [Theory]
    [InlineData(2 * Cells, false)]
    [InlineData((2 * Cells) - 1, true)]
    public void A_pool_keeps_every_held_genome_and_grows_only_beyond_the_slots_that_it_was_given(int slots, bool grows)
    {
        var pool = new GenomePool(words: 2, Cells, slots, knowsOnes: true);
        var held = new Column<Individual>(2 * Cells);

        for (int count = 0; count < held.Length; count++)
        {
            if (pool.FreeCount == 0)
            {
                pool.Mark(held, count);
                pool.Sweep(needed: 1);
            }

            held[count] = new Individual(pool.Take(1)[0], 0);
            pool.Write(held[count].Slot, [(ulong)count, ~(ulong)count]);
        }

        Assert.Equal(grows, pool.Bits.Length > 2 * slots);
        Assert.All(Enumerable.Range(0, held.Length), i =>
            Assert.Equal([(ulong)i, ~(ulong)i], pool[held[i].Slot].ToArray())
        );
    }
}
