using SsEa.Actors.Protocol;
using SsEa.Partitioning;
using SsEa.Schedules;
using SsEa.Tracing;

namespace SsEa.Actors.Runs.BarrierFree;

/// <summary>
/// Only listens, and says when to stop. Steps are recorded as they are reported, except that none comes before a step
/// whose message it took in, or that it waited for.
/// </summary>
internal sealed class FreePacer(IslandReports islands, RunSettings settings, IReadOnlyList<Links> links) : IPacer
{
    private readonly LagRule _rule = new(settings.Coupling!.MaxLag!.Value, settings.Window);

    // The islands that have unrecorded steps.
    private readonly Queue<int> _waiting = [];

    public bool IsOver => islands.MeetStopRule || islands.Log.IsFull;

    public Outcome Take(IReport report)
    {
        if (report is not Bred bred)
        {
            return islands.ComeToRestWith(report) ? Outcome.Rest : Outcome.Nothing;
        }

        islands.Keep(bred);
        if (islands.CountUnrecorded(bred.From) > 1)
        {
            return Outcome.Nothing;
        }

        _waiting.Enqueue(bred.From);
        RecordInTurns();
        return Outcome.Progress;
    }

    public void AskForRest() => islands.Pause();

    public void GoOn()
    {
        for (int island = 0; island < islands.Islands; island++)
        {
            islands.Resume(island, settings.LastGeneration);
        }
    }

    public void Finish(IEnumerable<TracePiece> rests) => islands.Finish(rests);

    public RunResult Complete(RunResult result) => islands.Complete(result);

    private void RecordInTurns()
    {
        int stuck = 0;
        while (stuck < _waiting.Count)
        {
            int island = _waiting.Dequeue();
            stuck = IsWithinLag(island) && islands.TryRecord(island) ? 0 : stuck + 1;
            if (islands.CountUnrecorded(island) > 0)
            {
                _waiting.Enqueue(island);
            }
        }
    }

    /// <summary>
    /// An island also waits for the receiver on a one-way link, although it takes in nothing from there.
    /// </summary>
    private bool IsWithinLag(int island) =>
        Array.TrueForAll(links[island].Receivers, receiver =>
            islands.Log.BredBy(receiver) >= _rule.Awaited(receiver, islands.Log.BredBy(island))
        );
}
