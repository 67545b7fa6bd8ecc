using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using SsEa.Specs;

namespace SsEa.Actors.Connections;

/// <summary>
/// Turns what users write as HOST:PORT into numeric addresses, because Akka compares addresses as text.
/// </summary>
internal static class Endpoint
{
    /// <param name="name">The option, for messages.</param>
    /// <param name="text">A name, an IPv4 address or a bracketed IPv6 address, then a colon and a port.</param>
    /// <param name="lowestPort">0 where the system may choose the port.</param>
    public static IPEndPoint Parse(string name, string text, int lowestPort)
    {
        int colon = text.LastIndexOf(':');
        if (colon <= 0)
        {
            throw new InputException($"{name} must be HOST:PORT, such as 127.0.0.1:7070, not {Spelling.Quote(text)}.");
        }

        int port = (int)Values.Integer($"The port of {name}", text[(colon + 1)..], lowestPort, IPEndPoint.MaxPort);
        return new IPEndPoint(Resolve(name, text[..colon].Trim()), port);
    }

    /// <summary>
    /// The address that others reach a listener at. For one that listens everywhere, this machine's main one.
    /// </summary>
    public static IPAddress Advertised(IPAddress bound) =>
        !bound.Equals(IPAddress.Any) && !bound.Equals(IPAddress.IPv6Any)
            ? bound
            : NetworkInterface
                .GetAllNetworkInterfaces()
                .Where(card => card.OperationalStatus != OperationalStatus.Down)
                .Select(card => card.GetIPProperties())
                .OrderByDescending(card => card.GatewayAddresses.Count > 0)
                .SelectMany(card => card.UnicastAddresses, (_, unicast) => unicast.Address)
                .Where(address => address.AddressFamily == bound.AddressFamily && !address.IsIPv6LinkLocal)
                .OrderBy(IPAddress.IsLoopback)
                .FirstOrDefault()
                ?? IPAddress.Loopback;

    private static IPAddress Resolve(string name, string host)
    {
        try
        {
            // Many systems map their own name to a loopback address as well, which other machines cannot use.
            return IPAddress.TryParse(host, out var literal)
                ? literal
                : Dns.GetHostAddresses(host)
                    .OrderBy(IPAddress.IsLoopback)
                    .ThenBy(address => address.AddressFamily)
                    .First();
        }
        catch (Exception error) when (error is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new InputException($"{name} names the host {Spelling.Quote(host)}, which cannot be found.", error);
        }
    }
}
