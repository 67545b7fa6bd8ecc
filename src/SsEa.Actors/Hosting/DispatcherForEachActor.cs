using Akka.Configuration;
using Akka.Dispatch;

namespace SsEa.Actors.Hosting;

/// <summary>
/// Gives each actor a thread of its own, as Akka's <c>PinnedDispatcher</c> does, but with any executor.
/// <c>config/akka.conf</c> names this class.
/// </summary>
internal sealed class DispatcherForEachActor(Config config, IDispatcherPrerequisites prerequisites)
    : MessageDispatcherConfigurator(config, prerequisites)
{
    public override MessageDispatcher Dispatcher() => new DispatcherConfigurator(Config, Prerequisites).Dispatcher();
}
