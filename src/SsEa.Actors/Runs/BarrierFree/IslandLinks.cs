using SsEa.Actors.Protocol;
using SsEa.Evolution;
using SsEa.Evolution.Exchange;
using SsEa.Partitioning;
using SsEa.Schedules;

namespace SsEa.Actors.Runs.BarrierFree;

/// <summary>The messaging of an island without a barrier with its neighbours: those it sends to or gets from.</summary>
internal sealed class IslandLinks
{
    private readonly PartitionPort _port;
    private readonly Links _links;
    private readonly IIntakeRule _rule;
    private readonly Queue<Delivery>[] _inbox;

    // By link. In a replay none counts as such, as only the schedule decides.
    private readonly bool[] _sharesThread;

    // By neighbour: the last generation that it is known to have reached.
    private readonly Dictionary<int, int> _reached;

    // Under a limit on the lag, the senders that get no boundaries from here must still hear how far this island is.
    private readonly int[] _oneWaySenders;

    // Without a limit, only these keep the receivers' mailboxes within bounds.
    private readonly SendWindow[]? _windows;
    private readonly SendWindow.Receiver[] _confirmations;

    /// <param name="port">The way to the neighbours.</param>
    /// <param name="links">Who they are.</param>
    /// <param name="coupling">The run's coupling.</param>
    /// <param name="schedule">In a replay, what takes the place of the lag.</param>
    public IslandLinks(PartitionPort port, Links links, Coupling coupling, LinkSchedule[]? schedule)
    {
        bool isUnlimited = coupling.MaxLag == Coupling.AnyLag;
        _port = port;
        _links = links;
        _rule = schedule is null ? new LagRule(coupling.MaxLag!.Value, coupling.Window) : new ReplayRule(schedule);
        _inbox = Array.ConvertAll(links.Senders, _ => new Queue<Delivery>());
        _sharesThread = Array.ConvertAll(links.Senders, sender => schedule is null && port.SharesThreadWith(sender));
        _reached = links.Senders.Union(links.Receivers).ToDictionary(neighbour => neighbour, _ => -1);
        _oneWaySenders = schedule is null && !isUnlimited ? [.. links.Senders.Except(links.Receivers)] : [];
        _windows = schedule is null && isUnlimited ? Array.ConvertAll(links.Receivers, _ => new SendWindow()) : null;
        _confirmations = new SendWindow.Receiver[links.Senders.Length];
    }

    public int Senders => _links.Senders.Length;

    public Delivery[] Inbox => [.. _inbox.SelectMany(deliveries => deliveries)];

    public void Restore(Delivery[] inbox) => Array.ForEach(inbox, delivery => _inbox[delivery.Link].Enqueue(delivery));

    public void TellNeighbours(IMessage message) => Tell(_reached.Keys, message);

    public void TellReceivers(IMessage message) => Tell(_links.Receivers, message);

    public void Note(Reached reached) => _reached[reached.From] = reached.Generation;

    public void Note(TakenIn taken) =>
        _windows![Array.BinarySearch(_links.Receivers, taken.From)].ConfirmUpTo(taken.Generation);

    public void Keep(Boundary boundary)
    {
        _reached[boundary.From] = boundary.Generation;
        if (_rule.IsWanted(new Intake(boundary.From, boundary.Generation)))
        {
            int link = Array.BinarySearch(_links.Senders, boundary.From);
            _inbox[link].Enqueue(new Delivery(link, boundary.Generation, boundary.Payload));
        }
    }

    /// <summary>Whether the island need not wait before it breeds on from a generation.</summary>
    public bool AreReadyAt(int generation)
    {
        foreach (var (neighbour, reached) in _reached)
        {
            if (reached < _rule.Awaited(neighbour, generation))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Hands the nodes all that is due before they breed on, and says what that was.</summary>
    public Intake[] TakeIn(Subpopulation nodes)
    {
        List<Intake> taken = [];
        for (int link = 0; link < _inbox.Length; link++)
        {
            int sender = _links.Senders[link];
            while (
                _inbox[link].TryPeek(out var next)
                && _rule.IsDue(new Intake(sender, next.Sent), nodes.Generation)
                && !IsOfThisRound(next, nodes.Generation)
            )
            {
                nodes.Unpack(link, _inbox[link].Dequeue().Payload, next.Sent);
                taken.Add(new Intake(sender, next.Sent));
                if (_windows is not null && _confirmations[link].MustConfirm(next.Payload.Bytes))
                {
                    _port.TellPartition(sender, new TakenIn(_port.Epoch, _port.Number, next.Sent));
                }
            }
        }

        return [.. taken];
    }

    /// <summary>A receiver whose window is full is skipped, because the island must not wait for it.</summary>
    public void Send(int generation, BoundaryPayload[] payloads)
    {
        for (int link = 0; link < payloads.Length; link++)
        {
            if (_windows?[link].IsFull is not true)
            {
                _windows?[link].Add(generation, payloads[link].Bytes);
                _port.SendBoundary(_links.Receivers[link], generation, payloads[link]);
            }
        }

        Tell(_oneWaySenders, new Reached(_port.Epoch, _port.Number, generation));
    }

    /// <summary>
    /// Islands that take turns on a thread stand for islands that breed at the same time. If one could take in the very
    /// generation that it is about to breed, a genome would improve on each of them within one round.
    /// </summary>
    private bool IsOfThisRound(Delivery next, int generation) =>
        _sharesThread[next.Link] && next.Sent == generation + 1 && _inbox[next.Link].Count == 1;

    private void Tell(IEnumerable<int> islands, IMessage message)
    {
        foreach (int island in islands)
        {
            _port.TellPartition(island, message);
        }
    }
}
