using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>A payload that has come across a border, and the generation after which it was sent.</summary>
internal sealed record Delivery(int Border, int Sent, BoundaryPayload Payload);

/// <summary>
/// What a loosely coupled partition knows of the others. In lockstep, the next payloads renew all of it.
/// </summary>
/// <param name="Fitness">The fitness of each ghost.</param>
/// <param name="Bits">Their genomes, end to end.</param>
/// <param name="Delayed">The payloads that are not due yet.</param>
/// <param name="Ledger">In a traced run, which messages brought the ghosts.</param>
internal sealed record GhostStates(double[] Fitness, ulong[] Bits, Delivery[] Delayed, LedgerState? Ledger);

/// <summary>All of a partition's borders: what leaves across them, what comes in, and when that takes effect.</summary>
internal sealed class BoundaryExchange(
    ResolvedSettings run,
    Subgraph graph,
    Population population,
    IGhosts ghosts,
    MessageLedger? ledger
)
{
    private readonly BorderChannel[] _channels = Array.ConvertAll(graph.Borders, border => new BorderChannel(
        run,
        graph.Partition,
        border,
        population
    ));
    private readonly Queue<Delivery> _delayed = [];
    private Traffic _received;

    /// <summary>The payloads that stand for the generation before the first. They hold no genomes.</summary>
    public BoundaryPayload[] Open(int generation)
    {
        int[][]? requests = ghosts.Plan(generation + 1);
        return [.. _channels.Select((_, border) => BorderChannel.Opening(requests?[border]))];
    }

    /// <summary>A generation's payload for each border. It answers the payloads of the exchange before.</summary>
    public BoundaryPayload[] Pack(int generation, Column<Individual> cells)
    {
        int[][]? requests = ghosts.Plan(generation + 2);
        var payloads = new BoundaryPayload[_channels.Length];
        for (int border = 0; border < payloads.Length; border++)
        {
            payloads[border] = _channels[border].Pack(generation, cells, requests?[border]);
        }

        return payloads;
    }

    /// <summary>Takes in a payload: an opening one, or one that was sent after this generation.</summary>
    public void Receive(int border, int generation, BoundaryPayload payload)
    {
        if (payload.Stats is { } stats)
        {
            _received += new Traffic(1, stats.IsLost ? 1 : 0, stats.Genomes);
            ledger?.Enter(border, generation, stats);
        }

        if (run.Coupling.MessageDelay > 0 && generation > 0 && payload.Stats is { IsLost: false })
        {
            _delayed.Enqueue(new Delivery(border, generation, payload));
        }
        else
        {
            Unpack(border, generation, payload, generation);
        }
    }

    /// <summary>Unpacks the delayed payloads that the generation after this one may read.</summary>
    public void UnpackDue(int generation)
    {
        while (_delayed.TryPeek(out var next) && next.Sent + run.Coupling.MessageDelay <= generation)
        {
            _delayed.Dequeue();
            Unpack(next.Border, next.Sent, next.Payload, generation);
        }
    }

    /// <summary>The messages that came since the last report.</summary>
    public Traffic Report()
    {
        var received = _received;
        _received = default;
        return received;
    }

    public GhostStates Save()
    {
        int[] cells = [.. Enumerable.Range(population.Size, population.Ghosts.Length)];
        int words = population.Pool.Words;
        ulong[] bits = new ulong[checked(cells.Length * words)];
        for (int ghost = 0; ghost < cells.Length; ghost++)
        {
            population.GenomeIn(cells[ghost]).CopyTo(bits.AsSpan(ghost * words));
        }

        return new GhostStates(Array.ConvertAll(cells, population.FitnessIn), bits, [.. _delayed], ledger?.Save());
    }

    public void Restore(GhostStates states)
    {
        _channels.FirstOrDefault()?.Unpack(new BoundaryPayload([], states.Fitness, states.Bits, null), 0);
        Array.ForEach(states.Delayed, _delayed.Enqueue);
        ledger?.Restore(states.Ledger ?? throw new InvalidDataException("The stored ghosts were not traced."));
    }

    private void Unpack(int border, int sent, BoundaryPayload payload, int generation)
    {
        _channels[border].Unpack(payload, ghosts.FirstGhost(border, generation + 1));
        if (payload.Stats is not null)
        {
            ledger?.Deliver(border, sent, payload);
        }
    }
}
