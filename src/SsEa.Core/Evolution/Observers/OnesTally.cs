using System.Runtime.CompilerServices;
using SsEa.Evolution.Exchange;
using SsEa.Measures;
using SsEa.Vectors;

namespace SsEa.Evolution.Observers;

/// <summary>Counts a partition's own nodes by their number of ones. It follows only what changes.</summary>
internal sealed class OnesTally(Population population) : IAdoptionObserver
{
    // Two tables, because a count that was just changed is slow to change again.
    private readonly Column<int> _gained = new((64 * population.Pool.Words) + 1);
    private readonly Column<int> _lost = new((64 * population.Pool.Words) + 1);

    /// <summary>Counts the nodes anew, as they stand.</summary>
    [MethodImpl(Compile.Stage)]
    public void Recount()
    {
        _gained.Span.Clear();
        _lost.Span.Clear();
        foreach (var individual in population.Cells.Slice(0, population.Size))
        {
            _gained[population.Pool.Ones[individual.Slot]]++;
        }
    }

    [MethodImpl(Compile.Stage)]
    public void Observe(Block block, int generation)
    {
        var before = population.Cells.From(block.First);
        var after = population.Next.From(block.First);
        var changes = block.Changes;
        var gained = _gained;
        var lost = _lost;
        var ones = population.Pool.Ones;
        for (nint i = 0, count = block.ChangeCount; i < count; i++)
        {
            nint place = changes[i],
                from = ones[before[place].Slot],
                to = ones[after[place].Slot];
            lost[from]++;
            gained[to]++;
        }
    }

    public void Observe(Immigration immigration)
    {
        _lost[population.Pool.Ones[population.Cells[immigration.Cell].Slot]]++;
        _gained[population.Pool.Ones[immigration.Individual.Slot]]++;
    }

    [MethodImpl(Compile.Stage)]
    public OnesHistogram Report()
    {
        var gained = _gained;
        var lost = _lost;
        for (nint ones = 0; ones < gained.Length; ones += Lanes.Count)
        {
            gained.Store(ones, gained.Load(ones) - lost.Load(ones));
        }

        lost.Span.Clear();
        return OnesHistogram.Of(gained.Span);
    }
}
