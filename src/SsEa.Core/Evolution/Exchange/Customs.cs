using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Tracing;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>A parcel that has come across a border, and the generation after which it was sent.</summary>
internal sealed record Delivery(int Border, int Sent, Parcel Parcel);

/// <summary>
/// What a loosely coupled partition knows of the others. In lockstep, the next parcels renew all of it.
/// </summary>
/// <param name="Fitness">The fitness of each ghost.</param>
/// <param name="Bits">Their genomes, end to end.</param>
/// <param name="Delayed">The parcels that are not due yet.</param>
/// <param name="Ledger">In a traced run, which messages brought the ghosts.</param>
internal sealed record GhostStates(double[] Fitness, ulong[] Bits, Delivery[] Delayed, LedgerState? Ledger);

/// <summary>All of a partition's borders: what leaves across them, what comes in, and when that takes effect.</summary>
internal sealed class Customs(Rules rules, Subgraph graph, Population population, IGhosts ghosts, MessageLedger? ledger)
{
    private readonly Crossing[] _crossings = Array.ConvertAll(graph.Borders, border => new Crossing(
        rules,
        graph.Partition,
        border,
        population
    ));
    private readonly Queue<Delivery> _delayed = [];
    private Traffic _received;

    /// <summary>The parcels that stand for the generation before the first. They hold no genomes.</summary>
    public Parcel[] Open(int generation)
    {
        int[][]? wants = ghosts.Plan(generation + 1);
        return [.. _crossings.Select((_, border) => Crossing.Opening(wants?[border]))];
    }

    /// <summary>A generation's parcel for each border. It answers the parcels of the exchange before.</summary>
    public Parcel[] Pack(int generation, Column<Individual> cells)
    {
        int[][]? wants = ghosts.Plan(generation + 2);
        var parcels = new Parcel[_crossings.Length];
        for (int border = 0; border < parcels.Length; border++)
        {
            parcels[border] = _crossings[border].Pack(generation, cells, wants?[border]);
        }

        return parcels;
    }

    /// <summary>Takes in a parcel: an opening one, or one that was sent after this generation.</summary>
    public void Receive(int border, int generation, Parcel parcel)
    {
        if (parcel.Label is { } label)
        {
            _received += new Traffic(1, label.IsLost ? 1 : 0, label.Genomes);
            ledger?.Enter(border, generation, label);
        }

        if (rules.Coupling.MessageDelay > 0 && generation > 0 && parcel.Label is { IsLost: false })
        {
            _delayed.Enqueue(new Delivery(border, generation, parcel));
        }
        else
        {
            Unpack(border, generation, parcel, generation);
        }
    }

    /// <summary>Unpacks the delayed parcels that the generation after this one may read.</summary>
    public void UnpackDue(int generation)
    {
        while (_delayed.TryPeek(out var next) && next.Sent + rules.Coupling.MessageDelay <= generation)
        {
            _delayed.Dequeue();
            Unpack(next.Border, next.Sent, next.Parcel, generation);
        }
    }

    /// <summary>The messages that came since the last report.</summary>
    public Traffic Report()
    {
        (var received, _received) = (_received, default);
        return received;
    }

    public GhostStates Save()
    {
        int[] cells = [.. Enumerable.Range(population.Size, population.Ghosts.Length)];
        return new GhostStates(
            Array.ConvertAll(cells, population.FitnessIn),
            [.. cells.SelectMany(cell => population.GenomeIn(cell).ToArray())],
            [.. _delayed],
            ledger?.Save()
        );
    }

    public void Restore(GhostStates states)
    {
        _crossings.FirstOrDefault()?.Unpack(new Parcel([], states.Fitness, states.Bits, null), 0);
        Array.ForEach(states.Delayed, _delayed.Enqueue);
        ledger?.Restore(states.Ledger ?? throw new InvalidDataException("The stored ghosts were not traced."));
    }

    private void Unpack(int border, int sent, Parcel parcel, int generation)
    {
        _crossings[border].Unpack(parcel, ghosts.FirstGhost(border, generation + 1));
        if (parcel.Label is not null)
        {
            ledger?.Deliver(border, sent, parcel);
        }
    }
}
