using SsEa.Actors.Protocol;
using SsEa.Evolution;

namespace SsEa.Actors.Runs;

/// <summary>
/// Starts a process's coordinators and partitions, and reports those that fail. Nothing is ever deployed from afar, so
/// a peer cannot choose what code runs here.
/// </summary>
internal sealed class SupervisorBehaviour(ISupervisorContext context) : IBehaviour
{
    // The scheduler's Abandon can overtake a coordinator's StartPartition, whose partition would then never stop.
    private readonly HashSet<int> _abandoned = [];

    /// <summary>The heavy part of starting happens on the new actor's thread, when it gets its first message.</summary>
    public bool Receive(IMessage message)
    {
        switch (message)
        {
            case StartRun start when !_abandoned.Contains(start.Epoch):
                context.StartCoordinator(start);
                context.Send(start.Placement.CoordinatorAt(start.Epoch), start);
                break;
            case StartPartition start when !_abandoned.Contains(start.Epoch):
                context.StartPartition(start.Epoch, start.Graph.Partition, start.Placement);
                context.Send(start.Placement.PartitionAt(start.Epoch, start.Graph.Partition), start);
                break;
            case CheckCode check:
                context.Send(context.StartCodeCheck(check.Epoch), check);
                break;
            case Abandon abandon:
                _abandoned.Add(abandon.Epoch);
                context.StopAll(abandon.Epoch);
                break;
            case ChildFailed failed:
                context.Send(ActorId.Scheduler, ReportOf(failed));
                break;
            case StartRun or StartPartition:
                // Their attempt is abandoned already.
                break;
            default:
                return false;
        }

        return true;
    }

    private static IMessage ReportOf(ChildFailed failed)
    {
        var child = failed.Child;
        bool isOutOfMemory = failed.Cause is OutOfMemoryException;
        string cause = isOutOfMemory ? MemoryNeed.RanOut : failed.Cause?.Message ?? "It was stopped.";
        if (failed.Placement is not { } placement)
        {
            return new CodeChecked(child.Epoch, child.Host, Fingerprint: null, cause);
        }

        return new RunFailed(child.Epoch, $"{NameOf(child, placement)} failed: {cause}", failed.Cause)
        {
            OutOfMemoryOn = isOutOfMemory ? child.Host : null,
        };
    }

    private static string NameOf(ActorId child, Placement placement)
    {
        if (child.Role == Role.Coordinator)
        {
            return "The coordinator";
        }

        var worker = Array.Find(placement.Workers, worker => worker.Id == child.Host && worker.Id != ActorId.Main);
        return worker is null ? $"Partition {child.Partition}" : $"Partition {child.Partition} on {worker.Name}";
    }
}
