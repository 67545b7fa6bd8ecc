using System.Runtime.InteropServices;

namespace SsEa.Evolution;

/// <summary>
/// The scale for any fitness at all: each value gets a level when it first appears, and gives it up when it dies out.
/// These levels have no order.
/// </summary>
internal sealed class RealScale : FitnessScale
{
    private readonly Dictionary<double, int> _levels = [];
    private readonly Stack<int> _givenUp = [];
    private int _used;

    public RealScale()
    {
        Counts = new(64);
        Values = new double[64];
    }

    public override bool LevelsAreInOrder => false;

    public override int LevelOf(double fitness)
    {
        ref int level = ref CollectionsMarshal.GetValueRefOrAddDefault(_levels, fitness, out bool isKnown);
        if (!isKnown)
        {
            level = _givenUp.Count > 0 ? _givenUp.Pop() : AddLevel();
            Values[level] = fitness;
        }

        return level;
    }

    public override (double[] Values, int[] Counts) Report(ReadOnlySpan<Individual> ghosts)
    {
        bool[] isHeldByGhost = new bool[_used];
        foreach (var ghost in ghosts)
        {
            isHeldByGhost[ghost.Level] = true;
        }

        var values = new List<double>();
        var counts = new List<int>();
        foreach (var (value, level) in _levels)
        {
            if (Counts[level] > 0)
            {
                values.Add(value);
                counts.Add(Counts[level]);
            }
            else if (!isHeldByGhost[level])
            {
                _levels.Remove(value);
                _givenUp.Push(level);
            }
        }

        CollectionsMarshal.AsSpan(values).Sort(CollectionsMarshal.AsSpan(counts));
        return ([.. values], [.. counts]);
    }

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
