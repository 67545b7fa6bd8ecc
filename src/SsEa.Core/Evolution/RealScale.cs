using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The scale for any fitness at all: each value gets a level when it first appears, and gives it up when it dies out.
/// These levels have no order.
/// </summary>
internal sealed class RealScale : FitnessScale
{
    private readonly Dictionary<double, int> _levels = [];
    private readonly Stack<int> _givenUp = [];

    // The levels of the last report, by ascending fitness, and those that were given out since. Only the latter need
    // sorting.
    private readonly List<int> _sorted = [];
    private readonly List<int> _merged = [];
    private readonly List<int> _added = [];
    private int _used;

    public RealScale()
    {
        Counts = new(64);
        Values = new double[64];
    }

    public override bool LevelsAreInOrder => false;

    [MethodImpl(Compile.Stage)]
    public override int LevelOf(double fitness)
    {
        ref int level = ref CollectionsMarshal.GetValueRefOrAddDefault(_levels, fitness, out bool isKnown);
        if (!isKnown)
        {
            level = _givenUp.Count > 0 ? _givenUp.Pop() : AddLevel();
            Values[level] = fitness;
            _added.Add(level);
        }

        return level;
    }

    [MethodImpl(Compile.Stage)]
    public override (double[] Values, int[] Counts) Report(ReadOnlySpan<Individual> ghosts)
    {
        bool[] isHeldByGhost = new bool[_used];
        foreach (var ghost in ghosts)
        {
            isHeldByGhost[ghost.Level] = true;
        }

        MergeAdded();
        int held = _used - Counts.Slice(0, _used).Count(0);
        double[] values = new double[held];
        int[] counts = new int[held];
        int listed = 0;
        _sorted.Clear();
        foreach (int level in CollectionsMarshal.AsSpan(_merged))
        {
            if (Counts[level] > 0)
            {
                values[listed] = Values[level];
                counts[listed++] = Counts[level];
            }

            if (Counts[level] > 0 || isHeldByGhost[level])
            {
                _sorted.Add(level);
            }
            else
            {
                _levels.Remove(Values[level]);
                _givenUp.Push(level);
            }
        }

        return (values, counts);
    }

    [MethodImpl(Compile.Stage)]
    private void MergeAdded()
    {
        var added = CollectionsMarshal.AsSpan(_added);
        long[] keys = new long[added.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = OrderOf(Values[added[i]]);
        }

        keys.AsSpan().Sort(added);
        _merged.Clear();
        int next = 0;
        foreach (int level in CollectionsMarshal.AsSpan(_sorted))
        {
            for (long key = OrderOf(Values[level]); next < keys.Length && keys[next] < key; next++)
            {
                _merged.Add(added[next]);
            }

            _merged.Add(level);
        }

        _merged.AddRange(added[next..]);
        _added.Clear();
    }

    /// <summary>
    /// Whole numbers sort faster. A double's bits order as it does, once those of a negative one are turned round.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static long OrderOf(double value) =>
        BitConverter.DoubleToInt64Bits(value) is var bits && bits < 0 ? bits ^ long.MaxValue : bits;

    private int AddLevel()
    {
        if (_used == Values.Length)
        {
            Counts = Counts.GrownTo(2 * _used);
            Values = [.. Values, .. new double[_used]];
        }

        return _used++;
    }
}
