using System.Globalization;
using Akka.Actor;
using Akka.Dispatch;
using Akka.Event;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using AkkaEvent = Akka.Event.LogEvent;

namespace SsEa.Actors.Hosting;

/// <summary>
/// Passes Akka's log on to the caller's logger, and warns of each message that one of SsEa's actors did not know.
/// <c>config/akka.conf</c> names this class.
/// </summary>
internal sealed class LoggerActor : UntypedActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    private readonly ILogger _log = LogSetup.Of(Context.System);

    /// <summary>Akka's events are those with a <c>LogSource</c>.</summary>
    public static void Write(ILogger log, LogEventLevel level, AkkaEvent logged) =>
        log.ForContext(Constants.SourceContextPropertyName, logged.LogClass.FullName)
            .ForContext("LogSource", logged.LogSource)
            .ForContext("Timestamp", logged.Timestamp)
            .ForContext("Thread", logged.Thread.ManagedThreadId.ToString("0000", CultureInfo.InvariantCulture))
            .Write(level, logged.Cause, "{Message:l}", logged.Message?.ToString());

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case InitializeLogger:
                Context.System.EventStream.Subscribe(Self, typeof(UnhandledMessage));
                Sender.Tell(new LoggerInitialized());
                break;
            case AkkaEvent logged:
                Write(_log.ForContext("ActorPath", Sender.Path), LevelOf(logged), logged);
                break;
            case UnhandledMessage { Recipient.Path: { Elements: ["user", ..] } path } unhandled:
                _log.Warning(
                    "{Actor:l} does not know the message {Type:l}, and has dropped it.",
                    path.Name,
                    unhandled.Message.GetType().Name
                );
                break;
        }
    }

    private static LogEventLevel LevelOf(AkkaEvent logged) =>
        logged.LogLevel() switch
        {
            LogLevel.ErrorLevel => LogEventLevel.Error,
            LogLevel.WarningLevel => LogEventLevel.Warning,
            LogLevel.InfoLevel => LogEventLevel.Information,
            _ => LogEventLevel.Debug,
        };
}
