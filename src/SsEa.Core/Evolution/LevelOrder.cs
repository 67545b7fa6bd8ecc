using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>The levels of a <see cref="RealScale"/> by ascending fitness. Only the new ones need sorting.</summary>
internal sealed class LevelOrder
{
    private readonly List<int> _added = [];
    private readonly RadixSort _sort = new();
    private List<int> _sorted = [];
    private List<int> _merged = [];

    [MethodImpl(Compile.Inline)]
    public void Add(int level) => _added.Add(level);

    /// <summary>All levels. The caller may move those that it keeps to the front.</summary>
    [MethodImpl(Compile.Stage)]
    public Span<int> Sort(Column<double> values)
    {
        var added = CollectionsMarshal.AsSpan(_added);
        var old = CollectionsMarshal.AsSpan(_sorted);
        _sort.Sort(added, values);
        CollectionsMarshal.SetCount(_merged, old.Length + added.Length);
        var merged = CollectionsMarshal.AsSpan(_merged);

        int next = 0;
        int listed = 0;
        foreach (int level in added)
        {
            for (double value = values[level]; next < old.Length && values[old[next]] < value; next++)
            {
                merged[listed++] = old[next];
            }

            merged[listed++] = level;
        }

        old[next..].CopyTo(merged[listed..]);
        (_sorted, _merged) = (_merged, _sorted);
        _added.Clear();
        return merged;
    }

    public void KeepFirst(int count) => CollectionsMarshal.SetCount(_sorted, count);
}
