using SsEa.Measures;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>A payload that has come over a link, and the generation after which it was sent.</summary>
/// <param name="Link">The sender's place among the partition's senders.</param>
/// <param name="Sent">The sender's generation.</param>
/// <param name="Payload">What it sent.</param>
internal sealed record Delivery(int Link, int Sent, BoundaryPayload Payload)
{
    /// <summary>The receiver's generation when it took the payload in. Any delay counts from there.</summary>
    public int Received { get; init; } = Sent;
}

/// <summary>
/// What a loosely coupled partition knows of the others. In lockstep, the next payloads renew all of it.
/// </summary>
/// <param name="Fitness">The fitness of each ghost.</param>
/// <param name="Bits">Their genomes, end to end.</param>
/// <param name="Delayed">The payloads that are not due yet.</param>
/// <param name="Ledger">In a traced run, which messages brought the ghosts.</param>
internal sealed record GhostStates(double[] Fitness, ulong[] Bits, Delivery[] Delayed, LedgerState? Ledger);

/// <summary>What an island without a barrier must keep besides.</summary>
/// <param name="Generation">Its own generation.</param>
/// <param name="Inbox">The payloads that have come, and are not taken in yet.</param>
internal sealed record IslandState(int Generation, Delivery[] Inbox);

/// <summary>All of a partition's links: what leaves over them, what comes in, and when that takes effect.</summary>
internal abstract class LinkExchange(ResolvedSettings run, MessageLedger? ledger)
{
    private readonly Queue<Delivery> _delayed = [];
    private Traffic _received;

    /// <summary>
    /// For each receiver, the payload that stands for the generation before the first. It holds no genomes.
    /// </summary>
    public abstract BoundaryPayload[] Open(int generation);

    /// <summary>A generation's payload for each receiver.</summary>
    public abstract BoundaryPayload[] Pack(int generation, Column<Individual> cells);

    /// <summary>Takes in a payload, which may be an opening one.</summary>
    public void Receive(Delivery delivery)
    {
        if (delivery.Payload.Stats is { } stats)
        {
            _received += new Traffic(1, stats.IsLost ? 1 : 0, stats.Genomes);
            ledger?.Enter(delivery.Link, delivery.Sent, stats);
        }

        if (delivery.Payload.Stats is { IsLost: false } && IsDelayed(delivery))
        {
            _delayed.Enqueue(delivery);
        }
        else
        {
            Deliver(delivery, delivery.Received);
        }
    }

    /// <summary>Lets all payloads take effect that the generation after this one may read.</summary>
    public virtual void SettleDue(int generation)
    {
        while (_delayed.TryPeek(out var next) && next.Received + run.Coupling.MessageDelay <= generation)
        {
            Deliver(_delayed.Dequeue(), generation);
        }
    }

    /// <summary>The messages that came since the last report.</summary>
    public Traffic Report()
    {
        var received = _received;
        _received = default;
        return received;
    }

    public virtual GhostStates Save() => new([], [], [.. _delayed], ledger?.Save());

    public virtual void Restore(GhostStates states)
    {
        Array.ForEach(states.Delayed, _delayed.Enqueue);
        ledger?.Restore(states.Ledger ?? throw new InvalidDataException("The stored ghosts were not traced."));
    }

    protected virtual bool IsDelayed(Delivery delivery) => run.Coupling.MessageDelay > 0;

    protected abstract void Unpack(Delivery delivery, int generation);

    private void Deliver(Delivery delivery, int generation)
    {
        Unpack(delivery, generation);
        if (delivery.Payload.Stats is not null)
        {
            ledger?.Deliver(delivery.Link, delivery.Sent, delivery.Payload);
        }
    }
}
