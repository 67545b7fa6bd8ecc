using SsEa.Studies.Results;

namespace SsEa.Studies;

/// <summary>Passes rows on in the order of their runs, from run 0, as soon as all earlier ones have come.</summary>
internal sealed class InRunOrder(Action<RunRow> pass)
{
    private readonly SortedDictionary<int, RunRow> _held = [];
    private int _next;

    public void Add(RunRow row)
    {
        _held.Add(row.Run, row);
        for (; _held.Remove(_next, out var due); _next++)
        {
            pass(due);
        }
    }

    /// <summary>Passes on the rows that still wait for a run that will not come.</summary>
    public void Flush()
    {
        _held.Values.ToList().ForEach(pass);
        _held.Clear();
    }
}
