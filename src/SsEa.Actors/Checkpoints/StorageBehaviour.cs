using Serilog;
using SsEa.Actors.Protocol;

namespace SsEa.Actors.Checkpoints;

/// <summary>
/// Writes and reads checkpoints, and writes traces, in the main process, so workers need no disk. Both come a piece
/// at a time, so a run of any size passes through it in little memory.
/// </summary>
internal sealed class StorageBehaviour(IBehaviourContext context) : IBehaviour
{
    private readonly Dictionary<int, Transfer> _transfers = [];
    private readonly Dictionary<int, (ITraceWriter Writer, ActorId Coordinator)> _traces = [];
    private readonly HashSet<int> _abandoned = [];
    private Lazy<CheckpointStore>? _store;
    private ITraceStore? _traceStore;

    private CheckpointStore Store =>
        _store?.Value ?? throw new InvalidOperationException("This job keeps no checkpoints.");

    private ITraceStore TraceStore => _traceStore ?? throw new InvalidOperationException("This job keeps no traces.");

    public void Receive(IMessage message)
    {
        switch (message)
        {
            case UseStorage use:
                _store = use.Checkpoints is null ? null : new(() => new CheckpointStore(use.Checkpoints));
                _traceStore = use.Traces;
                break;
            case StoreCheckpoint request:
                Step(request.Epoch, () => (_transfers[request.Epoch] = StartStoring(request)).Start());
                break;
            case LoadCheckpoint request:
                Step(request.Epoch, () => StartLoading(request).Start());
                break;
            case States states:
                Step(states.Epoch, () => _transfers[states.Epoch].Continue(states));
                break;
            case Restored restored:
                Step(restored.Epoch, () => _transfers[restored.Epoch].Continue(restored));
                break;
            case AppendTrace append:
                Attempt(append.Epoch, "The trace", () => Append(append));
                break;
            case Abandon abandon:
                Forget(abandon.Epoch);
                break;
            case DropCheckpoints drop when _store is not null:
                Tidy(() => Store.Drop(drop.Run));
                break;
            case Flush flush:
                context.Send(ActorId.Scheduler, flush);
                break;
        }
    }

    /// <summary>A file that cannot be deleted or closed costs only space, so it must not fail a run.</summary>
    private static void Tidy(Action clear)
    {
        try
        {
            clear();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Log.Warning("Could not clear away a file: {Reason:l}", error.Message);
        }
    }

    private Storing StartStoring(StoreCheckpoint request) =>
        new(context, Store, request, _traces.TryGetValue(request.Epoch, out var trace) ? trace.Writer.Mark() : []);

    /// <summary>A traced run can go on only from a checkpoint up to which its trace is whole.</summary>
    private Transfer StartLoading(LoadCheckpoint request)
    {
        int run = request.Key.Run;
        var checkpoint = Store.Open(request.Key, mark => !request.IsTraced || TraceStore.Reaches(run, mark));
        _transfers[request.Epoch] = new Loading(context, checkpoint, request);
        if (request.IsTraced)
        {
            _traces[request.Epoch] = (
                TraceStore.Open(run, request.Layout, checkpoint?.TraceMark),
                request.Placement.CoordinatorAt(request.Epoch)
            );
        }

        return _transfers[request.Epoch];
    }

    private void Append(AppendTrace append)
    {
        var (writer, coordinator) = _traces[append.Epoch];
        writer.Append(append.Piece);
        if (append.IsLast)
        {
            writer.Finish();
            writer.Dispose();
            _traces.Remove(append.Epoch);
        }

        context.Send(coordinator, new TraceAppended(append.Epoch));
    }

    /// <summary>Takes a transfer one step further.</summary>
    private void Step(int epoch, Func<bool> step) => Attempt(epoch, "A checkpoint", () =>
        {
            if (step())
            {
                EndTransfer(epoch);
            }
        });

    /// <summary>A failure, such as a full disk, fails the job.</summary>
    private void Attempt(int epoch, string what, Action work)
    {
        try
        {
            if (!_abandoned.Contains(epoch))
            {
                work();
            }
        }
        catch (Exception failure)
        {
            Forget(epoch);
            context.Send(
                ActorId.Scheduler,
                new RunFailed(epoch, $"{what} failed: {failure.Message}", failure) { FailsTheJob = true }
            );
        }
    }

    private void Forget(int epoch)
    {
        _abandoned.Add(epoch);
        EndTransfer(epoch);
        if (_traces.Remove(epoch, out var trace))
        {
            Tidy(trace.Writer.Dispose);
        }
    }

    private void EndTransfer(int epoch)
    {
        if (_transfers.Remove(epoch, out var transfer))
        {
            Tidy(transfer.Dispose);
        }
    }
}
