using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Measures;

/// <summary>
/// How many nodes have each fitness. A fitness can be any real number, so it is looked up once, when its genome is
/// written, and given a small <em>level</em>. From then on, counting is an array access.
/// </summary>
internal sealed class FitnessTally
{
    // Level 0 is never used. Its value is NaN, so an empty entry of the hash table matches no fitness.
    private readonly Stack<int> _unused = [];
    private readonly List<int> _used = [];
    private Column<int> _table;
    private int _shift;

    public FitnessTally() => Grow(64);

    /// <summary>The fitness of each level.</summary>
    public Column<double> Values { get; private set; }

    /// <summary>The number of nodes at each level.</summary>
    public Column<int> Counts { get; private set; }

    /// <summary>It may replace the columns, so read them afterwards.</summary>
    [MethodImpl(Compile.Inline)]
    public int LevelOf(double fitness)
    {
        int level = _table[Home(fitness)];
        return Values[level] == fitness ? level : FindOrAdd(fitness);
    }

    /// <summary>The histogram, and how many nodes are at or above an optimum. Levels that nobody has are given up.</summary>
    [MethodImpl(Compile.Stage)]
    public (FitnessHistogram Histogram, int Optimal) Report(double optimum)
    {
        if (_used.RemoveAll(GiveUpIfEmpty) > 0)
        {
            Rehash();
        }

        double[] values = new double[_used.Count];
        int[] counts = new int[_used.Count];
        int optimal = 0;
        for (int i = 0; i < values.Length; i++)
        {
            (values[i], counts[i]) = (Values[_used[i]], Counts[_used[i]]);
            optimal += values[i] >= optimum ? counts[i] : 0;
        }

        Array.Sort(values, counts);
        return (FitnessHistogram.Of(values, counts), optimal);
    }

    private bool GiveUpIfEmpty(int level)
    {
        if (Counts[level] == 0)
        {
            _unused.Push(level);
        }

        return Counts[level] == 0;
    }

    [MethodImpl(Compile.Inline)]
    private nint Home(double fitness)
    {
        // Small whole numbers differ only in their top bits, which a multiplication alone would hardly mix.
        ulong bits = BitConverter.DoubleToUInt64Bits(fitness);
        return (nint)(((bits ^ (bits >> 40)) * 0x9E3779B97F4A7C15) >> _shift);
    }

    /// <summary>The entry that holds a fitness, or the empty one where it belongs.</summary>
    private ref int Entry(double fitness)
    {
        nint at = Home(fitness);
        while (_table[at] != 0 && Values[_table[at]] != fitness)
        {
            at = (at + 1) & (_table.Length - 1);
        }

        return ref _table[at];
    }

    [MethodImpl(Compile.Stage)]
    private int FindOrAdd(double fitness)
    {
        if (Entry(fitness) is > 0 and int known)
        {
            return known;
        }

        if (_unused.Count == 0)
        {
            Grow(2 * Values.Length);
        }

        int level = _unused.Pop();
        _used.Add(level);
        Values[level] = fitness;
        return Entry(fitness) = level;
    }

    private void Grow(int levels)
    {
        for (int level = levels - 1; level >= Math.Max(1, Values.Length); level--)
        {
            _unused.Push(level);
        }

        (Values, Counts, _table) = (Values.GrownTo(levels), Counts.GrownTo(levels), new Column<int>(4 * levels));
        (Values[0], _shift) = (double.NaN, 64 - int.Log2(_table.Length));
        Rehash();
    }

    private void Rehash()
    {
        _table.Span.Clear();
        foreach (int level in _used)
        {
            Entry(Values[level]) = level;
        }
    }
}
