using System.Runtime.CompilerServices;
using SsEa.Evolution.Vectorised.Crossovers;
using SsEa.Evolution.Vectorised.Mutations;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// The way that always works: it builds a batch of children end to end, scores them together, and copies only the
/// winners into the pool.
/// </summary>
internal sealed class ChildBatch
{
    /// <summary>So many words of children stay in the fastest cache from stage to stage.</summary>
    private const int CachedWords = 2048;

    private readonly Population _population;
    private readonly Evaluator _evaluator;
    private readonly IBatchMutation _mutation;
    private readonly BatchReplacement _replacement;
    private readonly Column<ulong> _genomes;
    private readonly Column<double> _fitness;
    private readonly Column<int> _mateSlots;
    private readonly Column<int> _indices;
    private readonly Twins _twins;

    public ChildBatch(Population population, Evaluator evaluator, IBatchMutation mutation, BatchReplacement replacement)
    {
        _population = population;
        _evaluator = evaluator;
        _mutation = mutation;
        _replacement = replacement;
        Capacity = Math.Min(population.Size, CapacityFor(population.Pool.Words, evaluator.IsInAnotherProcess));
        _genomes = new(checked(Capacity * population.Pool.Words));
        _fitness = new(Capacity);
        _mateSlots = new(Capacity);
        _twins = new Twins(population, replacement, Capacity);
        _indices = new([.. Enumerable.Range(0, Capacity)]);
    }

    public int Capacity { get; }

    /// <summary>A scorer in another process is asked as seldom as can be.</summary>
    public static int CapacityFor(int words, bool hasScorer) =>
        hasScorer ? Block.Capacity : Math.Max(Lanes.Padding, (CachedWords / words) & -Lanes.Padding);

    /// <summary>Breeds the block's batch, whose positions are chosen.</summary>
    [MethodImpl(Compile.Stage)]
    public void Breed(Block block, IBatchCrossover? crossover, int generation)
    {
        var batch = block.Batch;
        var pool = _population.Pool;
        Prefetch(batch.ParentSlots, batch.Count, pool);
        if (crossover is null)
        {
            CopyParents(batch, pool);
        }
        else
        {
            FindMates(block);
            Prefetch(_mateSlots, batch.Count, pool);
            crossover.Cross(
                new Couples(batch.Count, batch.Nodes, batch.ParentSlots, _mateSlots, pool),
                _genomes,
                generation
            );
        }

        _mutation.Apply(batch, new Targets(batch.Count, _indices, _indices, _genomes, pool.Words), generation);
        int count = batch.Flips == 0 ? _twins.Settle(block, _genomes, _mateSlots) : batch.Count;
        _evaluator.EvaluateAll(_genomes.Slice(0, count * pool.Words), _fitness.Slice(0, count));
        _replacement.ListWinners(block, _fitness, count);

        var slots = _population.TakeSlots(batch.WinnerCount);
        StoreWinners(batch, pool, slots);
        _replacement.Install(block, _fitness, slots);
    }

    /// <summary>A loop that does nothing else has far more cache misses under way at once.</summary>
    [MethodImpl(Compile.Stage)]
    private static void Prefetch(Column<int> slots, nint count, GenomePool pool)
    {
        if (!pool.OutgrowsCache)
        {
            return;
        }

        for (nint i = 0; i < count; i++)
        {
            pool.Prefetch(slots[i]);
        }
    }

    [MethodImpl(Compile.Stage)]
    private void CopyParents(MutantBatch batch, GenomePool pool)
    {
        var slots = batch.ParentSlots;
        var bits = pool.Bits;
        var genomes = _genomes;
        for (nint i = 0, count = batch.Count, words = pool.Words; i < count; i++)
        {
            bits.From(slots[i] * words).CopyVectorsTo(genomes.From(i * words), words);
        }
    }

    [MethodImpl(Compile.Stage)]
    private void FindMates(Block block)
    {
        var keys = block.Batch.Keys;
        var mates = block.MateIndividuals;
        var slots = _mateSlots;
        for (nint i = 0, count = block.Batch.Count; i < count; i++)
        {
            slots[i] = mates[keys[i] & Block.PlaceMask].Slot;
        }
    }

    [MethodImpl(Compile.Stage)]
    private void StoreWinners(MutantBatch batch, GenomePool pool, Column<int> slots)
    {
        var winners = batch.Winners;
        var genomes = _genomes;
        for (nint i = 0, count = batch.WinnerCount, words = pool.Words; i < count; i++)
        {
            pool.Write(slots[i], genomes.From(winners[i] * words));
        }
    }
}
