using SsEa.Actors.Protocol;

namespace SsEa.Actors.Wire;

/// <summary>
/// What Akka's remoting carries for SsEa: joining and leaving. The forms of these never change, so that any two
/// versions can at least tell each other why not.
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
