using Akka.Event;

namespace SsEa.Actors.Hosting;

/// <summary>
/// Takes what Akka logs while its logger actor is not running. Akka's own fallback prints to standard
/// output even when it is switched off, in among the results. <c>config/akka.conf</c> names this class.
/// </summary>
internal sealed class FallbackLogger : MinimalLogger
{
    /// <summary>Akka creates this class, so it gets the caller's logger only once the actor system exists.</summary>
    public Serilog.ILogger Target { get; set; } = Serilog.Core.Logger.None;

    protected override void Log(object message)
    {
        if (message is LogEvent logged)
        {
            LoggerActor.Write(Target, Serilog.Events.LogEventLevel.Debug, logged);
        }
    }
}
