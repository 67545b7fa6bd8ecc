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
internal static class Rehearsal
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
        var graph = Rules.GraphOf(settings, 0);
        var nodes = new Subpopulation(Rules.Of(settings, 0), new Slicer(graph, new(graph.Nodes, 1)).Slice(0));
        var chronicle = new Chronicle(settings, new History());
        nodes.Populate();
        nodes.Open();
        while (nodes.Generation < 5)
        {
            chronicle.Record([nodes.TakeCensus()]);
            nodes.Breed(chronicle.Steer(1)[0]);
        }

        nodes.TakeDigest();
    }
}
