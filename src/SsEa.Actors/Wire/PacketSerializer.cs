using System.Collections.Immutable;
using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;

namespace SsEa.Actors.Wire;

/// <summary>Akka's serializer for <see cref="IPacket"/>s.</summary>
internal sealed class PacketSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    /// <summary>
    /// Akka's own serializers that SsEa does not need, by alias and id. Several build whatever type a peer names.
    /// Those that remain carry only the cluster's membership messages.
    /// </summary>
    private static readonly (string Alias, int Id)[] Unneeded =
    [
        ("json", 1),
        ("proto", 2),
        ("daemon-create", 3),
        ("bytes", 4),
        ("akka-misc", 16),
        ("primitive", 17),
        ("akka-system-msg", 22),
        ("reliable-delivery", 36),
    ];

    public static SerializationSetup Setup { get; } =
        SerializationSetup.Create(system =>
            [
                SerializerDetails.Create("ssea", new PacketSerializer(system), [typeof(IPacket)]),
                .. Unneeded.Select(each =>
                    SerializerDetails.Create(each.Alias, new Refuser(system, each.Id), ImmutableHashSet<Type>.Empty)
                ),
            ]
        );

    public override int Identifier => 5570;

    public override string Manifest(object o) =>
        o switch
        {
            Invitation => "I",
            Hello => "H",
            Welcome => "W",
            Refusal => "R",
            Goodbye => "G",
            Heartbeat => "B",
            Dismissal => "D",
            Frame => "F",
            _ => throw new SerializationException($"A {o.GetType()} is no packet."),
        };

    public override byte[] ToBinary(object obj)
    {
        var bytes = new MemoryStream();
        var w = new BinaryWriter(bytes);
        _ = obj switch
        {
            Invitation invitation => w.Text(invitation.Address),
            Hello hello => w.Text(hello.Version).Put(hello.Worker),
            Refusal refusal => w.Text(refusal.Reason),
            Goodbye goodbye => w.Int(goodbye.From),
            Frame frame => frame.Write(w),
            _ => w,
        };
        return bytes.ToArray();
    }

    public override object FromBinary(byte[] bytes, string manifest)
    {
        var r = new BinaryReader(new MemoryStream(bytes));
        try
        {
            return manifest switch
            {
                "I" => new Invitation(r.Text()),
                "H" => new Hello(r.Text(), r.Worker()),
                "W" => new Welcome(),
                "R" => new Refusal(r.Text()),
                "G" => new Goodbye(r.Int()),
                "B" => new Heartbeat(),
                "D" => new Dismissal(),
                "F" => Frame.Read(r),
                _ => throw new InvalidDataException("Its kind is unknown."),
            };
        }
        catch (Exception error) when (error is IOException or InvalidDataException or FormatException)
        {
            // Akka drops just the message for this exception, and the whole connection for any other.
            throw new SerializationException($"A packet is malformed: {error.Message}", error);
        }
    }

    private sealed class Refuser(ExtendedActorSystem system, int id) : SerializerWithStringManifest(system)
    {
        public override int Identifier => id;

        public override string Manifest(object o) => "";

        public override byte[] ToBinary(object obj) =>
            throw new SerializationException($"SsEa never sends a {obj.GetType()}.");

        public override object FromBinary(byte[] bytes, string manifest) =>
            throw new SerializationException($"SsEa refuses messages for serializer {id}.");
    }
}
