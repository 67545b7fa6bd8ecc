using System.Collections.Concurrent;
using System.Net;
using Serilog;
using Serilog.Events;
using SsEa.Specs;

namespace SsEa.Actors.Connections;

/// <summary>
/// Logs why connections fail. Most are tried again and again, so each cause is logged once for each address.
/// </summary>
internal sealed class NetworkLog(ILogger log)
{
    /// <summary>An open port can be called from any number of addresses.</summary>
    private const int MostRemembered = 10_000;

    private readonly ConcurrentDictionary<(string What, string Address, string Cause), bool> _logged = new();

    public void CannotConnect(IPEndPoint remote, Exception cause) =>
        Write(LogEventLevel.Information, "Cannot connect to {Address:l}: {Cause:l}.", $"{remote}", cause);

    public void CannotAccept(IPEndPoint own, Exception cause) =>
        Write(LogEventLevel.Warning, "Cannot accept a connection at {Address:l}: {Cause:l}.", $"{own}", cause);

    /// <summary>A caller has another port each time, so only its machine is named.</summary>
    public void Refused(IPAddress caller, Exception cause) =>
        Write(LevelOf(cause), "Refused a connection from {Address:l}: {Cause:l}.", $"{caller}", cause);

    public void Lost(string remote, Exception cause) =>
        Write(LevelOf(cause), "The connection with {Address:l} has ended: {Cause:l}.", remote, cause);

    /// <summary>Every job ends with hanging up, and a worker that only looks for a coordinator hangs up too.</summary>
    private static LogEventLevel LevelOf(Exception cause) =>
        Connection.IsHangUp(cause) ? LogEventLevel.Debug : LogEventLevel.Information;

    private void Write(LogEventLevel level, string template, string address, Exception error)
    {
        string cause = error.GetBaseException() switch
        {
            EndOfStreamException => "The other side hung up",
            var root => Spelling.OneLine(root.Message).TrimEnd('.'),
        };
        if (_logged.Count < MostRemembered && _logged.TryAdd((template, address, cause), true))
        {
            log.Write(level, template, address, cause);
        }
    }
}
