using Akka.Actor;
using SsEa.Actors.Protocol;
using SsEa.Actors.Runs;
using SsEa.OwnCode;

namespace SsEa.Actors.Hosting;

/// <summary>Tries a user's code, on a thread of its own. See <see cref="CodeCheckBehaviour"/>.</summary>
internal sealed class CodeCheckActor(CodeCheckBehaviour behaviour) : BehaviourActor(behaviour)
{
    public static Props Props(MessageRouter router, ActorId id, UserCode code)
    {
        var context = new BehaviourContext(router, id);
        return PropsOf(() => new CodeCheckActor(new CodeCheckBehaviour(context, id.Host, code)), Dispatchers.Control);
    }
}
