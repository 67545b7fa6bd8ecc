using SsEa.Actors.Protocol;

namespace SsEa.Actors.Scheduling;

/// <summary>The workers that there are, oldest first, and which of them reach each other.</summary>
internal sealed class WorkerPool(IBehaviourContext context)
{
    private readonly List<Worker> _workers = [];
    private readonly Dictionary<int, string> _addresses = [];
    private readonly Dictionary<(int Worker, int Peer), bool> _reaches = [];

    public IReadOnlyList<Worker> Workers => _workers;

    public void Add(WorkerJoined joined)
    {
        var worker = joined.Worker;
        if (worker.Id != ActorId.Main)
        {
            context.Log.Information("Worker {Worker:l} joined with {Threads} thread(s).", worker.Name, worker.Threads);
        }

        _workers.Add(worker);
        _addresses[worker.Id] = joined.Address;
    }

    /// <summary>Returns the worker, unless it had never joined.</summary>
    public Worker? Remove(WorkerLost lost)
    {
        if (Find(lost.Id) is not { } worker)
        {
            return null;
        }

        context.Log.Warning("Lost worker {Worker:l}: {Reason:l}.", worker.Name, lost.Reason);
        _workers.Remove(worker);
        _addresses.Remove(worker.Id);
        _reaches
            .Keys.Where(pair => pair.Worker == lost.Id || pair.Peer == lost.Id)
            .ToList()
            .ForEach(pair => _reaches.Remove(pair));
        return worker;
    }

    /// <summary>A worker can hear of a new one before the scheduler does, so either may be unknown yet.</summary>
    public void Note(PeerStatus status)
    {
        bool wasBlocked = AreConnected(status.Worker, status.Peer) is false;
        _reaches[(status.Worker, status.Peer)] = status.IsReachable;
        bool isBlocked = AreConnected(status.Worker, status.Peer) is false;
        if (isBlocked == wasBlocked || Find(status.Worker) is not { } one || Find(status.Peer) is not { } other)
        {
            return;
        }

        string pair = $"{one.Name} ({_addresses[one.Id]}) and {other.Name} ({_addresses[other.Id]})";
        if (isBlocked)
        {
            context.Log.Warning("Workers {Pair:l} cannot reach each other, so no run is cut across both.", pair);
        }
        else
        {
            context.Log.Information("Workers {Pair:l} reach each other again.", pair);
        }
    }

    /// <summary>Whether every two of some workers have found out if they reach each other.</summary>
    public bool KnowsAllPairs(IReadOnlyList<Worker> workers) =>
        workers.All(one => workers.All(other => AreConnected(one.Id, other.Id) is not null));

    /// <summary>
    /// As many of some workers as can share a run. The one that reaches the fewest is left out, and of equals the
    /// newest, until the rest all reach each other.
    /// </summary>
    public IReadOnlyList<Worker> ConnectedAmong(IReadOnlyList<Worker> workers)
    {
        List<Worker> kept = [.. workers];
        while (Enumerable.Reverse(kept).MaxBy(CountUnreached) is { } worst && CountUnreached(worst) > 0)
        {
            kept.Remove(worst);
        }

        return kept;

        int CountUnreached(Worker one) => kept.Count(other => AreConnected(one.Id, other.Id) is not true);
    }

    private Worker? Find(int id) => _workers.Find(worker => worker.Id == id);

    /// <summary>False if either says so, true if both do, and else not known yet.</summary>
    private bool? AreConnected(int one, int other) => one == other ? true : Reaches(one, other) & Reaches(other, one);

    private bool? Reaches(int worker, int peer) => _reaches.TryGetValue((worker, peer), out bool does) ? does : null;
}
