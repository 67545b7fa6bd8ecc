using SsEa.Actors.Protocol;

namespace SsEa.Actors.Wire;

/// <summary>A message with its address, on its way to another process.</summary>
internal sealed record RemoteEnvelope(ActorId To, IMessage Message)
{
    public static RemoteEnvelope Read(BinaryReader r) =>
        new(new ActorId(r.Int(), (Role)r.Int(), r.Int(), r.Int()), MessageCodec.Read(r));

    public void Write(BinaryWriter w) =>
        MessageCodec.Write(w.Int(To.Host).Int((int)To.Role).Int(To.Epoch).Int(To.Partition), Message);
}
