using Akka.Event;

namespace SsEa.Actors.Hosting;

/// <summary>
/// Takes what Akka logs before its logger actor starts and after it stops. Akka's own fallback prints to standard
/// output even when it is switched off, in among the results. <c>config/akka.conf</c> names this class.
/// </summary>
internal sealed class FallbackLogger : MinimalLogger
{
    protected override void Log(object message)
    {
        if (message is LogEvent logged)
        {
            Serilog
                .Log.ForContext("LogSource", logged.LogSource)
                .Debug(logged.Cause, "{Text:l}", logged.Message.ToString());
        }
    }
}
