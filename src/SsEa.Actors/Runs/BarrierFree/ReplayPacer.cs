using SsEa.Actors.Protocol;
using SsEa.Partitioning;
using SsEa.Schedules;
using SsEa.Tracing;

namespace SsEa.Actors.Runs.BarrierFree;

/// <summary>
/// Records steps in the order of a stored schedule. The islands are allowed a batch of it at a time, so that they can
/// come to rest at a state that the stored run had too.
/// </summary>
internal sealed class ReplayPacer(IslandReports islands, Schedule schedule, Layout layout) : IPacer
{
    private const int StepsOfAnIslandInABatch = 16;

    private readonly Queue<int> _order = new(
        StepLog.Read(schedule.Steps, layout).Skip(islands.Log.Count).Select(step => step.Island)
    );
    private int _leftInBatch;
    private bool _restsAfterBatch;

    public bool IsOver => _order.Count == 0;

    public Outcome Take(IReport report)
    {
        if (report is not Bred bred)
        {
            return islands.ComeToRestWith(report) ? Outcome.Rest : Outcome.Nothing;
        }

        islands.Keep(bred);
        for (; _leftInBatch > 0 && islands.TryRecord(_order.Peek()); _leftInBatch--)
        {
            _order.Dequeue();
        }

        if (_leftInBatch == 0)
        {
            EndBatch();
        }

        return Outcome.Progress;
    }

    public void AskForRest() => _restsAfterBatch = true;

    public void GoOn()
    {
        _restsAfterBatch = false;
        _leftInBatch = Math.Min(_order.Count, StepsOfAnIslandInABatch * islands.Islands);
        foreach (var (island, steps) in _order.Take(_leftInBatch).CountBy(island => island))
        {
            islands.Resume(island, islands.Log.BredBy(island) + steps);
        }
    }

    public void Finish(IEnumerable<TracePiece> rests) => islands.Finish(rests);

    public RunResult Complete(RunResult result) => islands.Complete(result);

    private void EndBatch()
    {
        if (_restsAfterBatch || IsOver)
        {
            islands.Pause();
        }
        else
        {
            GoOn();
        }
    }
}
