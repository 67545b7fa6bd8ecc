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
        bool[] isHeldByGhost = new bool[_used];
        foreach (var ghost in ghosts)
        {
            isHeldByGhost[ghost.Level] = true;
        }

        int held = _used - Counts.Slice(0, _used).Count(0);
        double[] values = GC.AllocateUninitializedArray<double>(held);
        int[] counts = GC.AllocateUninitializedArray<int>(held);
        int listed = 0;
        int kept = 0;
        var levels = _order.Sort(Values);
        _buckets.Span.Fill(Empty);
        foreach (int level in levels)
        {
            if (Counts[level] > 0)
            {
                values[listed] = Values[level];
                counts[listed++] = Counts[level];
            }
            else if (!isHeldByGhost[level])
            {
                _givenUp.Push(level);
                continue;
            }

            levels[kept++] = level;
            BucketOf(Values[level]) = level;
        }

        _order.KeepFirst(kept);
        return (values, counts);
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
