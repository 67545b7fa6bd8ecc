using SsEa.Actors.Protocol;

namespace SsEa.Actors.Wire;

/// <summary>
/// What Akka's remoting carries for SsEa: these messages of membership, and the <see cref="Frame"/>s that hold all
/// others. The forms up to <see cref="Refusal"/> never change, so that any two versions can tell each other why not.
/// </summary>
internal interface IPacket;

/// <summary>Main process to whoever connects: the one HOST:PORT that it answers to.</summary>
internal sealed record Invitation(string Address) : IPacket;

/// <summary>Worker to main process, until it is answered.</summary>
internal sealed record Hello(string Version, Worker Worker) : IPacket;

/// <summary>Main process to worker: join the cluster.</summary>
internal sealed record Welcome : IPacket;

/// <summary>Main process to worker: do not come back.</summary>
internal sealed record Refusal(string Reason) : IPacket;

/// <summary>Either way: the sender is leaving, so there is no need to wait for the failure detector.</summary>
internal sealed record Goodbye(int From) : IPacket;

/// <summary>A welcome worker to the main process, which sends it back for as long as it knows that worker.</summary>
internal sealed record Heartbeat : IPacket;

/// <summary>The answer to a heartbeat of a worker that was given up, or that served an earlier main process.</summary>
internal sealed record Dismissal : IPacket;
