using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Serilog;
using Serilog.Core;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Problems.External;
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
    public static string Version => $"{Product.Version} (wire {MessageCodec.Version}, stream {RandomStream.Version})";

    /// <summary>
    /// Akka gives each new actor system a random number, so a process that comes back is a new member.
    /// </summary>
    public static int IdOf(Member member) => member.HasRole(MainRole) ? ActorId.Main : member.UniqueAddress.Uid;

    public static IActorRef Find(ActorSystem system, Akka.Actor.Address process, string name) =>
        ((ExtendedActorSystem)system).Provider.ResolveActorRef(new RootActorPath(process) / "user" / name);

    public static Akka.Actor.Address AddressOf(IPEndPoint port) => PortTransport.AddressOf(ActorHost.SystemName, port);

    /// <summary>Starts listening, and starts the standing actors and the link manager.</summary>
    public static ActorHost Start(
        IPEndPoint listen,
        Security security,
        AkkaSettings akka,
        bool isMain,
        int threads,
        UserCode? code = null,
        ILogger? log = null
    )
    {
        log ??= Logger.None;
        var port = new PortListener(listen, security, log);
        var system = CreateSystem(port, akka, isMain, log);
        var host = new ActorHost(
            system,
            isMain ? ActorId.Main : Cluster.Get(system).SelfUniqueAddress.Uid,
            threads,
            code ?? UserCode.None
        );
        system.ActorOf(LinkManagerActor.Props(host.Router.Host, host.Router.Links, port), "link-manager");
        return host;
    }

    private static ActorSystem CreateSystem(PortListener port, AkkaSettings akka, bool isMain, ILogger log)
    {
        try
        {
            // These come before a user's overrides, which therefore cannot open another address.
            var config = akka.With(PortTransport.Settings)
                .With($"akka.cluster.roles = [{(isMain ? MainRole : "worker")}]")
                .ForCluster;
            return ActorHost.CreateSystem(
                BootstrapSetup.Create().WithConfig(config).And(PacketSerializer.Setup).And(PortTransport.Using(port)),
                log
            );
        }
        catch
        {
            port.Dispose();
            throw;
        }
    }
}
