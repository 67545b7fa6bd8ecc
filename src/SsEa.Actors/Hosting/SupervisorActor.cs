using Akka.Actor;
using SsEa.Actors.Protocol;
using SsEa.Actors.Runs;
using SsEa.OwnCode;

namespace SsEa.Actors.Hosting;

/// <summary>
/// The parent of a process's coordinators and partitions. One that throws is stopped, since a restart would lose its
/// genomes. Death watch then turns any end that was not meant into a failure of the run, whose barrier would otherwise
/// stay open for ever.
/// </summary>
internal sealed class SupervisorActor : BehaviourActor
{
    private readonly MessageRouter _router;
    private readonly Dictionary<IActorRef, Child> _children = [];

    private SupervisorActor(MessageRouter router, UserCode code)
        : base(behaviour: null)
    {
        _router = router;
        Behaviour = new SupervisorBehaviour(new SupervisorContext(this, code));
    }

    public static Props Props(MessageRouter router, UserCode code) =>
        PropsOf(() => new SupervisorActor(router, code), Dispatchers.Control);

    protected override SupervisorStrategy SupervisorStrategy() => new StopAndKeepCause(_children);

    protected override void OnReceive(object message)
    {
        if (message is not Terminated terminated)
        {
            base.OnReceive(message);
        }
        else if (_children.Remove(terminated.ActorRef, out var child) && _router.Unregister(child.Id))
        {
            base.OnReceive(new ChildFailed(child.Id, child.Placement, child.Cause));
        }
    }

    private void Start(ActorId id, Placement? placement, Props props) =>
        _children.Add(Context.Watch(_router.Start(Context, id, props)), new Child(id, placement));

    private sealed record Child(ActorId Id, Placement? Placement)
    {
        public Exception? Cause { get; set; }
    }

    private sealed class StopAndKeepCause(Dictionary<IActorRef, Child> children) : OneForOneStrategy
    {
        protected override Directive Handle(IActorRef child, Exception exception)
        {
            children[child].Cause = exception;
            return Directive.Stop;
        }
    }

    private sealed class SupervisorContext(SupervisorActor actor, UserCode code)
        : BehaviourContext(actor._router, ActorId.SupervisorOf(actor._router.Host)),
            ISupervisorContext
    {
        public ActorId StartCodeCheck(int epoch)
        {
            var id = ActorId.CodeCheckOf(actor._router.Host, epoch);
            actor.Start(id, placement: null, CodeCheckActor.Props(actor._router, id, code));
            return id;
        }

        public void StartCoordinator(StartRun start) =>
            actor.Start(
                start.Placement.CoordinatorAt(start.Epoch),
                start.Placement,
                CoordinatorActor.Props(actor._router, start)
            );

        public void StartPartition(int epoch, int partition, Placement placement) =>
            actor.Start(
                placement.PartitionAt(epoch, partition),
                placement,
                PartitionActor.Props(actor._router, epoch, partition, placement, code)
            );

        public void StopAll(int epoch)
        {
            foreach (var (reference, child) in actor._children.Where(entry => entry.Value.Id.Epoch == epoch))
            {
                actor._router.Unregister(child.Id);
                Context.Stop(reference);
            }
        }
    }
}
