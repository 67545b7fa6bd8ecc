using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Remote.Transport;
using Google.Protobuf;
using SsEa.Actors.Protocol;
using AkkaAddress = Akka.Actor.Address;

namespace SsEa.Actors.Connections;

/// <summary>
/// Lets Akka's remoting use the process's <see cref="PortListener"/> in place of its own sockets, so that one address
/// and one check of the key serve all connections. Akka's own transport would also end the actor system whenever a
/// TLS handshake that it began fails.
/// </summary>
internal sealed class PortTransport : Transport
{
    /// <summary>The settings that choose this transport, and no other.</summary>
    public const string Settings = """
        akka.remote.enabled-transports = [ssea.transport]
        ssea.transport {
          transport-class = "SsEa.Actors.Connections.PortTransport, SsEa.Actors"
          applied-adapters = []
        }
        """;

    private const string Scheme = "tcp";

    private readonly PortListener _port;

    public PortTransport(ActorSystem system, Config config)
    {
        System = system;
        Config = config;
        _port = system.Settings.Setup.Get<PortSetup>().Value.Listener;
        SchemeIdentifier = Scheme;
        MaximumPayloadBytes = Connection.MostBytes;
    }

    private AkkaAddress Own => ProcessAddress.Of(_port.Id, _port.Advertised).WithProtocol(Scheme);

    /// <summary>Hands a port to the transport, which closes it when the actor system ends.</summary>
    public static Setup Using(PortListener port) => new PortSetup(port);

    public override Task<(AkkaAddress, TaskCompletionSource<IAssociationEventListener>)> Listen()
    {
        var listener = new TaskCompletionSource<IAssociationEventListener>();
        _ = AcceptAllAsync(listener.Task);
        return Task.FromResult((Own, listener));
    }

    public override bool IsResponsibleFor(AkkaAddress remote) => true;

    public override async Task<AssociationHandle> Associate(AkkaAddress remoteAddress)
    {
        try
        {
            var greeting = new Greeting(ProcessAddress.IdOf(remoteAddress));
            var connection = await _port
                .ConnectAsync(ProcessAddress.EndpointOf(remoteAddress), greeting)
                .ConfigureAwait(false);
            return new Association(Own, remoteAddress, connection);
        }
        catch (Exception error) when (Connection.IsBreak(error))
        {
            throw new InvalidAssociationException($"Cannot reach {remoteAddress}: {error.Message}");
        }
    }

    public override Task<bool> Shutdown()
    {
        _port.Dispose();
        return Task.FromResult(true);
    }

    private async Task AcceptAllAsync(Task<IAssociationEventListener> ready)
    {
        var listener = await ready.ConfigureAwait(false);
        await foreach (var connection in _port.AcceptedForAkka.ConfigureAwait(false))
        {
            // Akka's handshake replaces this with the address that the caller goes by.
            var caller = ProcessAddress.Of(ActorId.Main, connection.Remote).WithProtocol(Scheme);
            var association = new Association(Own, caller, connection);
            listener.Notify(new InboundAssociation(association));
        }
    }

    private sealed class PortSetup(PortListener port) : Setup
    {
        public PortListener Listener => port;
    }

    private sealed class Association : AssociationHandle
    {
        private readonly Connection _connection;

        public Association(AkkaAddress local, AkkaAddress remote, Connection connection)
            : base(local, remote)
        {
            _connection = connection;
            _ = ReadAllAsync();
        }

        public override bool Write(ByteString payload) => _connection.Send(w => w.Write(payload.Span));

        [Obsolete("Akka requires this override, and calls it through the one that takes a reason.")]
        public override void Disassociate() => _connection.Dispose();

        private async Task ReadAllAsync()
        {
            var listener = await ReadHandlerSource.Task.ConfigureAwait(false);
            try
            {
                while (true)
                {
                    var payload = await _connection
                        .ReceiveAsync(r => ByteString.FromStream(r.BaseStream))
                        .ConfigureAwait(false);
                    listener.Notify(new InboundPayload(payload));
                }
            }
            catch (Exception cause)
            {
                // Whatever the cause, Akka must hear that nothing more will be read.
                _connection.Break(cause);
                listener.Notify(new Disassociated(DisassociateInfo.Unknown));
            }
        }
    }
}
