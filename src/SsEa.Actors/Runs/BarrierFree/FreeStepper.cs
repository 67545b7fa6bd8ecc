using SsEa.Actors.Protocol;
using SsEa.Evolution;
using SsEa.Evolution.Exchange;
using SsEa.Policies;

namespace SsEa.Actors.Runs.BarrierFree;

/// <summary>
/// Breeds an island as fast as its thread allows, and reports each generation. It waits only for what its links say,
/// for a coordinator that is a whole window of reports behind, and while it is paused.
/// </summary>
internal sealed class FreeStepper(PartitionPort port, Subpopulation nodes, IslandLinks links, RunSettings settings)
    : IStepper
{
    private readonly SendWindow _reports = new();
    private readonly int _lastGeneration = settings.LastGeneration;
    private int _until;
    private bool _awaitsItsTurn;

    // The coordinator's Pause and each sender's Paused, which can come in any order.
    private int _pauses;

    private bool CanStep => nodes.Generation < _until && !_reports.IsFull && links.AreReadyAt(nodes.Generation);

    /// <summary>What a restored island had sent is in its neighbours' stored inboxes.</summary>
    public void Begin(bool isRestored)
    {
        nodes.Open();
        if (!isRestored)
        {
            links.Send(0, nodes.Pack());
        }

        links.TellNeighbours(new Reached(port.Epoch, port.Number, nodes.Generation));
        var counts = nodes.Count();
        port.TellCoordinator(
            new Summary(
                port.Epoch,
                port.Number,
                nodes.Generation,
                [counts],
                nodes.TakeTrace() is { } piece ? [piece] : [],
                port.TakeWork(counts.Bytes)
            )
        );
    }

    public bool Receive(IMessage message)
    {
        switch (message)
        {
            case Proceed:
                _awaitsItsTurn = false;
                if (CanStep)
                {
                    Step();
                }

                break;
            case Boundary boundary when nodes.Generation < _lastGeneration:
                links.Keep(boundary);
                break;
            case Boundary:
                // The island has bred its last generation, and will take in nothing more.
                break;
            case Reached reached:
                links.Note(reached);
                break;
            case TakenIn taken:
                links.Note(taken);
                break;
            case Recorded recorded:
                _reports.ConfirmUpTo(recorded.Generation);
                break;
            case Resume resume:
                _until = resume.Until;
                break;
            case Pause:
                _until = 0;
                links.TellReceivers(new Paused(port.Epoch, port.Number));
                CountPause();
                break;
            case Paused:
                CountPause();
                break;
            default:
                return false;
        }

        AskForATurn();
        return true;
    }

    public NodeStates Save(NodeStates piece, bool isFirst) =>
        isFirst ? piece with { Island = new IslandState(nodes.Generation, links.Inbox) } : piece;

    public void Restore(int generation, NodeStates piece)
    {
        nodes.Restore(piece.Island?.Generation ?? nodes.Generation, piece);
        links.Restore(piece.Island?.Inbox ?? []);
    }

    /// <summary>So it reads all that has arrived before it breeds, and islands on one thread share it evenly.</summary>
    private void AskForATurn()
    {
        if (!_awaitsItsTurn && CanStep)
        {
            _awaitsItsTurn = true;
            port.ProceedAfterOthers();
        }
    }

    private void Step()
    {
        long started = port.Timestamp;
        int generation = nodes.Generation + 1;
        var taken = links.TakeIn(nodes);
        nodes.Breed(
            ParametersOf(generation),
            settings.Coupling!.EndsWindow(generation) ? payloads => links.Send(generation, payloads) : null
        );
        var report = new Bred(port.Epoch, port.Number, generation, taken, nodes.Count(), nodes.TakeTrace(), default);
        port.CountComputingSince(started);

        _reports.Add(generation, report.Bytes);
        port.TellCoordinator(report with { Work = port.TakeWork(report.Bytes) });
    }

    /// <summary>A schedule of α goes by the island's own generations. The weights do not follow generation 0.</summary>
    private GenerationParameters ParametersOf(int generation) =>
        new(
            generation,
            generation == 1 ? 0 : Weights.InUnits(settings.Alpha.Choose(generation - 1, now: null, previous: 0)),
            Mutate: true
        );

    private void CountPause()
    {
        if (++_pauses > links.Senders)
        {
            _pauses = 0;
            port.TellCoordinator(new Paused(port.Epoch, port.Number));
        }
    }
}
