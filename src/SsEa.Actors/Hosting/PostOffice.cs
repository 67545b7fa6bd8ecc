using System.Collections.Concurrent;
using Akka.Actor;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Hosting;

/// <summary>Finds the actor behind an address: directly in this process, and through the relay in any other.</summary>
internal sealed class PostOffice(int host)
{
    private readonly ConcurrentDictionary<Address, IActorRef> _actors = new();

    /// <summary>This process's id.</summary>
    public int Host => host;

    public IActorRef Relay { get; set; } = ActorRefs.Nobody;

    public void List(Address address, IActorRef actor) => _actors[address] = actor;

    public void Unlist(Address address) => _actors.TryRemove(address, out _);

    public IEnumerable<IActorRef> MembersOf(int epoch) =>
        _actors.Where(entry => entry.Key.Epoch == epoch).Select(entry => entry.Value);

    /// <summary>
    /// A message to a machine that has stopped belongs to a finished or abandoned attempt, and is dropped.
    /// </summary>
    public void Send(Address to, IMessage message)
    {
        if (to.Host != host)
        {
            Relay.Tell(new Letter(to, message), ActorRefs.NoSender);
        }
        else if (_actors.TryGetValue(to, out var actor))
        {
            actor.Tell(message, ActorRefs.NoSender);
        }
    }
}
