using System.Collections.Concurrent;
using Akka.Actor;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Hosting;

/// <summary>Finds the actor behind an address: directly in this process, and over a link in any other.</summary>
internal sealed class PostOffice
{
    private readonly ConcurrentDictionary<Address, IActorRef> _actors = new();

    public PostOffice(int host) => (Host, Switchboard) = (host, new(host, letter => Send(letter.To, letter.Message)));

    /// <summary>This process's id.</summary>
    public int Host { get; }

    public Switchboard Switchboard { get; }

    public void List(Address address, IActorRef actor) => _actors[address] = actor;

    public void Unlist(Address address) => _actors.TryRemove(address, out _);

    public IEnumerable<IActorRef> MembersOf(int epoch) =>
        _actors.Where(entry => entry.Key.Epoch == epoch).Select(entry => entry.Value);

    /// <summary>
    /// A message to a machine that has stopped belongs to a finished or abandoned attempt, and is dropped.
    /// </summary>
    public void Send(Address to, IMessage message)
    {
        if (to.Host != Host)
        {
            Switchboard.Post(new Letter(to, message));
        }
        else if (_actors.TryGetValue(to, out var actor))
        {
            actor.Tell(message, ActorRefs.NoSender);
        }
    }
}
