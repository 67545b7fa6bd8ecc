using Akka.Configuration;
using SsEa.Actors.Hosting;
using SsEa.Specs;

namespace SsEa.Actors.Connections;

/// <summary>What SsEa's own network code takes from Akka's settings. Every timeout follows from these.</summary>
/// <param name="HeartbeatInterval">How often the main process and a worker ask after each other.</param>
/// <param name="Pause">How late a heartbeat may be.</param>
/// <param name="Handshake">
/// How long Akka waits for a new connection. It is never less than a late heartbeat takes.
/// </param>
/// <param name="UsesDirectConnections">Whether bulk may pass Akka's remoting by.</param>
internal sealed record NetworkSettings(
    TimeSpan HeartbeatInterval,
    TimeSpan Pause,
    TimeSpan Handshake,
    bool UsesDirectConnections
)
{
    private static readonly TimeSpan Longest = TimeSpan.FromDays(1);

    /// <summary>
    /// For connecting, TLS and the greeting together. It ends before Akka gives up, so the cause is known.
    /// </summary>
    public TimeSpan ConnectTimeout => 0.8 * Handshake;

    /// <summary>For the answer of a coordinator or of another worker. It leaves time for a second connection.</summary>
    public TimeSpan AnswerTimeout => 2 * Handshake;

    /// <exception cref="InputException">A value is not allowed.</exception>
    public static NetworkSettings Of(AkkaSettings akka)
    {
        var config = akka.ForCluster;
        var interval = Duration(config, "akka.cluster.failure-detector.heartbeat-interval");
        var pause = Duration(config, "akka.cluster.failure-detector.acceptable-heartbeat-pause");
        var handshake = Duration(config, "akka.remote.handshake-timeout");
        return new NetworkSettings(
            interval,
            pause,
            handshake > interval + pause ? handshake : interval + pause,
            Read(config, "ssea.direct-connections", "on or off", key => config.GetBoolean(key))
        );
    }

    private static TimeSpan Duration(Config config, string key) =>
        Read(config, key, "a time of more than 0 and up to a day, such as 30s", key =>
            config.GetTimeSpan(key) is var time && time > TimeSpan.Zero && time <= Longest
                ? time
                : throw new FormatException()
        );

    private static T Read<T>(Config config, string key, string allowed, Func<string, T> read)
    {
        try
        {
            return read(key);
        }
        catch (Exception error)
            when (error is FormatException or NotSupportedException or ArgumentException or OverflowException)
        {
            throw new InputException(
                $"The Akka setting {key} must be {allowed}, not {Spelling.Quote(config.GetValue(key).ToString())}.",
                error
            );
        }
    }
}
