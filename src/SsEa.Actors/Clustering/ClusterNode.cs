using System.Net;
using Akka.Actor;
using Serilog;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.OwnCode;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Actors.Clustering;

/// <summary>What the main process and the workers have in common as members of an Akka cluster.</summary>
/// <param name="Security">What lets the process talk beyond its machine.</param>
/// <param name="Akka">Akka's settings.</param>
/// <param name="Code">The user's code that the process may run.</param>
/// <param name="Log">Its log.</param>
internal sealed record ClusterNode(Security Security, AkkaSettings Akka, UserCode Code, ILogger Log)
{
    /// <summary>The name of the actor that handles joining and leaving, on either side.</summary>
    public const string Membership = "membership";

    /// <summary>
    /// Akka takes a member for unreachable if any other cannot hear it, and then changes no member's state. One bad
    /// link between two workers must not do that. So the main process watches all members, and workers watch none.
    /// </summary>
    private const string WatchesAll = "akka.cluster.failure-detector.monitored-by-nr-of-members = 1000000";

    /// <inheritdoc cref="WatchesAll"/>
    private const string WatchesNone = "akka.cluster.failure-detector.heartbeat-interval = 36500d";

    /// <summary>
    /// A worker must match this exactly. Any difference in the program could be a difference in results.
    /// </summary>
    public static string Version => $"{Product.Version} (wire {MessageCodec.Version}, stream {RandomStream.Version})";

    public NetworkSettings Network { get; } = NetworkSettings.Of(Akka);

    public NetworkLog NetworkLog { get; } = new(Log);

    public static IActorRef Find(ActorSystem system, Address process, string name) =>
        ((ExtendedActorSystem)system).Provider.ResolveActorRef(new RootActorPath(process) / "user" / name);

    /// <summary>Starts listening, and starts the standing actors and the link manager.</summary>
    /// <param name="id">The process's id.</param>
    /// <param name="listen">Where to listen.</param>
    /// <param name="threads">How many threads compute.</param>
    public ActorHost Start(int id, IPEndPoint listen, int threads)
    {
        var port = new PortListener(id, listen, Security, Network.ConnectTimeout, NetworkLog);
        var host = new ActorHost(CreateSystem(port), id, threads, Code) { Port = port };
        host.System.ActorOf(LinkManagerActor.Props(host.Router.Links, port, Network), LinkManagerActor.Name);
        return host;
    }

    private ActorSystem CreateSystem(PortListener port)
    {
        try
        {
            // These come before a user's overrides, which therefore cannot open another address.
            var config = Akka.With(PortTransport.Settings)
                .With(port.Id == ActorId.Main ? WatchesAll : WatchesNone)
                .With(Values.Invariant($"akka.remote.handshake-timeout = {Network.Handshake.TotalMilliseconds:0}ms"))
                .ForCluster;
            return ActorHost.CreateSystem(
                BootstrapSetup.Create().WithConfig(config).And(PacketSerializer.Setup).And(PortTransport.Using(port)),
                Log
            );
        }
        catch
        {
            port.Dispose();
            throw;
        }
    }
}
