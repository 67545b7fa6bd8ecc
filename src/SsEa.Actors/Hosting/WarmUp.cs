using Serilog.Core;
using SsEa.Evolution;
using SsEa.Graphs;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Problems;

namespace SsEa.Actors.Hosting;

/// <summary>
/// Most of a short job's time goes to loading and compiling code. This has another core do that early, by doing things
/// whose results are thrown away.
/// </summary>
internal static class WarmUp
{
    private static int _hasStartedRun;

    /// <summary>
    /// Starts and stops an actor system, for a process that has other things to do before it needs one.
    /// </summary>
    public static void Actors() =>
        InBackground(() => ActorHost.CreateLocalSystem(AkkaSettings.Defaults, Logger.None).Terminate());

    /// <summary>Does a tiny run, once in a process.</summary>
    public static void Step()
    {
        if (Interlocked.Exchange(ref _hasStartedRun, 1) == 0)
        {
            InBackground(Run);
        }
    }

    private static void InBackground(Action work)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => Try(work)) { IsBackground = true }.Start();
        }
    }

    private static void Try(Action work)
    {
        try
        {
            work();
        }
        catch (Exception)
        {
            // The real work meets the same fault, and reports it.
        }
    }

    private static void Run()
    {
        var settings = new RunSettings(GraphSource.Parse("ring:n=64"), Problem.Parse("nmax:L=2,b=3"));
        var graph = settings.ForRun(0).BuildGraph();
        var nodes = new Subpopulation(settings.ForRun(0), new Slicer(graph, new(graph.Nodes, 1)).Slice(0));
        var statistics = new RunStatistics(settings, new Layout(settings.Graph.Nodes, 1), new History());
        nodes.Populate();
        nodes.Open();
        while (nodes.Generation < 5)
        {
            statistics.Record([nodes.Count()]);
            nodes.Breed(statistics.ParametersOfNext(1)[0]);
        }

        nodes.TakeDigest();
    }
}
