using Akka.Actor;
using Akka.Actor.Setup;
using Serilog;
using Serilog.Core;

namespace SsEa.Actors.Hosting;

/// <summary>Carries the caller's logger into an actor system. SsEa never uses Serilog's global one.</summary>
internal sealed class LogSetup(ILogger log) : Setup
{
    private readonly ILogger _log = log;

    public static ILogger Of(ActorSystem system) =>
        system.Settings.Setup.Get<LogSetup>().Select(setup => setup._log).GetOrElse(Logger.None);
}
