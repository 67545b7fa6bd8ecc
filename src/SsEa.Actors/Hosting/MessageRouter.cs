using System.Collections.Concurrent;
using Akka.Actor;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Hosting;

/// <summary>Finds the actor behind an id: directly in this process, and over a link in any other.</summary>
internal sealed class MessageRouter
{
    private readonly ConcurrentDictionary<ActorId, IActorRef> _actors = new();

    public MessageRouter(int host)
    {
        Host = host;
        Links = new(host, envelope => Send(envelope.To, envelope.Message));
    }

    /// <summary>This process's id.</summary>
    public int Host { get; }

    public LinkTable Links { get; }

    /// <summary>Starts an actor, and registers it before anyone can hear of it.</summary>
    public IActorRef Start(IActorRefFactory parent, ActorId id, Props props)
    {
        var actor = parent.ActorOf(props, id.ToString());
        Register(id, actor);
        return actor;
    }

    public void Register(ActorId id, IActorRef actor) => _actors[id] = actor;

    /// <summary>Returns false if the actor had left already.</summary>
    public bool Unregister(ActorId id) => _actors.TryRemove(id, out _);

    /// <summary>
    /// A message to an actor that has stopped belongs to a finished or abandoned attempt, and is dropped.
    /// </summary>
    public void Send(ActorId to, IMessage message)
    {
        if (to.Host != Host)
        {
            Links.Send(new RemoteEnvelope(to, message));
        }
        else if (_actors.TryGetValue(to, out var actor))
        {
            actor.Tell(message, ActorRefs.NoSender);
        }
    }
}
