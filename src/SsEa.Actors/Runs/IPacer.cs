using SsEa.Actors.Protocol;
using SsEa.Measures;
using SsEa.Tracing;

namespace SsEa.Actors.Runs;

/// <summary>All that a coordinator writes down about its run.</summary>
internal sealed record RunRecords(RunStatistics Statistics, TimeAccounting Accounting, TraceFeed? Trace);

/// <summary>
/// Lets a run's partitions breed, and records what they report. Now and then they are <em>at rest</em>: none breeds,
/// and all that they have bred is recorded. Only then can the run take a checkpoint or end.
/// </summary>
internal interface IPacer
{
    bool IsOver { get; }

    /// <summary>Returns true if the partitions have come to rest with this report.</summary>
    bool Take(IReport report);

    /// <summary>Brings the partitions to rest, unless that is about to happen anyway.</summary>
    void AskForRest();

    /// <summary>Ends a rest.</summary>
    void GoOn();

    /// <summary>
    /// Records the end of a run that is over, with the rest of each partition's trace if there is one.
    /// </summary>
    void Finish(IEnumerable<TracePiece> rests);

    /// <summary>Adds the measures that only it knows.</summary>
    RunResult Complete(RunResult result) => result;
}
