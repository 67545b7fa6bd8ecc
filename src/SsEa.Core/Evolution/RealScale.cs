using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The scale for any fitness at all: each value gets a level when it first appears, and gives it up when it dies out.
/// These levels have no order.
/// </summary>
internal sealed class RealScale : FitnessScale
{
    private const int FirstLevels = 64;
    private const int BucketsForALevel = 4;
    private const int Empty = -1;

    private readonly Stack<int> _givenUp = [];
    private readonly LevelOrder _order = new();
    private int _used;
    private int _heldAtLastSweep;

    // A hash table of the levels in use. A level whose bucket is taken is in the next empty one. Every winner is looked
    // up here, and a dictionary took longer than all the rest of its update.
    private Column<int> _buckets;
    private int _hashShift;

    public RealScale() => Reserve(FirstLevels);

    public override bool LevelsAreInOrder => false;

    [MethodImpl(Compile.Inline)]
    public override int LevelOf(double fitness)
    {
        int level = BucketOf(fitness);
        return level == Empty ? AddLevel(fitness) : level;
    }

    [MethodImpl(Compile.Stage)]
    public override void LevelsOf(Column<double> fitness, Column<int> indices, nint count, Column<int> levels)
    {
        for (nint i = 0; i < count; i++)
        {
            levels[i] = LevelOf(fitness[indices[i]]);
        }
    }

    [MethodImpl(Compile.Stage)]
    public override (double[] Values, int[] Counts) Report(ReadOnlySpan<Individual> ghosts)
    {
        var levels = _order.Sort(Values);
        int held = _used - Counts.Slice(0, _used).Count(0);
        double[] values = GC.AllocateUninitializedArray<double>(held);
        int[] counts = GC.AllocateUninitializedArray<int>(held);
        var valueOf = Values;
        var countOf = Counts;
        for (int i = 0, listed = 0; listed < held; i++)
        {
            int count = countOf[levels[i]];
            values[listed] = valueOf[levels[i]];
            counts[listed] = count;
            listed += count > 0 ? 1 : 0;
        }

        // Giving levels up means filling the hash table again, so it waits until enough of them have died out.
        if (2L * levels.Length > (3L * _heldAtLastSweep) + FirstLevels || levels.Length > (2L * held) + ghosts.Length)
        {
            GiveUpUnheld(levels, ghosts);
        }

        return (values, counts);
    }

    [MethodImpl(Compile.Stage)]
    private void GiveUpUnheld(Span<int> levels, ReadOnlySpan<Individual> ghosts)
    {
        bool[] isHeldByGhost = new bool[_used];
        foreach (var ghost in ghosts)
        {
            isHeldByGhost[ghost.Level] = true;
        }

        int kept = 0;
        _buckets.Span.Fill(Empty);
        foreach (int level in levels)
        {
            if (Counts[level] > 0 || isHeldByGhost[level])
            {
                levels[kept++] = level;
                BucketOf(Values[level]) = level;
            }
            else
            {
                _givenUp.Push(level);
            }
        }

        _order.KeepFirst(kept);
        _heldAtLastSweep = kept;
    }

    /// <summary>The bucket that has a fitness's level, or else the empty one where it belongs.</summary>
    [MethodImpl(Compile.Inline)]
    private ref int BucketOf(double fitness)
    {
        // Fibonacci hashing. A whole number has all its bits in the upper half, so the halves are mixed first.
        ulong bits = BitConverter.DoubleToUInt64Bits(fitness);
        nint bucket = (nint)(((bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15) >> _hashShift);
        while (_buckets[bucket] != Empty && Values[_buckets[bucket]] != fitness)
        {
            bucket = (bucket + 1) & (_buckets.Length - 1);
        }

        return ref _buckets[bucket];
    }

    [MethodImpl(Compile.Stage)]
    private int AddLevel(double fitness)
    {
        if (!_givenUp.TryPop(out int level))
        {
            if (_used == Values.Length)
            {
                Reserve(2 * _used);
            }

            level = _used++;
        }

        Values[level] = fitness;
        _order.Add(level);
        return BucketOf(fitness) = level;
    }

    /// <summary>Makes room for more levels when all are in use.</summary>
    private void Reserve(int levels)
    {
        Counts = Counts.GrownTo(levels);
        Values = Values.GrownTo(levels);
        _buckets = new(checked(BucketsForALevel * levels));
        _buckets.Span.Fill(Empty);
        _hashShift = 64 - BitOperations.Log2((uint)_buckets.Length);
        for (int level = 0; level < _used; level++)
        {
            BucketOf(Values[level]) = level;
        }
    }
}
