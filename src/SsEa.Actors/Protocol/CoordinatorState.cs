using SsEa.Measures;

namespace SsEa.Actors.Protocol;

/// <summary>What a coordinator needs to go on from a barrier. Its decisions follow from the history.</summary>
internal sealed record CoordinatorState(History History, TimeSpan Evolving, WorkerShare[] Shares)
{
    public int Generation => History.Generations.Count - 1;
}

/// <summary>Says which run a checkpoint belongs to, so that no other run is ever restored from it.</summary>
internal sealed record CheckpointKey(int Run, int Nodes, string Identity)
{
    public static CheckpointKey Of(Assignment assignment) =>
        new(
            assignment.Id,
            assignment.Settings.Graph.Nodes,
            assignment.Settings.ForRun(assignment.Run).Identity
                + (assignment.Settings.RecordArrivals ? " arrivals" : "")
                + (assignment.Settings.KeepsIslands ? " islands" : "")
                + (assignment.Settings.KeepsLayout ? assignment.Settings.LayoutIdentity : "")
        );
}
