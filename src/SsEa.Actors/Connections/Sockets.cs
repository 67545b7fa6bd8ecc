using System.Net;
using System.Net.Sockets;

namespace SsEa.Actors.Connections;

/// <summary>Opens TCP sockets.</summary>
internal static class Sockets
{
    private const int SecondsBetweenProbes = 2;

    public static Socket Listen(IPEndPoint listen)
    {
        Socket? socket = null;
        try
        {
            socket = new Socket(listen.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            if (listen.Address.Equals(IPAddress.IPv6Any))
            {
                socket.DualMode = true;
            }

            socket.Bind(listen);
            socket.Listen();
            return socket;
        }
        catch (SocketException error)
        {
            socket?.Dispose();
            throw new InputException(
                $"Cannot listen on {listen}: {error.Message}. Use an address of this machine and a free port.",
                error
            );
        }
    }

    public static async Task<Socket> ConnectAsync(IPEndPoint remote, CancellationToken cancellation)
    {
        var socket = new Socket(remote.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket.ConnectAsync(remote, cancellation).ConfigureAwait(false);

            // A connection to a free port of this machine can get that same port as its own, and meet itself.
            if (remote.Equals(socket.LocalEndPoint))
            {
                throw new SocketException((int)SocketError.ConnectionRefused);
            }

            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The stream that owns a connected socket. Waiting to fill a packet would add to every barrier. The probes keep a
    /// quiet connection open through firewalls, and tell one end when the other has forgotten it.
    /// </summary>
    public static NetworkStream StreamOf(Socket socket)
    {
        try
        {
            socket.NoDelay = true;
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, SecondsBetweenProbes);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, SecondsBetweenProbes);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
