namespace SsEa.Actors.Wire;

/// <summary>A part of one envelope's bytes.</summary>
internal sealed record Segment(byte[] Bytes, bool EndsEnvelope)
{
    /// <summary>Whether the sender would give it to the direct connection. This is not sent.</summary>
    public bool IsBulk { get; init; }
}

/// <summary>One step of a <see cref="Link"/>.</summary>
/// <param name="Number">The frame's place in the stream. It means nothing if there are no segments.</param>
/// <param name="Received">How many frames of the opposite stream have arrived without a gap.</param>
/// <param name="IsResent">Whether the sender has waited too long, and wants an answer at once.</param>
/// <param name="Segments">The next bytes of the stream.</param>
internal sealed record Frame(long Number, long Received, bool IsResent, Segment[] Segments) : IPacket
{
    public static Frame Read(BinaryReader r) =>
        new(r.Long(), r.Long(), r.Flag(), r.List(r => new Segment(r.Numbers<byte>(), r.Flag())));

    public BinaryWriter Write(BinaryWriter w) =>
        w.Long(Number)
            .Long(Received)
            .Flag(IsResent)
            .List(Segments, (w, segment) => w.Numbers(segment.Bytes).Flag(segment.EndsEnvelope));
}
