using SsEa.Actors.Protocol;
using SsEa.Measures;
using SsEa.Tracing;

namespace SsEa.Actors.Runs;

/// <summary>All that a coordinator writes down about its run.</summary>
internal sealed record RunRecords(RunStatistics Statistics, TimeAccounting Accounting, TraceFeed? Trace);

/// <summary>What came of a partition's report.</summary>
internal enum Outcome
{
    /// <summary>It is kept for later, or is of no use.</summary>
    Nothing,

    /// <summary>More of the run is recorded, and the partitions breed on.</summary>
    Progress,

    /// <summary>The partitions have come to rest.</summary>
    Rest,
}

/// <summary>
/// Lets a run's partitions breed, and records what they report. Now and then they are <em>at rest</em>: none breeds,
/// and all that they have bred is recorded. Only then can the run take a checkpoint or end.
/// </summary>
internal interface IPacer
{
    bool IsOver { get; }

    Outcome Take(IReport report);

    /// <summary>Brings the partitions to rest, unless that is about to happen anyway.</summary>
    void AskForRest();

    /// <summary>Ends a rest.</summary>
    void GoOn();

    /// <summary>
    /// Records the end of a run that is over, with the rest of each partition's trace if there is one.
    /// </summary>
    void Finish(IEnumerable<TracePiece> rests);

    /// <summary>Adds the measures that only it knows.</summary>
    RunResult Complete(RunResult result);
}
