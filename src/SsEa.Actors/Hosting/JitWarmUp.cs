using SsEa.Evolution;
using SsEa.Graphs;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Problems;

namespace SsEa.Actors.Hosting;

/// <summary>
/// A tiny run whose result is thrown away. The step takes about as long to compile as Akka takes to start, and this
/// has another core do the one during the other.
/// </summary>
internal static class JitWarmUp
{
    private static int _hasStarted;

    public static void StartOnce()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Exchange(ref _hasStarted, 1) == 0)
        {
            new Thread(Run) { IsBackground = true }.Start();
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
