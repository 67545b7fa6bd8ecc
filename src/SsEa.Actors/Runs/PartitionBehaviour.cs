using SsEa.Actors.Protocol;
using SsEa.Evolution;
using SsEa.Evolution.Exchange;
using SsEa.Measures;
using SsEa.Policies;
using SsEa.Problems.External;

namespace SsEa.Actors.Runs;

/// <summary>
/// Owns a part of the population. It breeds a generation when it has both the coordinator's order and, after the end
/// of a window, every neighbour's boundary, whichever comes last.
/// </summary>
internal sealed class PartitionBehaviour(
    IBehaviourContext context,
    int epoch,
    int number,
    Placement placement,
    UserCode code
) : RunMember(context, epoch)
{
    private const int PieceBytes = 1 << 20;

    private readonly ActorId _coordinator = placement.CoordinatorAt(epoch);
    private readonly Queue<GenerationParameters> _orders = [];
    private readonly List<PartitionCounts> _unreported = [];
    private readonly Proceed _proceed = new();

    // The boundaries of the awaited exchange, and of the one after: a neighbour can be one ahead, never two.
    private ReplyCollector<BoundaryPayload> _due = new(0);
    private ReplyCollector<BoundaryPayload> _early = new(0);
    private int[] _neighbours = [];
    private Coupling _coupling = Coupling.Lockstep;
    private int? _awaited;
    private WorkCounters _work;

    protected override string Name =>
        placement.Workers.FirstOrDefault(worker => worker.Id == placement.Partitions[number].Host)
            is { Id: not ActorId.Main } worker
            ? $"Partition {number} on {worker.Name}"
            : $"Partition {number}";

    private Subpopulation Nodes
    {
        get => field ?? throw new InvalidOperationException("The partition was not started.");
        set;
    }

    /// <summary>The opening boundaries need no order, as they lead only to a report of the first generation.</summary>
    private bool CanStep =>
        _awaited is { } awaited
        && (awaited > Nodes.Generation || _due.IsComplete)
        && (awaited < Nodes.Generation || _orders.Count > 0);

    protected override void Handle(IMessage message)
    {
        switch (message)
        {
            case Boundary boundary when boundary.Epoch == Epoch:
                Keep(boundary);
                break;
            case Advance advance
                when advance.Epoch == Epoch
                    && _orders.Count == 0
                    && advance.Generations[0].Generation == Nodes.Generation + 1:
                Array.ForEach(advance.Generations, _orders.Enqueue);
                break;
            case StartPartition start:
                Start(start);
                break;
            case Begin begin when begin.Epoch == Epoch && _awaited is null:
                Begin(begin.IsRestored);
                break;
            case SendStates request:
                Context.Send(
                    ActorId.Storage,
                    new States(Epoch, number, request.FirstCell, Nodes.Save(request.FirstCell, PieceBytes))
                );
                break;
            case Restore restore:
                Nodes.Restore(restore.Generation, restore.Piece);
                Context.Send(ActorId.Storage, new Restored(Epoch));
                break;
            case Finish finish when finish.Epoch == Epoch:
                Context.Send(_coordinator, new Finished(Epoch, number, Nodes.TakeDigest(), Nodes.FinishTrace()));
                Context.Stop();
                return;
        }

        // One generation for each message, so that a long batch can be abandoned.
        if (CanStep)
        {
            Step();
            if (CanStep)
            {
                Context.Send(placement.PartitionAt(Epoch, number), _proceed);
            }
        }
    }

    private void Start(StartPartition start)
    {
        var settings = start.Settings with { Problem = code.Bind(start.Settings.Problem) };
        Nodes = new Subpopulation(settings, start.Graph);
        _coupling = settings.Coupling;
        _neighbours = Array.ConvertAll(start.Graph.Borders, border => border.Partition);
        _due = new(_neighbours.Length);
        _early = new(_neighbours.Length);
        Context.Send(
            _coordinator,
            new Ready(
                Epoch,
                number,
                start.Settings.Problem is ExternalProblem ? ExternalProblem.FingerprintOf(settings.Problem) : null
            )
        );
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
        long started = Context.Clock.GetTimestamp();
        bool isOpening = _awaited < Nodes.Generation;
        if (_awaited <= Nodes.Generation)
        {
            TakeInBoundaries(_awaited.Value);
        }

        if (!isOpening)
        {
            var order = _orders.Dequeue();
            Nodes.Breed(order, _awaited == order.Generation ? SendGeneration : null);
        }
        else if (_awaited == Nodes.Generation)
        {
            SendGeneration(Nodes.Pack());
        }

        bool isLast = isOpening || _orders.Count == 0;
        _unreported.Add(Nodes.Count(goesOn: !isLast));
        _work += new WorkCounters { Computing = Context.Clock.GetElapsedTime(started) };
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
            var neighbour = placement.PartitionAt(Epoch, _neighbours[border]);
            _work += WorkCounters.OfSending(payloads[border].Bytes, IsRemote(neighbour));
            Context.Send(neighbour, new Boundary(Epoch, number, generation, payloads[border]));
        }
    }

    private void Report()
    {
        _work += WorkCounters.OfSending(
            _unreported.Sum(partitionCounts => partitionCounts.Bytes),
            IsRemote(_coordinator)
        );
        Context.Send(_coordinator, new Summary(Epoch, number, Nodes.Generation, [.. _unreported], _work));
        _unreported.Clear();
        _work = default;
    }

    private bool IsRemote(ActorId other) => other.Host != placement.Partitions[number].Host;
}
