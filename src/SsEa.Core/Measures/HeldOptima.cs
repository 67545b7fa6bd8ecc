using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SsEa.Evolution;
using SsEa.Vectors;

namespace SsEa.Measures;

/// <summary>
/// The distinct optimal genomes that a partition's nodes hold. They go by 128-bit hashes, so a problem may have any
/// number of optima. A slot is hashed once, and then tagged with its optimum's number, however many nodes clone it.
/// </summary>
internal sealed class HeldOptima(Population population, int frontier, int mostDiscoveries)
{
    private readonly Dictionary<UInt128, int> _tags = [];
    private readonly List<UInt128> _held = [];
    private readonly List<Discovery> _discoveries = [];

    // By tag: its hash, and the last report in which it was held. Tag 0 is a slot that has not been looked at.
    private readonly List<UInt128> _hashes = [0];
    private Column<int> _heldIn = new(16);
    private int _report = 1;

    public static UInt128 HashOf(ReadOnlySpan<ulong> genome) => XxHash128.HashToUInt128(MemoryMarshal.AsBytes(genome));

    /// <summary>The optima held now, and among them at least those that were not at the last report.</summary>
    public (UInt128[] Held, Discovery[] Discoveries) Report()
    {
        if (_hashes.Count > (2L * population.Size) + 1000)
        {
            Forget();
        }

        _report++;
        _held.Clear();
        _discoveries.Clear();

        // An optimum is credited to its lowest node. The frontier and the rest each ascend, so they are merged.
        var (nodes, size) = (population.Nodes, population.Size);
        var (front, rest) = (NextUnreported(0, frontier), NextUnreported(frontier, size));
        while (front < frontier || rest < size)
        {
            if (rest == size || (front < frontier && nodes[front] < nodes[rest]))
            {
                Note((int)front);
                front = NextUnreported(front + 1, frontier);
            }
            else
            {
                Note((int)rest);
                rest = NextUnreported(rest + 1, size);
            }
        }

        return ([.. _held], [.. _discoveries]);
    }

    /// <summary>The first of some cells that may hold an optimum which is not in this report yet.</summary>
    [MethodImpl(Compile.Stage)]
    private nint NextUnreported(nint cell, nint end)
    {
        var (cells, tags, heldIn, lowest, report) = (
            population.Cells,
            population.Pool.Tags,
            _heldIn,
            population.Scale.LowestOptimalLevel,
            _report
        );

        // One condition, as a branch on whether a node is optimal would often be mispredicted.
        while (cell < end && (((lowest - 1 - cells[cell].Level) & (heldIn[tags[cells[cell].Slot]] - report)) >= 0))
        {
            cell++;
        }

        return cell;
    }

    [MethodImpl(Compile.Stage)]
    private void Note(int cell)
    {
        if (!population.IsOptimal(population.Cells[cell]))
        {
            return;
        }

        ref int tag = ref population.Pool.Tags[population.Cells[cell].Slot];
        tag = tag == 0 ? TagOf(HashOf(population.GenomeIn(cell))) : tag;
        if (_heldIn[tag] < _report - 1 && _discoveries.Count < mostDiscoveries)
        {
            _discoveries.Add(new Discovery(population.Nodes[cell], population.GenomeIn(cell).ToArray()));
        }

        if (_heldIn[tag] < _report && _held.Count < Limits.CountedOptima)
        {
            _held.Add(_hashes[tag]);
        }

        _heldIn[tag] = _report;
    }

    private int TagOf(UInt128 hash)
    {
        if (_tags.TryAdd(hash, _hashes.Count))
        {
            _hashes.Add(hash);
            _heldIn = _hashes.Count > _heldIn.Length ? _heldIn.GrownTo(2 * _heldIn.Length) : _heldIn;
        }

        return _tags[hash];
    }

    /// <summary>Keeps memory in bounds where optima come and go. Those still held are then discovered again.</summary>
    private void Forget()
    {
        _tags.Clear();
        _hashes.RemoveRange(1, _hashes.Count - 1);
        _heldIn.Span.Clear();
        population.Pool.Tags.Span.Clear();
    }
}
