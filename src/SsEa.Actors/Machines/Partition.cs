using SsEa.Actors.Scheduling;
using SsEa.Evolution;
using SsEa.Evolution.Exchange;
using SsEa.Measures;
using SsEa.Problems.Foreign;

namespace SsEa.Actors.Machines;

/// <summary>
/// Owns a part of the population. It breeds a generation when it has both the coordinator's order and, after the end
/// of a window, every neighbour's boundary, whichever comes last.
/// </summary>
internal sealed class Partition(IPost post, int epoch, int number, Placement placement, UserCode code)
    : RunMember(post, epoch)
{
    private const int PieceBytes = 1 << 20;

    private readonly Address _coordinator = placement.CoordinatorAt(epoch);
    private readonly Queue<Steering> _orders = [];
    private readonly List<Census> _unreported = [];
    private readonly Proceed _proceed = new();

    // The boundaries of the awaited exchange, and of the one after: a neighbour can be one ahead, never two.
    private Roll<Parcel> _due = new(0);
    private Roll<Parcel> _early = new(0);
    private int[] _neighbours = [];
    private Coupling _coupling = Coupling.Lockstep;
    private int? _awaited;
    private Effort _effort;

    protected override string Name =>
        placement.Workers.FirstOrDefault(worker => worker.Id == placement.Partitions[number].Host)
            is { Id: not Address.Main } worker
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
                    && advance.Orders[0].Generation == Nodes.Generation + 1:
                Array.ForEach(advance.Orders, _orders.Enqueue);
                break;
            case StartPartition start:
                Start(start);
                break;
            case Begin begin when begin.Epoch == Epoch && _awaited is null:
                Begin(begin.IsRestored);
                break;
            case SendStates request:
                Post.Send(
                    Address.Archive,
                    new States(Epoch, number, request.FirstCell, Nodes.Save(request.FirstCell, PieceBytes))
                );
                break;
            case Restore restore:
                Nodes.Restore(restore.Generation, restore.Piece);
                Post.Send(Address.Archive, new Restored(Epoch));
                break;
            case Finish finish when finish.Epoch == Epoch:
                Post.Send(_coordinator, new Finished(Epoch, number, Nodes.TakeDigest(), Nodes.FinishTrace()));
                Post.Stop();
                return;
        }

        // One generation for each message, so that a long stretch can be abandoned.
        if (CanStep)
        {
            Step();
            if (CanStep)
            {
                Post.Send(placement.PartitionAt(Epoch, number), _proceed);
            }
        }
    }

    private void Start(StartPartition start)
    {
        var rules = start.Rules with { Problem = code.Bind(start.Rules.Problem) };
        (Nodes, _coupling) = (new Subpopulation(rules, start.Graph), rules.Coupling);
        _neighbours = Array.ConvertAll(start.Graph.Borders, border => border.Partition);
        (_due, _early) = (new(_neighbours.Length), new(_neighbours.Length));
        Post.Send(
            _coordinator,
            new Ready(
                Epoch,
                number,
                start.Rules.Problem is ForeignProblem ? ForeignProblem.FingerprintOf(rules.Problem) : null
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
            (boundary.Generation == awaited ? _due : _early).Add(border, boundary.Parcel);
        }
    }

    /// <summary>
    /// Takes in any boundaries that are due, and counts the next generation, breeding it unless it is the first.
    /// </summary>
    private void Step()
    {
        long started = Post.Clock.GetTimestamp();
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
        _unreported.Add(Nodes.TakeCensus(goesOn: !isLast));
        _effort += new Effort { Computing = Post.Clock.GetElapsedTime(started) };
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
        (_due, _early, _awaited) = (_early, _due, _coupling.WindowEndAfter(generation));
    }

    private void SendGeneration(Parcel[] parcels) => SendBoundaries(Nodes.Generation, parcels);

    private void SendBoundaries(int generation, Parcel[] parcels)
    {
        for (int border = 0; border < parcels.Length; border++)
        {
            var neighbour = placement.PartitionAt(Epoch, _neighbours[border]);
            _effort += Effort.OfSending(parcels[border].Bytes, IsRemote(neighbour));
            Post.Send(neighbour, new Boundary(Epoch, number, generation, parcels[border]));
        }
    }

    private void Report()
    {
        _effort += Effort.OfSending(_unreported.Sum(census => census.Bytes), IsRemote(_coordinator));
        Post.Send(_coordinator, new Summary(Epoch, number, Nodes.Generation, [.. _unreported], _effort));
        _unreported.Clear();
        _effort = default;
    }

    private bool IsRemote(Address other) => other.Host != placement.Partitions[number].Host;
}
