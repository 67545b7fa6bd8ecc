using SsEa.Actors.Protocol;
using SsEa.Actors.Runs.BarrierFree;
using SsEa.Actors.Runs.Lockstep;
using SsEa.Evolution;
using SsEa.OwnCode;
using SsEa.Problems.External;

namespace SsEa.Actors.Runs;

/// <summary>
/// Owns a part of the population, from its start to its digest. An <see cref="IStepper"/> has it breed.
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

    private readonly PartitionPort _port = new(context, epoch, number, placement);
    private bool _hasOwnProblem;
    private bool _hasBegun;

    private Subpopulation Nodes
    {
        get => field ?? throw NotStarted();
        set;
    }

    private IStepper Stepper
    {
        get => field ?? throw NotStarted();
        set;
    }

    public bool Receive(IMessage message)
    {
        switch (message)
        {
            case StartPartition start:
                Start(start);
                break;
            case Begin begin when begin.Epoch == epoch && !_hasBegun:
                Begin(begin.IsRestored);
                break;
            case SendStates request:
                var piece = Stepper.Save(Nodes.Save(request.FirstCell, PieceBytes), isFirst: request.FirstCell == 0);
                context.Send(ActorId.Storage, new States(epoch, number, request.FirstCell, piece));
                break;
            case SendNodes request:
                context.Send(
                    ActorId.Storage,
                    new States(epoch, number, FirstCell: 0, Nodes.StatesOf(request.FirstNode, request.EndNode))
                );
                break;
            case Restore restore:
                Stepper.Restore(restore.Generation, restore.Piece);
                context.Send(ActorId.Storage, new Restored(epoch));
                break;
            case Finish finish when finish.Epoch == epoch:
                Finish();
                break;
            case Protocol.Begin or Protocol.Finish:
                // It is repeated, or belongs to another attempt.
                break;
            default:
                return Stepper.Receive(message);
        }

        return true;
    }

    private static InvalidOperationException NotStarted() => new("The partition was not started.");

    private void Start(StartPartition start)
    {
        var run = start.Run.BoundTo(code);
        _hasOwnProblem = start.Run.Problem is ExternalProblem;
        Nodes = new Subpopulation(run, start.Graph);
        Stepper = run.Coupling.IsBarrierFree
            ? new FreeStepper(
                _port,
                Nodes,
                new IslandLinks(_port, start.Graph.Links, run.Coupling, start.Schedule),
                run.Settings
            )
            : new LockstepStepper(_port, Nodes, start.Graph.Links, run.Coupling);
        _port.TellCoordinator(new Ready(epoch, number, CodeProbe.FingerprintOf(start.Run, code)));
    }

    private void Begin(bool isRestored)
    {
        _hasBegun = true;
        if (!isRestored)
        {
            Nodes.Populate();
        }

        Stepper.Begin(isRestored);
    }

    private void Finish()
    {
        _port.TellCoordinator(
            new Finished(epoch, number, Nodes.TakeDigest(), Nodes.FinishTrace())
            {
                Inconsistency = _hasOwnProblem ? Nodes.FindInconsistency() : null,
            }
        );
        context.Stop();
    }
}
