using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;

namespace SsEa.Actors.Connections;

/// <summary>The addresses by which Akka knows the processes of a cluster.</summary>
/// <remarks>
/// A worker's has its id in the host name, as in <c>worker-1a2b3c4d.10.0.0.2</c>, which only SsEa's transport reads. So
/// Akka never confuses two workers that have the same port: one after a restart, or two behind different NATs. It would
/// make the new one wait until the old is removed, and can lose all its messages if both ends connect at once.
/// </remarks>
internal static class ProcessAddress
{
    private const string WorkerPrefix = "worker-";
    private const int IdDigits = 8;

    public static Address Of(int id, IPEndPoint port) =>
        new("akka.tcp", ActorHost.SystemName, HostOf(id, port.Address), port.Port);

    public static int IdOf(Address address) =>
        IsOfWorker(address)
            ? int.Parse(
                address.Host.AsSpan(WorkerPrefix.Length, IdDigits),
                NumberStyles.HexNumber,
                CultureInfo.InvariantCulture
            )
            : ActorId.Main;

    public static IPEndPoint EndpointOf(Address address)
    {
        string host = IsOfWorker(address) ? address.Host![(WorkerPrefix.Length + IdDigits + 1)..] : address.Host!;
        return new IPEndPoint(IPAddress.Parse(host.Replace('-', ':')), address.Port!.Value);
    }

    private static bool IsOfWorker(Address address) =>
        address.Host?.StartsWith(WorkerPrefix, StringComparison.Ordinal) is true;

    private static string HostOf(int id, IPAddress address)
    {
        if (id != ActorId.Main)
        {
            return $"{WorkerPrefix}{id:x8}.{address.ToString().Replace(':', '-')}";
        }

        return address.AddressFamily == AddressFamily.InterNetworkV6 ? $"[{address}]" : $"{address}";
    }
}
