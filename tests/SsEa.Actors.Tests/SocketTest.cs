using System.Net;
using Serilog;
using Serilog.Core;
using SsEa.Actors.Clustering;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.OwnCode;

namespace SsEa.Actors.Tests;

/// <summary>Gives a test on loopback sockets its keys, and a deadline that only turns a hang into a failure.</summary>
public abstract class SocketTest : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly CancellationTokenSource _deadline = new(TimeSpan.FromMinutes(2));

    internal static IPEndPoint AnyPort { get; } = new(IPAddress.Loopback, 0);

    internal CancellationToken Deadline => _deadline.Token;

    public void Dispose()
    {
        _scratch.Dispose();
        _deadline.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static ClusterNode NodeWith(Security? security = null, AkkaSettings? akka = null, ILogger? log = null) =>
        new(security ?? new Security(), akka ?? AkkaSettings.Defaults, UserCode.None, log ?? Logger.None);

    internal static PortListener NewPort(
        Security? security = null,
        int id = ActorId.Main,
        IPEndPoint? listen = null,
        ILogger? log = null
    ) =>
        new(
            id,
            listen ?? AnyPort,
            security ?? new Security(),
            TimeSpan.FromMinutes(1),
            new NetworkLog(log ?? Logger.None)
        );

    internal async Task AwaitAsync(Func<bool> condition)
    {
        while (!condition())
        {
            await Task.Delay(5, Deadline);
        }
    }

    internal ClusterKey NewKey(string name)
    {
        ClusterKey.Generate(_scratch[name]);
        return ClusterKey.Read(_scratch[name]);
    }
}
