using System.Numerics;

namespace SsEa.Graphs.Files;

/// <summary>Numbers names from 0, in the order in which they are first seen.</summary>
internal sealed class NameTable
{
    /// <summary>Most large files name nodes by small numbers, which an array finds far faster than hashing.</summary>
    private const int SmallNumbers = 1 << 24;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _byText = new Dictionary<string, int>(
        StringComparer.Ordinal
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    // One more than the name's number, so that 0 means unseen.
    private int[] _byValue = [];

    public List<string> Names { get; } = [];

    /// <summary>The name's number, or −1.</summary>
    public int Find(ReadOnlySpan<char> name) =>
        SmallValue(name) is >= 0 and var value ? (value < _byValue.Length ? _byValue[value] - 1 : -1)
        : _byText.TryGetValue(name, out int number) ? number
        : -1;

    /// <summary>Numbers a name that is new.</summary>
    public int Add(string name)
    {
        if (SmallValue(name) is >= 0 and var value)
        {
            if (value >= _byValue.Length)
            {
                Array.Resize(ref _byValue, (int)BitOperations.RoundUpToPowerOf2((uint)value + 1));
            }

            _byValue[value] = Names.Count + 1;
        }
        else
        {
            _byText.Dictionary.Add(name, Names.Count);
        }

        Names.Add(name);
        return Names.Count - 1;
    }

    private static int SmallValue(ReadOnlySpan<char> name) =>
        name is not ['0', _, ..] && Words.Whole(name) is < SmallNumbers and var value ? (int)value : -1;
}
