using System.Collections.Concurrent;
using Akka.Actor;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Hosting;

/// <summary>Finds the actor behind an address: directly in this process, and over a link in any other.</summary>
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

    public void Register(ActorId address, IActorRef actor) => _actors[address] = actor;

    public void Unregister(ActorId address) => _actors.TryRemove(address, out _);

    public IEnumerable<IActorRef> MembersOf(int epoch) =>
        _actors.Where(entry => entry.Key.Epoch == epoch).Select(entry => entry.Value);

    /// <summary>
    /// A message to a machine that has stopped belongs to a finished or abandoned attempt, and is dropped.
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
