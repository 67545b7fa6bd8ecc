namespace SsEa.Actors.Wire;

/// <summary>A message with its address, on its way to another process.</summary>
internal sealed record Letter(Address To, IMessage Message)
{
    public static Letter Read(BinaryReader r) =>
        new(new Address(r.Int(), (Role)r.Int(), r.Int(), r.Int()), MessageForms.Read(r));

    public void Write(BinaryWriter w) =>
        MessageForms.Write(w.Int(To.Host).Int((int)To.Role).Int(To.Epoch).Int(To.Partition), Message);
}
