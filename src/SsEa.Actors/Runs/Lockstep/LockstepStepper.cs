using SsEa.Actors.Protocol;
using SsEa.Evolution;
using SsEa.Evolution.Exchange;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Tracing;

namespace SsEa.Actors.Runs.Lockstep;

/// <summary>
/// Breeds a generation when it has both its parameters from the coordinator and, after the end of a window, every
/// sender's message, whichever comes last.
/// </summary>
internal sealed class LockstepStepper(PartitionPort port, Subpopulation nodes, Links links, Coupling coupling)
    : IStepper
{
    private readonly Queue<GenerationParameters> _batch = [];
    private readonly List<PartitionCounts> _unreported = [];
    private readonly List<TracePiece> _unreportedTrace = [];

    // By link. A neighbour can be one exchange ahead, and the sender on a one-way link a whole batch.
    private readonly Queue<BoundaryPayload>[] _inbox = Array.ConvertAll(
        links.Senders,
        _ => new Queue<BoundaryPayload>()
    );
    private readonly int?[] _lastReceived = new int?[links.Senders.Length];
    private int _emptyLinks = links.Senders.Length;

    // The generation of the next exchange.
    private int? _awaited;

    /// <summary>
    /// The opening boundaries need no parameters, as they lead only to a report of the first generation.
    /// </summary>
    private bool CanStep =>
        _awaited is { } awaited
        && (awaited > nodes.Generation || _emptyLinks == 0)
        && (awaited < nodes.Generation || _batch.Count > 0);

    /// <summary>The opening boundaries count as those of the generation before the first.</summary>
    public void Begin(bool isRestored)
    {
        _awaited = nodes.Generation - 1;
        Send(nodes.Generation - 1, nodes.Open());
        StepIfDue();
    }

    public bool Receive(IMessage message)
    {
        switch (message)
        {
            case Boundary boundary when boundary.Epoch == port.Epoch:
                Keep(boundary);
                break;
            case Advance advance
                when advance.Epoch == port.Epoch
                    && _batch.Count == 0
                    && advance.Generations[0].Generation == nodes.Generation + 1:
                Array.ForEach(advance.Generations, _batch.Enqueue);
                break;
            case Proceed:
                break;
            case Boundary or Advance:
                // It is repeated, or belongs to another attempt.
                break;
            default:
                return false;
        }

        StepIfDue();
        return true;
    }

    public void Restore(int generation, NodeStates piece) => nodes.Restore(generation, piece);

    /// <summary>One generation for each message, so that a long batch can be abandoned.</summary>
    private void StepIfDue()
    {
        if (CanStep)
        {
            Step();
            if (CanStep)
            {
                port.ProceedAtOnce();
            }
        }
    }

    private void Keep(Boundary boundary)
    {
        int link = Array.BinarySearch(links.Senders, boundary.From);
        int next = link >= 0 && _lastReceived[link] is { } last ? coupling.WindowEndAfter(last) : nodes.Generation - 1;
        if (link < 0 || boundary.Generation > next)
        {
            throw new InvalidOperationException(
                $"A boundary of generation {boundary.Generation} from partition {boundary.From} cannot come "
                    + $"while {next} is awaited."
            );
        }

        if (boundary.Generation == next)
        {
            _lastReceived[link] = next;
            _emptyLinks -= _inbox[link].Count == 0 ? 1 : 0;
            _inbox[link].Enqueue(boundary.Payload);
        }
    }

    /// <summary>
    /// Takes in any boundaries that are due, and counts the next generation, breeding it unless it is the first.
    /// </summary>
    private void Step()
    {
        long started = port.Timestamp;
        bool isOpening = _awaited < nodes.Generation;
        if (_awaited <= nodes.Generation)
        {
            TakeInBoundaries(_awaited.Value);
        }

        if (!isOpening)
        {
            var parameters = _batch.Dequeue();
            nodes.Breed(parameters, _awaited == parameters.Generation ? SendGeneration : null);
        }
        else if (_awaited == nodes.Generation)
        {
            SendGeneration(nodes.Pack());
        }

        bool isLast = isOpening || _batch.Count == 0;
        _unreported.Add(nodes.Count(goesOn: !isLast));
        if (nodes.TakeTrace() is { } piece)
        {
            _unreportedTrace.Add(piece);
        }

        port.CountComputingSince(started);
        if (isLast)
        {
            Report();
        }
    }

    private void TakeInBoundaries(int generation)
    {
        for (int link = 0; link < _inbox.Length; link++)
        {
            nodes.Unpack(link, _inbox[link].Dequeue());
            _emptyLinks += _inbox[link].Count == 0 ? 1 : 0;
        }

        _awaited = coupling.WindowEndAfter(generation);
    }

    private void SendGeneration(BoundaryPayload[] payloads) => Send(nodes.Generation, payloads);

    private void Send(int generation, BoundaryPayload[] payloads)
    {
        for (int link = 0; link < payloads.Length; link++)
        {
            port.SendBoundary(links.Receivers[link], generation, payloads[link]);
        }
    }

    private void Report()
    {
        var work = port.TakeWork(_unreported.Sum(counts => counts.Bytes) + _unreportedTrace.Sum(piece => piece.Bytes));
        port.TellCoordinator(
            new Summary(port.Epoch, port.Number, nodes.Generation, [.. _unreported], [.. _unreportedTrace], work)
        );
        _unreported.Clear();
        _unreportedTrace.Clear();
    }
}
