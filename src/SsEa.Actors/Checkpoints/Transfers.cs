using SsEa.Actors.Protocol;
using SsEa.Evolution;

namespace SsEa.Actors.Checkpoints;

/// <summary>
/// One checkpoint or population on its way to or from the partitions. Each step returns true if it was the last.
/// </summary>
internal abstract class Transfer : IDisposable
{
    public abstract bool Start();

    public abstract bool Continue(IMessage answer);

    public abstract void Dispose();
}

internal sealed class Storing(
    IBehaviourContext context,
    CheckpointStore store,
    StoreCheckpoint request,
    long[] traceMark
) : Transfer
{
    private readonly ChecksummedFile _file = store.Begin(request.Key, request.State, traceMark);
    private int _unfinished = request.Placement.Partitions.Length;

    public override bool Start()
    {
        for (int partition = 0; partition < _unfinished; partition++)
        {
            Ask(partition, 0);
        }

        return false;
    }

    public override bool Continue(IMessage answer)
    {
        var states = (States)answer;
        if (states.Piece.Nodes.Length > 0)
        {
            Ask(states.Partition, states.FirstCell + states.Piece.Nodes.Length);
            CheckpointStore.Append(_file, states.Piece);
        }
        else if (--_unfinished == 0)
        {
            store.Publish(_file, request.Key.Run, request.State.Generation);
            context.Send(request.Placement.CoordinatorAt(request.Epoch), new CheckpointStored(request.Epoch));
        }

        return _unfinished == 0;
    }

    public override void Dispose() => _file.Dispose();

    private void Ask(int partition, int firstCell) =>
        context.Send(request.Placement.PartitionAt(request.Epoch, partition), new SendStates(request.Epoch, firstCell));
}

/// <summary>
/// All partitions are asked for the same few nodes at a time, so that the file has them in order under any layout.
/// </summary>
internal sealed class StoringPopulation(IBehaviourContext context, CheckpointStore store, StorePopulation request)
    : Transfer
{
    private const int PieceWords = 1 << 15;

    private readonly ChecksummedFile _file = store.BeginPopulation(request.Run);
    private readonly NodeStates?[] _pieces = new NodeStates?[request.Placement.Partitions.Length];
    private int _end;

    public override bool Start()
    {
        int first = _end;
        _end = Math.Min(request.Nodes, first + 1 + (PieceWords / (request.WordsOfANode + 2)));
        Array.Clear(_pieces);
        for (int partition = 0; partition < _pieces.Length; partition++)
        {
            context.Send(
                request.Placement.PartitionAt(request.Epoch, partition),
                new SendNodes(request.Epoch, first, _end)
            );
        }

        return false;
    }

    public override bool Continue(IMessage answer)
    {
        var states = (States)answer;
        _pieces[states.Partition] = states.Piece;
        if (Array.IndexOf(_pieces, null) >= 0)
        {
            return false;
        }

        CheckpointStore.Append(_file, NodeStates.Merge(_pieces.OfType<NodeStates>()));
        if (_end < request.Nodes)
        {
            return Start();
        }

        _file.Publish();
        context.Send(request.Placement.CoordinatorAt(request.Epoch), new PopulationStored(request.Epoch));
        return true;
    }

    public override void Dispose() => _file.Dispose();
}

internal sealed class Loading(IBehaviourContext context, Checkpoint? checkpoint, LoadCheckpoint request) : Transfer
{
    private const int PiecesInFlight = 8;

    private bool _isRead;
    private int _unanswered;

    public override bool Start()
    {
        while (checkpoint is not null && !_isRead && _unanswered < PiecesInFlight)
        {
            var piece = checkpoint.ReadPiece();
            _isRead = piece.Nodes.Length == 0;
            foreach (
                var owned in Enumerable
                    .Range(0, piece.Nodes.Length)
                    .GroupBy(index => request.Layout.OwnerOf(piece.Nodes[index]))
            )
            {
                _unanswered++;
                context.Send(
                    request.Placement.PartitionAt(request.Epoch, owned.Key),
                    new Restore(request.Epoch, checkpoint.State.Generation, piece.Select([.. owned]))
                );
            }
        }

        if (_unanswered == 0)
        {
            context.Send(
                request.Placement.CoordinatorAt(request.Epoch),
                new CheckpointLoaded(request.Epoch, checkpoint?.State)
            );
        }

        return _unanswered == 0;
    }

    public override bool Continue(IMessage answer)
    {
        _unanswered--;
        return Start();
    }

    public override void Dispose() => checkpoint?.Pieces.Dispose();
}
