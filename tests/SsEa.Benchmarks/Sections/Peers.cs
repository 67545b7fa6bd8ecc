using System.Diagnostics;
using SsEa.Evolution;
using SsEa.Evolution.Vectorised.Selections;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Benchmarks.Sections;

/// <summary>
/// An update on one thread, against two libraries of the field and against the least that it could take.
/// </summary>
internal static class Peers
{
    public static async Task CompareAsync()
    {
        // DEAP would take minutes over a whole run, so all sides do only its start.
        var work = new Workload("ring", "OneMax") { Generations = 10 };
        var whole = work with { Generations = 5000 };
        var deap = new Peer(
            Environment.GetEnvironmentVariable("PYTHON") ?? "python3",
            Child.Beside("Peers", "loop.py")
        );
        var pagmo = await Peer.CompileAsync("sga", "-lpagmo", "-lboost_serialization");
        await using var simulator = new Simulator(threads: 1);
        double[] times = await Turns.MediansAsync(
            rounds: 3,
            seed => whole.NanosecondsAsync(simulator, seed),
            seed => Task.FromResult(Floor(whole.Settings(seed))),
            seed => work.NanosecondsAsync(simulator, seed),
            seed => deap.NanosecondsAsync($"{work.Nodes} 640 {work.Generations} {seed}"),
            seed => pagmo.NanosecondsAsync($"{work.Nodes} 640 {work.Generations} {seed}")
        );
        Table.Cost($"{whole}, against the floor: its first draws and neighbour reads alone", times[0], times[1], "ns");
        Table.Speed("Its first 10 generations, against the same loop in DEAP", times[2], times[3], "ns");
        Table.Speed("The same, against an offspring of pagmo's SGA, a different algorithm", times[2], times[4], "ns");
    }

    /// <summary>Each node draws its two random words, picks a neighbour and reads that one's slot and level.</summary>
    private static double Floor(RunSettings settings)
    {
        var graph = new Slicer(settings.ForRun(0).BuildGraph(), new(settings.Graph.Nodes, 1)).Slice(0);
        var run = settings.ForRun(0);
        var selection = new UniformPicker(graph.ArcStarts, graph.Arcs);
        var block = Block.OfThisThread;
        var (nodes, cells) = (new Column<int>(graph.Nodes), new Column<Individual>(graph.Nodes.Length));
        var clock = Stopwatch.StartNew();
        for (int generation = 1; generation <= settings.Generations; generation++)
        {
            for (int first = 0; first < nodes.Length; first += Block.Capacity)
            {
                block.MoveTo(first, nodes.Length);
                block.Draw(nodes, run.Stream(Purpose.Breeding, generation));
                selection.Pick(block, block.PickDraws, block.Parents, generation);
                cells.Lookup(block.Parents, block.Count, block.ParentIndividuals);
            }
        }

        GC.KeepAlive((nodes, cells));
        return clock.Elapsed.TotalNanoseconds / settings.Generations / nodes.Length;
    }
}
