using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SsEa.Evolution;
using SsEa.Vectors;

namespace SsEa.Measures;

/// <summary>
/// The distinct optimal genomes that a partition's nodes hold. They go by 128-bit hashes, so a problem may have any
/// number of optima. Each is hashed once, when it is written to a slot, however many nodes then clone it.
/// </summary>
internal sealed class HeldOptima(GenomePool pool, int mostDiscoveries)
{
    private readonly List<(int Slot, UInt128 Hash)> _slots = [];
    private readonly Dictionary<UInt128, int> _copies = [];
    private readonly Dictionary<UInt128, (int Node, int Slot)> _newcomers = [];
    private UInt128[] _reported = [];

    public static UInt128 HashOf(ReadOnlySpan<ulong> genome) => XxHash128.HashToUInt128(MemoryMarshal.AsBytes(genome));

    [MethodImpl(Compile.Stage)]
    public void Add(int slot, int node)
    {
        var hash = HashOf(pool[slot]);
        _slots.Add((slot, hash));
        bool isFirstCopy = CollectionsMarshal.GetValueRefOrAddDefault(_copies, hash, out _)++ == 0;
        if (isFirstCopy || (_newcomers.TryGetValue(hash, out var rival) && node < rival.Node))
        {
            _newcomers[hash] = (node, slot);
        }
    }

    /// <summary>The optima held now, and those that are new since the last report.</summary>
    public (UInt128[] Held, Discovery[] Discoveries) Report()
    {
        int distinct = _copies.Count;
        ForgetFreedSlots();
        if (_newcomers.Count == 0 && _copies.Count == distinct)
        {
            return (_reported, []);
        }

        _reported = [.. _copies.Keys.Take(Limits.CountedOptima)];
        Discovery[] discoveries =
        [
            .. _newcomers
                .Values.Order()
                .Take(mostDiscoveries)
                .Select(each => new Discovery(each.Node, pool[each.Slot].ToArray())),
        ];
        _newcomers.Clear();
        return (_reported, discoveries);
    }

    /// <summary>This must happen between the generation that frees a slot and the next, which may reuse it.</summary>
    [MethodImpl(Compile.Stage)]
    private void ForgetFreedSlots()
    {
        var slots = CollectionsMarshal.AsSpan(_slots);
        var traits = pool.Traits;
        int kept = 0;
        foreach (var entry in slots)
        {
            if (traits[entry.Slot].Holders > 0)
            {
                slots[kept++] = entry;
            }
            else if (--CollectionsMarshal.GetValueRefOrNullRef(_copies, entry.Hash) == 0)
            {
                _copies.Remove(entry.Hash);
            }
        }

        CollectionsMarshal.SetCount(_slots, kept);
    }
}
