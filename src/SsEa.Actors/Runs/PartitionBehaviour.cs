using SsEa.Actors.Protocol;
using SsEa.Evolution;
using SsEa.Evolution.Exchange;
using SsEa.Measures;
using SsEa.OwnCode;
using SsEa.Policies;
using SsEa.Problems.External;
using SsEa.Tracing;

namespace SsEa.Actors.Runs;

/// <summary>
/// Owns a part of the population. It breeds a generation when it has both its parameters from the coordinator and,
/// after the end of a window, every neighbour's boundary, whichever comes last.
/// </summary>
internal sealed class PartitionBehaviour(
    IBehaviourContext context,
    int epoch,
    int number,
    Placement placement,
    UserCode code
) : IBehaviour
{
    /// <summary>
    /// A larger piece would be garbage on the large object heap, which is collected too late under a limit.
    /// </summary>
    private const int PieceBytes = 1 << 17;

    private readonly ActorId _coordinator = placement.CoordinatorAt(epoch);
    private readonly Queue<GenerationParameters> _batch = [];
    private readonly List<PartitionCounts> _unreported = [];
    private readonly List<TracePiece> _unreportedTrace = [];
    private readonly Proceed _proceed = new();

    // The boundaries of the awaited exchange, and of the one after: a neighbour can be one ahead, never two.
    private ReplyCollector<BoundaryPayload> _due = new(0);
    private ReplyCollector<BoundaryPayload> _early = new(0);
    private int[] _neighbours = [];
    private Coupling _coupling = Coupling.Lockstep;
    private bool _hasOwnProblem;
    private int? _awaited;
    private WorkCounters _work;

    private Subpopulation Nodes
    {
        get => field ?? throw new InvalidOperationException("The partition was not started.");
        set;
    }

    /// <summary>
    /// The opening boundaries need no parameters, as they lead only to a report of the first generation.
    /// </summary>
    private bool CanStep =>
        _awaited is { } awaited
        && (awaited > Nodes.Generation || _due.IsComplete)
        && (awaited < Nodes.Generation || _batch.Count > 0);

    public bool Receive(IMessage message)
    {
        switch (message)
        {
            case Boundary boundary when boundary.Epoch == epoch:
                Keep(boundary);
                break;
            case Advance advance
                when advance.Epoch == epoch
                    && _batch.Count == 0
                    && advance.Generations[0].Generation == Nodes.Generation + 1:
                Array.ForEach(advance.Generations, _batch.Enqueue);
                break;
            case StartPartition start:
                Start(start);
                break;
            case Begin begin when begin.Epoch == epoch && _awaited is null:
                Begin(begin.IsRestored);
                break;
            case SendStates request:
                context.Send(
                    ActorId.Storage,
                    new States(epoch, number, request.FirstCell, Nodes.Save(request.FirstCell, PieceBytes))
                );
                break;
            case SendNodes request:
                context.Send(
                    ActorId.Storage,
                    new States(epoch, number, FirstCell: 0, Nodes.StatesOf(request.FirstNode, request.EndNode))
                );
                break;
            case Restore restore:
                Nodes.Restore(restore.Generation, restore.Piece);
                context.Send(ActorId.Storage, new Restored(epoch));
                break;
            case Finish finish when finish.Epoch == epoch:
                context.Send(
                    _coordinator,
                    new Finished(epoch, number, Nodes.TakeDigest(), Nodes.FinishTrace())
                    {
                        Inconsistency = _hasOwnProblem ? Nodes.FindInconsistency() : null,
                    }
                );
                context.Stop();
                return true;
            case Proceed:
                break;
            case Boundary or Advance or Protocol.Begin or Finish:
                // It is repeated, or belongs to another attempt.
                break;
            default:
                return false;
        }

        // One generation for each message, so that a long batch can be abandoned.
        if (CanStep)
        {
            Step();
            if (CanStep)
            {
                context.Send(placement.PartitionAt(epoch, number), _proceed);
            }
        }

        return true;
    }

    private void Start(StartPartition start)
    {
        var run = start.Run.BoundTo(code);
        _hasOwnProblem = start.Run.Problem is ExternalProblem;
        Nodes = new Subpopulation(run, start.Graph);
        _coupling = run.Coupling;
        _neighbours = Array.ConvertAll(start.Graph.Borders, border => border.Partition);
        _due = new(_neighbours.Length);
        _early = new(_neighbours.Length);
        context.Send(_coordinator, new Ready(epoch, number, CodeProbe.FingerprintOf(start.Run, code)));
    }

    /// <summary>The opening boundaries count as those of the generation before the first.</summary>
    private void Begin(bool isRestored)
    {
        if (!isRestored)
        {
            Nodes.Populate();
        }

        _awaited = Nodes.Generation - 1;
        SendBoundaries(Nodes.Generation - 1, Nodes.Open());
    }

    private void Keep(Boundary boundary)
    {
        int awaited = _awaited ?? Nodes.Generation - 1,
            border = Array.BinarySearch(_neighbours, boundary.From);
        if (border < 0 || boundary.Generation > _coupling.WindowEndAfter(awaited))
        {
            throw new InvalidOperationException(
                $"A boundary of generation {boundary.Generation} from partition {boundary.From} cannot come "
                    + $"while {awaited} is awaited."
            );
        }

        if (boundary.Generation >= awaited)
        {
            (boundary.Generation == awaited ? _due : _early).Add(border, boundary.Payload);
        }
    }

    /// <summary>
    /// Takes in any boundaries that are due, and counts the next generation, breeding it unless it is the first.
    /// </summary>
    private void Step()
    {
        long started = context.Clock.GetTimestamp();
        bool isOpening = _awaited < Nodes.Generation;
        if (_awaited <= Nodes.Generation)
        {
            TakeInBoundaries(_awaited.Value);
        }

        if (!isOpening)
        {
            var parameters = _batch.Dequeue();
            Nodes.Breed(parameters, _awaited == parameters.Generation ? SendGeneration : null);
        }
        else if (_awaited == Nodes.Generation)
        {
            SendGeneration(Nodes.Pack());
        }

        bool isLast = isOpening || _batch.Count == 0;
        _unreported.Add(Nodes.Count(goesOn: !isLast));
        if (Nodes.TakeTrace() is { } piece)
        {
            _unreportedTrace.Add(piece);
        }

        _work += new WorkCounters { Computing = context.Clock.GetElapsedTime(started) };
        if (isLast)
        {
            Report();
        }
    }

    private void TakeInBoundaries(int generation)
    {
        for (int border = 0; border < _neighbours.Length; border++)
        {
            Nodes.Unpack(border, _due[border]);
        }

        _due.Clear();
        (_due, _early) = (_early, _due);
        _awaited = _coupling.WindowEndAfter(generation);
    }

    private void SendGeneration(BoundaryPayload[] payloads) => SendBoundaries(Nodes.Generation, payloads);

    private void SendBoundaries(int generation, BoundaryPayload[] payloads)
    {
        for (int border = 0; border < payloads.Length; border++)
        {
            var neighbour = placement.PartitionAt(epoch, _neighbours[border]);
            _work += WorkCounters.OfSending(payloads[border].Bytes, IsRemote(neighbour));
            context.Send(neighbour, new Boundary(epoch, number, generation, payloads[border]));
        }
    }

    private void Report()
    {
        long bytes = _unreported.Sum(counts => counts.Bytes) + _unreportedTrace.Sum(piece => piece.Bytes);
        _work += WorkCounters.OfSending(bytes, IsRemote(_coordinator));
        context.Send(
            _coordinator,
            new Summary(epoch, number, Nodes.Generation, [.. _unreported], [.. _unreportedTrace], _work)
        );
        _unreported.Clear();
        _unreportedTrace.Clear();
        _work = default;
    }

    private bool IsRemote(ActorId other) => other.Host != placement.Partitions[number].Host;
}
