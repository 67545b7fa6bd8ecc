using System.Runtime.CompilerServices;
using SsEa.Measures;
using SsEa.Vectors;

namespace SsEa.Evolution.Observers;

/// <summary>
/// The distinct optimal genomes that a partition's nodes hold. They go by 128-bit hashes, so a problem may have any
/// number of optima. A slot is hashed once, and then tagged with its optimum's number, however many nodes clone it.
/// </summary>
internal sealed class HeldOptima(Population population, int frontier, int mostDiscoveries)
{
    private readonly Dictionary<UInt128, int> _tags = new(HashComparer.Instance);
    private readonly List<UInt128> _held = [];
    private readonly List<Discovery> _discoveries = [];

    // By tag: its hash, and the last report in which it was held. Tag 0 is a slot that has not been looked at.
    private readonly List<UInt128> _hashes = [0];
    private Column<int> _heldIn = new(16);
    private int _report = 1;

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
        var nodes = population.Nodes;
        var size = population.Size;
        var front = NextUnreported(0, frontier);
        var rest = NextUnreported(frontier, size);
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

    /// <summary>The first of some cells that holds an optimum which is not in this report yet.</summary>
    [MethodImpl(Compile.Stage)]
    private nint NextUnreported(nint cell, nint end)
    {
        var cells = population.Cells;
        var tags = population.Pool.Tags;
        var heldIn = _heldIn;
        var values = population.Scale.Values;
        double optimum = population.Optimum;
        var report = _report;

        while (cell < end)
        {
            // One test of both spares a branch that would often be mispredicted.
            int isOptimal = values[cells[cell].Level] >= optimum ? 1 : 0;
            int isUnreported = heldIn[tags[cells[cell].Slot]] < report ? 1 : 0;
            if ((isOptimal & isUnreported) != 0)
            {
                break;
            }

            cell++;
        }

        return cell;
    }

    [MethodImpl(Compile.Stage)]
    private void Note(int cell)
    {
        ref int tag = ref population.Pool.Tags[population.Cells[cell].Slot];
        if (tag == 0)
        {
            tag = TagOf(population.Genomes.OptimumHashOf(population.GenomeIn(cell)));
        }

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
            if (_hashes.Count > _heldIn.Length)
            {
                _heldIn = _heldIn.GrownTo(2 * _heldIn.Length);
            }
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
