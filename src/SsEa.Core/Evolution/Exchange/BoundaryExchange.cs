using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>
/// The exchange of partitions that see each other's boundaries. Each link is a border, which arcs may cross one way
/// only.
/// </summary>
internal sealed class BoundaryExchange(
    ResolvedSettings run,
    Subgraph graph,
    Population population,
    IGhosts ghosts,
    MessageLedger? ledger
) : LinkExchange(run, ledger)
{
    private readonly BorderChannel[] _channels = Array.ConvertAll(graph.Exports, export => new BorderChannel(
        run,
        graph.Partition,
        export,
        population
    ));

    public override BoundaryPayload[] Open(int generation)
    {
        int[][]? requests = ghosts.Plan(generation + 1);
        return [.. _channels.Select((_, border) => BorderChannel.Opening(requests?[border]))];
    }

    /// <summary>Each payload answers that of the exchange before.</summary>
    public override BoundaryPayload[] Pack(int generation, Column<Individual> cells)
    {
        int[][]? requests = ghosts.Plan(generation + 2);
        var payloads = new BoundaryPayload[_channels.Length];
        for (int border = 0; border < payloads.Length; border++)
        {
            payloads[border] = _channels[border].Pack(generation, cells, requests?[border]);
        }

        return payloads;
    }

    public override GhostStates Save()
    {
        int[] cells = [.. Enumerable.Range(population.Size, population.Ghosts.Length)];
        int words = population.Pool.Words;
        ulong[] bits = new ulong[checked(cells.Length * words)];
        for (int ghost = 0; ghost < cells.Length; ghost++)
        {
            population.GenomeIn(cells[ghost]).CopyTo(bits.AsSpan(ghost * words));
        }

        return base.Save() with
        {
            Fitness = Array.ConvertAll(cells, population.FitnessIn),
            Bits = bits,
        };
    }

    public override void Restore(GhostStates states)
    {
        WriteGhosts(new BoundaryPayload([], states.Fitness, states.Bits, null), 0);
        base.Restore(states);
    }

    /// <summary>Generation 1 cannot be bred without ghosts.</summary>
    protected override bool IsDelayed(Delivery delivery) => delivery.Sent > 0 && base.IsDelayed(delivery);

    protected override void Unpack(Delivery delivery, int generation)
    {
        // Ghosts are requested only without directions, where each link has a way back of the same number.
        if (delivery.Payload.Requests is { } requests)
        {
            _channels[delivery.Link].Requested = requests;
        }

        WriteGhosts(delivery.Payload, ghosts.FirstGhost(delivery.Link, generation + 1));
    }

    [MethodImpl(Compile.Stage)]
    private void WriteGhosts(BoundaryPayload payload, int firstGhost)
    {
        var pool = population.Pool;
        var scale = population.Scale;
        var fitness = payload.Fitness;
        var bits = payload.Bits;
        var slots = population.TakeSlots(fitness.Length);
        var cells = population.Ghosts[firstGhost..];
        for (int i = 0; i < fitness.Length; i++)
        {
            cells[payload.PlaceOf(i)] = new Individual(slots[i], scale.LevelOf(fitness[i]));
        }

        for (int i = 0, words = pool.Words; i < fitness.Length; i++)
        {
            pool.Write(slots[i], new ReadOnlySpan<ulong>(bits, i * words, words));
        }
    }
}
