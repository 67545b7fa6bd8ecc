using SsEa.Actors.Scheduling;

namespace SsEa.Actors.Wire;

/// <summary>What Akka's remoting carries for SsEa. Every packet is far smaller than its frame limit.</summary>
internal interface IPacket;

/// <summary>A stretch of one letter's bytes.</summary>
internal sealed record Segment(byte[] Bytes, bool EndsLetter);

/// <summary>One step of a <see cref="Link"/>.</summary>
/// <param name="From">The sending process.</param>
/// <param name="To">The receiving one. A new process at the same port has another id, and ignores the frame.</param>
/// <param name="Number">The frame's place in the stream. It means nothing if there are no segments.</param>
/// <param name="Received">How many frames of the opposite stream have arrived without a gap.</param>
/// <param name="IsResent">Whether the sender has lost patience, and wants an answer at once.</param>
/// <param name="Segments">The next bytes of the stream.</param>
internal sealed record Frame(int From, int To, long Number, long Received, bool IsResent, Segment[] Segments) : IPacket;

// The forms of the packets below never change, so that any two versions can at least tell each other why not.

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
