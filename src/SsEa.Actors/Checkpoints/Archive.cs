using Serilog;
using SsEa.Actors.Machines;
using SsEa.Actors.Wire;
using SsEa.Partitioning;

namespace SsEa.Actors.Checkpoints;

/// <summary>
/// Writes and reads checkpoints in the main process, so workers need no disk. It asks for one piece at a time, so a
/// population of any size passes through it in little memory.
/// </summary>
internal sealed class Archive(IPost post) : IMachine
{
    private readonly Dictionary<int, Transfer> _transfers = [];
    private readonly HashSet<int> _abandoned = [];
    private Lazy<CheckpointStore>? _store;

    private CheckpointStore Store =>
        _store?.Value ?? throw new InvalidOperationException("This job keeps no checkpoints.");

    public void Receive(IMessage message)
    {
        switch (message)
        {
            case UseShelf use:
                _store = use.Shelf is null ? null : new(() => new CheckpointStore(use.Shelf));
                break;
            case StoreCheckpoint request:
                Attempt(
                    request.Epoch,
                    () => _transfers[request.Epoch] = new Storing(post, Store, request),
                    transfer => transfer.Start()
                );
                break;
            case LoadCheckpoint request:
                Attempt(
                    request.Epoch,
                    () => _transfers[request.Epoch] = new Loading(post, Store, request),
                    transfer => transfer.Start()
                );
                break;
            case States states:
                Attempt(states.Epoch, () => _transfers[states.Epoch], transfer => transfer.Continue(states));
                break;
            case Restored restored:
                Attempt(restored.Epoch, () => _transfers[restored.Epoch], transfer => transfer.Continue(restored));
                break;
            case Abandon abandon:
                _abandoned.Add(abandon.Epoch);
                Close(abandon.Epoch);
                break;
            case DropCheckpoints drop when _store is not null:
                Tidy(() => Store.Drop(drop.Run));
                break;
            case Flush flush:
                post.Send(Address.Scheduler, flush);
                break;
        }
    }

    /// <summary>A file that cannot be deleted costs only space, so it must not fail a run.</summary>
    private static void Tidy(Action delete)
    {
        try
        {
            delete();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Log.Warning("Could not delete a checkpoint: {Reason:l}", error.Message);
        }
    }

    /// <summary>Takes a transfer one step further. A failure, such as a full disk, fails its run.</summary>
    private void Attempt(int epoch, Func<Transfer> find, Func<Transfer, bool> step)
    {
        try
        {
            if (!_abandoned.Contains(epoch) && step(find()))
            {
                Close(epoch);
            }
        }
        catch (Exception failure)
        {
            _abandoned.Add(epoch);
            Close(epoch);
            post.Send(
                Address.Scheduler,
                new RunFailed(epoch, $"A checkpoint failed: {failure.Message}", failure) { FailsTheJob = true }
            );
        }
    }

    private void Close(int epoch)
    {
        if (_transfers.Remove(epoch, out var transfer))
        {
            Tidy(transfer.Dispose);
        }
    }

    /// <summary>
    /// One checkpoint on its way to or from the partitions. Each step returns true if it was the last.
    /// </summary>
    private abstract class Transfer : IDisposable
    {
        public abstract bool Start();

        public abstract bool Continue(IMessage answer);

        public abstract void Dispose();
    }

    private sealed class Storing(IPost post, CheckpointStore store, StoreCheckpoint request) : Transfer
    {
        private readonly SealedFile _file = store.Begin(request.Key, request.State);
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
                _file.Writer.Put(states.Piece);
            }
            else if (--_unfinished == 0)
            {
                store.Publish(_file, request.Key.Run, request.State.Generation);
                post.Send(request.Placement.CoordinatorAt(request.Epoch), new CheckpointStored(request.Epoch));
            }

            return _unfinished == 0;
        }

        public override void Dispose() => _file.Dispose();

        private void Ask(int partition, int firstCell) =>
            post.Send(
                request.Placement.PartitionAt(request.Epoch, partition),
                new SendStates(request.Epoch, firstCell)
            );
    }

    private sealed class Loading(IPost post, CheckpointStore store, LoadCheckpoint request) : Transfer
    {
        private const int PiecesInFlight = 8;

        private readonly (CoordinatorState State, BinaryReader Pieces)? _checkpoint = store.Open(request.Key);
        private readonly Layout _layout = new(request.Key.Nodes, request.Placement.Partitions.Length);
        private bool _isRead;
        private int _unanswered;

        public override bool Start()
        {
            while (_checkpoint is var (state, pieces) && !_isRead && _unanswered < PiecesInFlight)
            {
                var piece = pieces.States();
                _isRead = piece.Nodes.Length == 0;
                foreach (
                    var owned in Enumerable
                        .Range(0, piece.Nodes.Length)
                        .GroupBy(index => _layout.OwnerOf(piece.Nodes[index]))
                )
                {
                    _unanswered++;
                    post.Send(
                        request.Placement.PartitionAt(request.Epoch, owned.Key),
                        new Restore(request.Epoch, state.Generation, piece.Select([.. owned]))
                    );
                }
            }

            if (_unanswered == 0)
            {
                post.Send(
                    request.Placement.CoordinatorAt(request.Epoch),
                    new CheckpointLoaded(request.Epoch, _checkpoint?.State)
                );
            }

            return _unanswered == 0;
        }

        public override bool Continue(IMessage answer)
        {
            _unanswered--;
            return Start();
        }

        public override void Dispose() => _checkpoint?.Pieces.Dispose();
    }
}
