using System.Net;
using System.Net.Sockets;
using System.Runtime.Serialization;
using Akka.Actor;
using SsEa.Actors.Clustering;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Tests;

/// <summary>What SsEa assumes and demands of Akka's remoting, on real loopback sockets.</summary>
public sealed class RemotingTests : SocketTest
{
    [Fact]
    public async Task A_worker_of_another_version_is_refused_with_both_versions()
    {
        await using var engine = Engine.Listen(AnyPort, NodeWith());
        var worker = new WorkerService(engine.Endpoint!, "old", 1, NodeWith()) { Version = "0.0.1 (wire 0, stream 1)" };

        var refusal = await Assert.ThrowsAsync<RunFailedException>(() => worker.ServeAsync(Deadline));

        Assert.Contains(
            $"the worker runs SsEa 0.0.1 (wire 0, stream 1) and the coordinator runs {ClusterNode.Version}",
            refusal.Message
        );
    }

    [Fact]
    public async Task Only_packets_and_membership_messages_can_be_deserialised()
    {
        await using var host = NodeWith().Start(ActorId.Main, AnyPort, 1);
        var serialization = host.System.Serialization;
        var configured = host
            .System.Settings.Config.GetConfig("akka.actor.serialization-identifiers")
            .AsEnumerable()
            .Where(entry =>
                !entry.Key.Contains("ClusterMessageSerializer") && !entry.Key.Contains("MessageContainerSerializer")
            )
            .Select(entry => entry.Value.GetInt());
        byte[] json = """{"$type":"System.Text.StringBuilder, System.Private.CoreLib"}"""u8.ToArray();

        Assert.Contains(1, configured);
        Assert.All(configured, id =>
            Assert.Contains(
                "SsEa refuses",
                Assert
                    .Throws<SerializationException>(() =>
                        serialization.Deserialize(json, id, "System.Text.StringBuilder")
                    )
                    .Message
            )
        );
        Assert.Throws<SerializationException>(() => serialization.Deserialize(json, 5570, "System.Text.StringBuilder"));
    }

    [Fact]
    public async Task A_users_settings_cannot_choose_another_transport()
    {
        var akka = AkkaSettings.Defaults.With(
            """
            akka.remote.enabled-transports = [akka.remote.dot-netty.tcp]
            akka.remote.dot-netty.tcp { hostname = 127.0.0.2, port = 0 }
            """
        );

        await using var engine = Engine.Listen(AnyPort, NodeWith(akka: akka));

        Assert.Equal(IPAddress.Loopback, engine.Endpoint!.Address);
    }

    [Theory]
    [InlineData("", 4.4, 11)]
    [InlineData("akka.cluster.failure-detector.acceptable-heartbeat-pause = 29s", 24, 60)]
    [InlineData("akka.remote.handshake-timeout = 20s", 16, 40)]
    public void The_timeouts_follow_the_settings(string hocon, double connect, double answer)
    {
        var network = NetworkSettings.Of(AkkaSettings.Defaults.With(hocon));

        Assert.Equal((connect, answer), (network.ConnectTimeout.TotalSeconds, network.AnswerTimeout.TotalSeconds));
    }

    [Theory]
    [InlineData("ssea.direct-connections", "sometimes")]
    [InlineData("akka.remote.handshake-timeout", "soon")]
    [InlineData("akka.cluster.failure-detector.heartbeat-interval", "0s")]
    [InlineData("akka.cluster.failure-detector.acceptable-heartbeat-pause", "infinite")]
    public void A_setting_that_cannot_be_used_is_refused_by_name(string key, string value) =>
        Assert.Matches(
            $"{key} must be .*, not '{value}'",
            Assert.Throws<InputException>(() => NodeWith(akka: AkkaSettings.Defaults.With($"{key} = {value}"))).Message
        );

    [Theory]
    [InlineData(0, "10.0.0.2:7070")]
    [InlineData(0, "[::1]:7070")]
    [InlineData(26, "10.0.0.2:1")]
    [InlineData(int.MaxValue, "[2001:db8::1]:65535")]
    public void An_address_keeps_its_id_and_port_on_its_way_through_Akka(int id, string port)
    {
        var address = Address.Parse(ProcessAddress.Of(id, IPEndPoint.Parse(port)).ToString());

        Assert.Equal((id, port), (ProcessAddress.IdOf(address), $"{ProcessAddress.EndpointOf(address)}"));
    }

    [Fact]
    public async Task A_link_connection_from_a_process_that_is_no_member_is_closed_unread()
    {
        await using var engine = Engine.Listen(AnyPort, NodeWith());
        using var stranger = NewPort();

        using var connection = await stranger.ConnectAsync(engine.Endpoint!, new Greeting(ActorId.Main, Caller: 5));
        connection.Send(w => new Frame(0, 0, IsResent: true, []).Write(w));

        await Assert.ThrowsAnyAsync<IOException>(() => connection.ReceiveAsync(Frame.Read, Deadline).AsTask());
    }

    [Fact]
    public async Task A_peer_that_dies_in_a_TLS_handshake_does_not_shut_this_process_down()
    {
        var security = new Security(NewKey("key"));
        await using var host = NodeWith(security).Start(ActorId.Main, AnyPort, 1);
        using var dying = new TcpListener(AnyPort);
        dying.Start();
        var peer = ClusterNode.Find(
            host.System,
            ProcessAddress.Of(ActorId.Main, (IPEndPoint)dying.LocalEndpoint),
            "anyone"
        );

        // Each further connection shows that the system has outlived the failure of the one before.
        for (int connection = 0; connection < 3; connection++)
        {
            var accepted = dying.AcceptSocketAsync(Deadline).AsTask();
            while (await Task.WhenAny(accepted, Task.Delay(50)) != accepted)
            {
                peer.Tell(new Welcome());
            }

            using var socket = await accepted;
            await socket.ReceiveAsync(new byte[1], Deadline);
        }

        Assert.False(host.System.WhenTerminated.IsCompleted || Akka.Cluster.Cluster.Get(host.System).IsTerminated);
    }
}
