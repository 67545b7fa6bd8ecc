using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using SsEa.Vectors;

namespace SsEa.Files.Networks;

/// <summary>
/// Numbers names from 0, in the order in which they are first seen. A large file's reading time goes to cache misses
/// here, so a small number or a short name costs one, where a dictionary of strings costs three.
/// </summary>
internal sealed class NameTable
{
    private const int SmallNumbers = 1 << 24;
    private const int ShortName = 23;

    // Both tables hold one more than a name's number, so that 0 means unseen.
    private int[] _byValue = [];
    private Slot[] _byHash = new Slot[16];
    private int _hashed;

    public List<string> Names { get; } = [];

    /// <summary>The name's number, or −1.</summary>
    public int Find(ReadOnlySpan<char> name)
    {
        if (SmallValue(name) is >= 0 and var value)
        {
            return FindSmall(name, value);
        }

        int hash = string.GetHashCode(name);
        for (int at = hash; ; at++)
        {
            ref var slot = ref _byHash[at & (_byHash.Length - 1)];
            if (slot.Entry == 0 || (slot.Hash == hash && Holds(ref slot, name)))
            {
                return slot.Entry - 1;
            }
        }
    }

    /// <summary>
    /// The same for a name whose <see cref="Words.Whole"/> value is known, or −1 unless it is a small number.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public int FindSmall(ReadOnlySpan<char> name, long value) =>
        (ulong)value < (ulong)_byValue.Length && name is not ['0', _, ..] ? _byValue[value] - 1 : -1;

    /// <summary>Numbers a name that is new.</summary>
    public int Add(string name)
    {
        Names.Add(name);
        if (SmallValue(name) is >= 0 and var value)
        {
            if (value >= _byValue.Length)
            {
                Array.Resize(ref _byValue, (int)BitOperations.RoundUpToPowerOf2((uint)value + 1));
            }

            _byValue[value] = Names.Count;
        }
        else
        {
            var slot = new Slot { Hash = string.GetHashCode(name.AsSpan()), Entry = Names.Count };
            slot.Length = (byte)(Ascii.FromUtf16(name, slot.Text, out int length) == OperationStatus.Done ? length : 0);
            MakeRoom();
            Place(slot);
        }

        return Names.Count - 1;
    }

    private static int SmallValue(ReadOnlySpan<char> name) =>
        name is not ['0', _, ..] && Words.Whole(name) is < SmallNumbers and var value ? (int)value : -1;

    private bool Holds(ref Slot slot, ReadOnlySpan<char> name) =>
        slot.Length > 0 ? Ascii.Equals(slot.Text[..slot.Length], name) : name.SequenceEqual(Names[slot.Entry - 1]);

    private void MakeRoom()
    {
        if (2 * ++_hashed > _byHash.Length)
        {
            var old = _byHash;
            _byHash = new Slot[2 * old.Length];
            foreach (var slot in old.Where(slot => slot.Entry > 0))
            {
                Place(slot);
            }
        }
    }

    private void Place(Slot slot)
    {
        int at = slot.Hash & (_byHash.Length - 1);
        while (_byHash[at].Entry > 0)
        {
            at = (at + 1) & (_byHash.Length - 1);
        }

        _byHash[at] = slot;
    }

    [InlineArray(ShortName)]
    private struct Letters
    {
        private byte _first;
    }

    /// <summary>Half a cache line. The length is 0 if the name is too long for it, or not ASCII.</summary>
    private struct Slot
    {
        public int Hash;
        public int Entry;
        public byte Length;
        public Letters Text;
    }
}
