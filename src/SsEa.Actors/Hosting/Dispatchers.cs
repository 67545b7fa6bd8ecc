using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;

namespace SsEa.Actors.Hosting;

/// <summary>The threads that actors run on. <c>config/akka.conf</c> describes them.</summary>
internal static class Dispatchers
{
    public const string Control = "ssea.control-dispatcher";

    public static string Computing(int thread) => $"ssea-thread-{thread}";

    /// <summary>
    /// Makes a dispatcher for each computing thread. Its thread starts with its first actor.
    /// </summary>
    public static void RegisterComputing(ActorSystem system, int threads)
    {
        var template = system
            .Settings.Config.GetConfig("ssea.computing-dispatcher")
            .WithFallback(system.Dispatchers.DefaultDispatcherConfig);
        for (int thread = 0; thread < threads; thread++)
        {
            var config = ConfigurationFactory.ParseString($"id = {Computing(thread)}").WithFallback(template);
            system.Dispatchers.RegisterConfigurator(
                Computing(thread),
                new DispatcherConfigurator(config, system.Dispatchers.Prerequisites)
            );
        }
    }
}
