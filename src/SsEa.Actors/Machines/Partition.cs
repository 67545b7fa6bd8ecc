using SsEa.Actors.Scheduling;
using SsEa.Evolution;
using SsEa.Evolution.Exchange;

namespace SsEa.Actors.Machines;

/// <summary>
/// Owns a part of the population. It breeds a generation when it has both the coordinator's order and every
/// neighbour's boundary of the generation before, whichever comes last.
/// </summary>
internal sealed class Partition(IPost post, int epoch, int number, Placement placement) : RunMember(post, epoch)
{
    private const int PieceBytes = 1 << 20;

    private readonly Address _coordinator = placement.CoordinatorAt(epoch);

    // A neighbour can be one generation ahead, never two, so boundaries wait in one of two rolls by their parity.
    private Roll<Parcel>[] _boundaries = [];
    private int[] _neighbours = [];
    private int? _awaited;
    private Steering? _order;
    private Effort _effort;

    protected override string Name => $"Partition {number}";

    private Subpopulation Nodes
    {
        get => field ?? throw new InvalidOperationException("The partition was not started.");
        set;
    }

    protected override void Handle(IMessage message)
    {
        switch (message)
        {
            case Boundary boundary when boundary.Epoch == Epoch:
                Keep(boundary);
                break;
            case Advance advance when advance.Epoch == Epoch && advance.Steering.Generation == Nodes.Generation + 1:
                _order = advance.Steering;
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
                Post.Send(_coordinator, new Finished(Epoch, number, Nodes.TakeDigest()));
                Post.Stop();
                return;
        }

        if (
            _awaited is { } generation
            && RollOf(generation).IsComplete
            && (generation < Nodes.Generation || _order is not null)
        )
        {
            Step(generation);
        }
    }

    private void Start(StartPartition start)
    {
        Nodes = new Subpopulation(start.Rules, start.Graph);
        _neighbours = Array.ConvertAll(start.Graph.Borders, border => border.Partition);
        _boundaries = [new(_neighbours.Length), new(_neighbours.Length)];
        Post.Send(_coordinator, new Ready(Epoch, number));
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
        if (border < 0 || boundary.Generation > awaited + 1)
        {
            throw new InvalidOperationException(
                $"A boundary of generation {boundary.Generation} from partition {boundary.From} cannot come "
                    + $"while {awaited} is awaited."
            );
        }

        if (boundary.Generation >= awaited)
        {
            RollOf(boundary.Generation).Add(border, boundary.Parcel);
        }
    }

    /// <summary>
    /// Takes in a generation's boundaries and reports the next generation, breeding it unless it is the first.
    /// </summary>
    private void Step(int generation)
    {
        long started = Post.Clock.GetTimestamp();
        var boundaries = RollOf(generation);
        for (int border = 0; border < _neighbours.Length; border++)
        {
            Nodes.Unpack(border, boundaries[border]);
        }

        boundaries.Clear();
        if (_order is { } order)
        {
            Nodes.Breed(order);
        }

        (_awaited, _order) = (Nodes.Generation, null);
        SendBoundaries(Nodes.Generation, Nodes.Pack());
        var census = Nodes.TakeCensus();
        _effort += Effort.OfSending(census.Bytes, IsRemote(_coordinator)) with
        {
            Computing = Post.Clock.GetElapsedTime(started),
        };
        Post.Send(_coordinator, new Summary(Epoch, number, Nodes.Generation, census, _effort));
        _effort = default;
    }

    private void SendBoundaries(int generation, Parcel[] parcels)
    {
        for (int border = 0; border < parcels.Length; border++)
        {
            var neighbour = placement.PartitionAt(Epoch, _neighbours[border]);
            _effort += Effort.OfSending(parcels[border].Bytes, IsRemote(neighbour));
            Post.Send(neighbour, new Boundary(Epoch, number, generation, parcels[border]));
        }
    }

    private bool IsRemote(Address other) => other.Host != placement.Partitions[number].Host;

    private Roll<Parcel> RollOf(int generation) => _boundaries[generation & 1];
}
