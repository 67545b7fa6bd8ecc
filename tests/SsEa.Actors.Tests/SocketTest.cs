using System.Net;
using SsEa.Actors.Connections;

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

    internal ClusterKey NewKey(string name)
    {
        ClusterKey.Generate(_scratch[name]);
        return ClusterKey.Read(_scratch[name]);
    }
}
