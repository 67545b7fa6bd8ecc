using System.Collections;
using System.IO.Hashing;
using System.Reflection;
using System.Text;
using Akka.Actor;
using Akka.Serialization;
using SsEa.Actors.Connections;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Partitioning;
using SsEa.Settings;

namespace SsEa.Actors.Tests;

/// <summary>Pins the bytes that processes exchange.</summary>
public sealed class WireTests : SocketTest
{
    private static readonly RunSettings Settings = Results.Settings("ring:n=6", "onemax:b=9");

    private int _count;

    [Fact]
    public async Task The_version_ends_in_the_checksum_of_the_bytes()
    {
        await using var host = NodeWith().Start(ActorId.Main, AnyPort, 1);
        var serializer = new PacketSerializer((ExtendedActorSystem)host.System);
        var checksum = new XxHash32();
        foreach (var type in MessageCodec.Types.OrderBy(type => type.Name, StringComparer.Ordinal))
        {
            byte[] bytes = BytesOf(
                new RemoteEnvelope(new ActorId(1, Role.Partition, 2, 3), (IMessage)SampleOf(type)!).Write
            );
            Assert.Equal(bytes.Length, BytesOf(Segments.Join([bytes]).Write).Length);
            checksum.Append(bytes);
        }

        var packets = typeof(IPacket)
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IPacket)));
        foreach (var packet in packets.OrderBy(type => type.Name, StringComparer.Ordinal).Select(SampleOf))
        {
            checksum.Append(Encoding.ASCII.GetBytes(serializer.Manifest(packet!)));
            checksum.Append(serializer.ToBinary(packet!));
        }

        checksum.Append(BytesOf(new Greeting(Callee: 1, Caller: 2).Write));
        checksum.Append(BytesOf(new Greeting(Callee: 1).Write));

        string ending = $"-{checksum.GetCurrentHashAsUInt32():x8}";
        Assert.True(
            MessageCodec.Version.EndsWith(ending, StringComparison.Ordinal),
            $"The wire's bytes have changed. Raise the count in MessageCodec.Version, and end it in {ending}."
        );
    }

    /// <summary>These are the bytes of the first release. They must never be pinned anew.</summary>
    [Fact]
    public async Task What_lets_two_versions_refuse_each_other_never_changes()
    {
        await using var host = NodeWith().Start(ActorId.Main, AnyPort, 1);
        var serializer = (SerializerWithStringManifest)host.System.Serialization.FindSerializerFor(new Welcome());
        IPacket[] packets =
        [
            new Invitation("a:1"),
            new Hello("v", new Worker(1, "w", 2, 300)),
            new Welcome(),
            new Refusal("no"),
        ];

        Assert.Equal(5570, serializer.Identifier);
        Assert.Equal("045373456100", Convert.ToHexString(BytesOf(new Greeting(ActorId.Main).Write)));
        Assert.Equal(
            ["I 03613A31", "H 017601017702AC02", "W ", "R 026E6F"],
            packets.Select(packet =>
                $"{serializer.Manifest(packet)} {Convert.ToHexString(serializer.ToBinary(packet))}"
            )
        );
    }

    private static byte[] BytesOf(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        write(new BinaryWriter(bytes));
        return bytes.ToArray();
    }

    /// <summary>A value in which nothing is empty and all numbers differ, so a new field needs no new sample.</summary>
    private object? SampleOf(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsEnum)
        {
            return Enum.GetValues(type).Cast<object>().Last();
        }

        if (Type.GetTypeCode(type) != TypeCode.Object)
        {
            return Convert.ChangeType(1 + (_count++ % 250), type, provider: null);
        }

        return type.Name switch
        {
            nameof(RunSettings) => Settings,
            nameof(ResolvedSettings) => Settings.ForRun(4),
            nameof(Subgraph) => new Slicer(Settings.ForRun(0).BuildGraph(), new Layout(6, 2)).Slice(1),
            nameof(Layout) => new Layout(3, 2, [0, 1, 0]),
            nameof(Schedules.Schedule) => new Schedules.Schedule("key", [1, 2], 3, [4]),
            nameof(Exception) => null,
            nameof(TimeSpan) => TimeSpan.FromTicks(++_count),
            nameof(UInt128) => UInt128.MaxValue - (uint)++_count,
            nameof(System.Numerics.BigInteger) => new System.Numerics.BigInteger(++_count),
            _ => type.IsAssignableTo(typeof(IEnumerable)) ? ListOf(type) : RecordOf(type),
        };
    }

    private object ListOf(Type type)
    {
        var items = Array.CreateInstance(type.GetElementType() ?? type.GenericTypeArguments[0], 1);
        items.SetValue(SampleOf(items.GetType().GetElementType()!), 0);
        return type.IsInstanceOfType(items) ? items : Activator.CreateInstance(type, [items])!;
    }

    private object RecordOf(Type type)
    {
        var parameters = type.GetConstructors().MaxBy(each => each.GetParameters().Length)?.GetParameters() ?? [];
        object record = Activator.CreateInstance(type, [.. parameters.Select(each => SampleOf(each.ParameterType))])!;
        var properties = type.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        foreach (
            var property in properties.Where(each => each.CanWrite).OrderBy(each => each.Name, StringComparer.Ordinal)
        )
        {
            property.SetValue(record, SampleOf(property.PropertyType));
        }

        return record;
    }
}
