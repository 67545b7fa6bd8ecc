using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Cluster;
using Akka.Remote.Transport.DotNetty;
using SsEa.Actors.Hosting;
using SsEa.Actors.Wire;
using SsEa.Problems.Foreign;
using SsEa.Randomness;

namespace SsEa.Actors.Clustering;

/// <summary>What the main process and the workers have in common as members of an Akka cluster.</summary>
internal static class ClusterNode
{
    /// <summary>The name of the actor that handles joining and leaving, on either side.</summary>
    public const string Membership = "membership";

    private const string MainRole = "main";

    /// <summary>
    /// A worker must match this exactly. Any difference in the program could be a difference in results.
    /// </summary>
    public static string Version => $"{Product.Version} (wire {MessageForms.Version}, stream {RandomStream.Version})";

    /// <summary>
    /// Akka gives each new actor system a random number, so a process that comes back is a new member.
    /// </summary>
    public static int IdOf(Member member) => member.HasRole(MainRole) ? Address.Main : member.UniqueAddress.Uid;

    public static IActorRef Find(ActorSystem system, Akka.Actor.Address process, string name) =>
        ((ExtendedActorSystem)system).Provider.ResolveActorRef(new RootActorPath(process) / "user" / name);

    public static Akka.Actor.Address AddressOf(IPEndPoint endpoint, Security security) =>
        new(
            security.Key is null ? "akka.tcp" : "akka.ssl.tcp",
            Station.SystemName,
            HostName(endpoint.Address),
            endpoint.Port
        );

    /// <summary>Starts listening, and starts the standing actors and the relay.</summary>
    public static Station Start(
        IPEndPoint listen,
        Security security,
        AkkaSettings akka,
        bool isMain,
        int threads,
        UserCode? code = null
    )
    {
        security.Permit(listen);
        RequireFree(listen);

        // These come before a user's overrides, which therefore cannot open an address or switch TLS off unnoticed.
        var config = akka.With(
            $$"""
            akka.cluster.roles = [{{(isMain ? MainRole : "worker")}}]
            akka.remote.dot-netty.tcp {
              hostname = "{{listen.Address}}"
              public-hostname = "{{HostName(Endpoint.Advertised(listen.Address))}}"
              port = {{listen.Port}}
              dns-use-ipv6 = {{(listen.AddressFamily == AddressFamily.InterNetworkV6 ? "on" : "off")}}
              enable-ssl = {{(security.Key is null ? "off" : "on")}}
            }
            """
        ).ForCluster;
        var setup = BootstrapSetup.Create().WithConfig(config).And(PacketSerializer.Setup);
        if (security.Key is { } key)
        {
            setup = setup.And(
                new DotNettySslSetup(
                    key.Certificate,
                    suppressValidation: false,
                    requireMutualAuthentication: true,
                    (presented, _, _, _, _) => key.Matches(presented)
                )
            );
        }

        var system = Station.CreateSystem(setup);
        DisarmCoordinatedShutdown(system);
        var station = new Station(
            system,
            isMain ? Address.Main : Cluster.Get(system).SelfUniqueAddress.Uid,
            threads,
            code ?? UserCode.None
        );
        station.Office.Relay = system.ActorOf(Props.Create(() => new Relay(station.Office)), Relay.Name);
        return station;
    }

    private static string HostName(IPAddress address) =>
        address.AddressFamily == AddressFamily.InterNetworkV6 ? $"[{address}]" : $"{address}";

    /// <summary>
    /// Akka shuts a whole system down when an outgoing TLS handshake fails, as it does when a worker dies in the middle
    /// of one. That shutdown runs only once, so it is spent here on its last phase, which the settings leave empty.
    /// </summary>
    private static void DisarmCoordinatedShutdown(ActorSystem system) =>
        _ = CoordinatedShutdown.Get(system).Run(new OnlyToDisarmIt(), CoordinatedShutdown.PhaseActorSystemTerminate);

    /// <summary>
    /// Finds a bad address at once and in plain words, which Akka's own failure to bind does neither.
    /// </summary>
    private static void RequireFree(IPEndPoint listen)
    {
        try
        {
            using var socket = new Socket(listen.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(listen);
        }
        catch (SocketException error)
        {
            throw new InputException(
                $"Cannot listen on {listen}: {error.Message}. Use an address of this machine and a free port.",
                error
            );
        }
    }

    private sealed class OnlyToDisarmIt : CoordinatedShutdown.Reason
    {
        public override int ExitCode => 0;
    }
}
