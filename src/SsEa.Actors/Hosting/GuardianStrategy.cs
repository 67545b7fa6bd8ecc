using Akka.Actor;
using SsEa.Actors.Protocol;

namespace SsEa.Actors.Hosting;

/// <summary>
/// Supervises a process's top-level actors. The scheduler and the storage actor are restarted, which fails the job in
/// hand. A failure of any other is a bug, and ends the actor system: a restart would hide it behind a hang.
/// <c>config/akka.conf</c> names this class.
/// </summary>
internal sealed class GuardianStrategy : SupervisorStrategyConfigurator
{
    public override SupervisorStrategy Create() => new RestartOrEscalate();

    /// <summary>
    /// A job's failure reaches its owner, and an escalated one is logged above, so none is logged here.
    /// </summary>
    private sealed class RestartOrEscalate() : OneForOneStrategy(-1, -1, DefaultDecider, loggingEnabled: false)
    {
        private static readonly string[] Restarted = [ActorId.Scheduler.ToString(), ActorId.Storage.ToString()];

        protected override Directive Handle(IActorRef child, Exception exception) =>
            Restarted.Contains(child.Path.Name) ? Directive.Restart : Directive.Escalate;
    }
}
