using SsEa.Actors.Protocol;

namespace SsEa.Actors.Checkpoints;

/// <summary>
/// Writes and reads checkpoints, and writes traces and populations, in the main process, so workers need no disk. All
/// come a piece at a time, so a run of any size passes through it in little memory.
/// </summary>
internal sealed class StorageBehaviour(IBehaviourContext context) : IRecoverableBehaviour
{
    private readonly Dictionary<int, Transfer> _transfers = [];
    private readonly Dictionary<int, (ITraceWriter Writer, ActorId Coordinator)> _traces = [];
    private readonly HashSet<int> _abandoned = [];
    private Lazy<CheckpointStore>? _store;
    private ITraceStore? _traceStore;

    private CheckpointStore Store =>
        _store?.Value ?? throw new InvalidOperationException("This job keeps no checkpoints.");

    private ITraceStore TraceStore => _traceStore ?? throw new InvalidOperationException("This job keeps no traces.");

    public bool Receive(IMessage message)
    {
        if (EpochOf(message) is { } epoch && _abandoned.Contains(epoch))
        {
            return true;
        }

        switch (message)
        {
            case UseStorage use:
                _store = use.Checkpoints is null ? null : new(() => new CheckpointStore(use.Checkpoints));
                _traceStore = use.Traces;
                break;
            case StoreCheckpoint request:
                _transfers[request.Epoch] = StartStoring(request);
                Step(request.Epoch, transfer => transfer.Start());
                break;
            case StorePopulation request:
                _transfers[request.Epoch] = new StoringPopulation(context, Store, request);
                Step(request.Epoch, transfer => transfer.Start());
                break;
            case LoadCheckpoint request:
                StartLoading(request);
                Step(request.Epoch, transfer => transfer.Start());
                break;
            case States states:
                Step(states.Epoch, transfer => transfer.Continue(states));
                break;
            case Restored restored:
                Step(restored.Epoch, transfer => transfer.Continue(restored));
                break;
            case AppendTrace append:
                Append(append);
                break;
            case Abandon abandon:
                Forget(abandon.Epoch);
                break;
            case DropCheckpoints drop:
                Tidy(() => _store?.Value.Drop(drop.Run));
                break;
            case Flush flush:
                context.Send(ActorId.Scheduler, flush);
                break;
            default:
                return false;
        }

        return true;
    }

    /// <summary>A failure, such as a full disk, would meet every other run too. So it fails the job.</summary>
    public void Recover(Exception cause, IMessage? message)
    {
        if (EpochOf(message) is not { } epoch)
        {
            context.Log.Error(cause, "The storage actor failed.");
            return;
        }

        string subject =
            message is AppendTrace ? "The trace"
            : message is StorePopulation || _transfers.GetValueOrDefault(epoch) is StoringPopulation
                ? "Storing the population"
            : "A checkpoint";
        string reason = $"{subject} failed: {cause.Message}";
        Forget(epoch);
        context.Send(ActorId.Scheduler, new RunFailed(epoch, reason, cause) { FailsTheJob = true });
    }

    /// <summary>The attempt that a message asks to read or write for.</summary>
    private static int? EpochOf(IMessage? message) =>
        message switch
        {
            StoreCheckpoint request => request.Epoch,
            LoadCheckpoint request => request.Epoch,
            StorePopulation request => request.Epoch,
            States states => states.Epoch,
            Restored restored => restored.Epoch,
            AppendTrace append => append.Epoch,
            _ => null,
        };

    /// <summary>A file that cannot be deleted or closed costs only space, so it must not fail a run.</summary>
    private void Tidy(Action clear)
    {
        try
        {
            clear();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            context.Log.Warning("Could not clear away a file: {Reason:l}", error.Message);
        }
    }

    private Storing StartStoring(StoreCheckpoint request) =>
        new(context, Store, request, _traces.TryGetValue(request.Epoch, out var trace) ? trace.Writer.Mark() : []);

    /// <summary>A traced run can go on only from a checkpoint up to which its trace is whole.</summary>
    private void StartLoading(LoadCheckpoint request)
    {
        int run = request.Key.Run;
        var checkpoint = Store.Open(
            request.Key,
            mark => !request.IsTraced || TraceStore.Reaches(run, mark),
            context.Log
        );
        _transfers[request.Epoch] = new Loading(context, checkpoint, request);
        if (request.IsTraced)
        {
            _traces[request.Epoch] = (
                TraceStore.Open(run, request.Layout, checkpoint?.TraceMark),
                request.Placement.CoordinatorAt(request.Epoch)
            );
        }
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
    private void Step(int epoch, Func<Transfer, bool> step)
    {
        if (step(_transfers[epoch]))
        {
            EndTransfer(epoch);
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
