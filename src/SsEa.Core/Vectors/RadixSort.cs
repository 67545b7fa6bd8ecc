using System.Numerics;
using System.Runtime.CompilerServices;

namespace SsEa.Vectors;

/// <summary>
/// Sorts indices by their values, none of which is NaN. The library's sort compares, and mispredicts half of that. So
/// it only gets the few values that a radix sort of the leading bits leaves tied.
/// </summary>
internal sealed class RadixSort
{
    private const int DigitBits = 8;
    private const int DigitMask = (1 << DigitBits) - 1;
    private const int LeadingBits = 4 * DigitBits;
    private const int FewValues = 64;

    // An entry has the leading bits in its upper half, and the index in its lower.
    private ulong[] _entries = [];
    private ulong[] _spare = [];

    [MethodImpl(Compile.Stage)]
    public void Sort(Span<int> indices, Column<double> values)
    {
        if (_entries.Length < indices.Length)
        {
            _entries = new ulong[indices.Length * 3L / 2];
            _spare = new ulong[_entries.Length];
        }

        var entries = _entries.AsSpan(0, indices.Length);
        var spare = _spare.AsSpan(0, indices.Length);
        if (indices.Length <= FewValues)
        {
            SortByComparing(indices, values, spare);
            return;
        }

        ListEntries(indices, values, entries);
        for (int shift = 64 - LeadingBits; shift < 64; shift += 2 * DigitBits)
        {
            SortByDigit(entries, spare, shift);
            SortByDigit(spare, entries, shift + DigitBits);
        }

        for (int i = 0, firstTied = 0; i < entries.Length; i++)
        {
            indices[i] = (int)entries[i];
            if (i + 1 == entries.Length || entries[i + 1] >> 32 != entries[i] >> 32)
            {
                if (firstTied < i)
                {
                    SortByComparing(indices[firstTied..(i + 1)], values, spare);
                }

                firstTied = i + 1;
            }
        }
    }

    /// <summary>A double's bits order as it does, once its sign is flipped, and all bits of a negative one.</summary>
    [MethodImpl(Compile.Inline)]
    private static ulong KeyOf(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return (ulong)(bits ^ ((bits >> 63) | long.MinValue));
    }

    /// <summary>The leading bits start at the first one in which any keys differ.</summary>
    [MethodImpl(Compile.Stage)]
    private static void ListEntries(ReadOnlySpan<int> indices, Column<double> values, Span<ulong> entries)
    {
        ulong first = KeyOf(values[indices[0]]);
        ulong differing = 1;
        for (int i = 0; i < indices.Length; i++)
        {
            entries[i] = KeyOf(values[indices[i]]);
            differing |= entries[i] ^ first;
        }

        int shared = BitOperations.LeadingZeroCount(differing);
        for (int i = 0; i < indices.Length; i++)
        {
            entries[i] = (entries[i] << shared >> 32 << 32) | (uint)indices[i];
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void SortByDigit(ReadOnlySpan<ulong> entries, Span<ulong> sorted, int shift)
    {
        Span<int> next = stackalloc int[DigitMask + 1];
        foreach (ulong entry in entries)
        {
            next[(int)(entry >> shift) & DigitMask]++;
        }

        for (int digit = 0, start = 0; digit < next.Length; digit++)
        {
            int count = next[digit];
            next[digit] = start;
            start += count;
        }

        foreach (ulong entry in entries)
        {
            sorted[next[(int)(entry >> shift) & DigitMask]++] = entry;
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void SortByComparing(Span<int> indices, Column<double> values, Span<ulong> keys)
    {
        for (int i = 0; i < indices.Length; i++)
        {
            keys[i] = KeyOf(values[indices[i]]);
        }

        keys[..indices.Length].Sort(indices);
    }
}
