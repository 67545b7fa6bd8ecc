namespace SsEa.Studies.Results;

/// <summary>
/// Passes rows on in the order in which their runs were started, as soon as all earlier ones have ended.
/// </summary>
internal sealed class InRunOrder(Action<RunRow> pass)
{
    private readonly SortedSet<int> _awaited = [];
    private readonly SortedDictionary<int, RunRow> _held = [];

    public void Await(int run) => _awaited.Add(run);

    /// <summary>Ends the wait for a run, with its row unless it failed.</summary>
    public void End(int run, RunRow? row)
    {
        _awaited.Remove(run);
        if (row is not null)
        {
            _held.Add(run, row);
        }

        foreach (int due in _held.Keys.TakeWhile(held => _awaited.Count == 0 || held < _awaited.Min).ToList())
        {
            pass(_held[due]);
            _held.Remove(due);
        }
    }

    /// <summary>Passes on the rows that still wait for a run that will not come.</summary>
    public void Flush() => _awaited.ToList().ForEach(run => End(run, null));
}
