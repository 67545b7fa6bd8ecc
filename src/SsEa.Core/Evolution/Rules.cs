using SsEa.Graphs;
using SsEa.Problems;
using SsEa.Randomness;

namespace SsEa.Evolution;

/// <summary>The settings of one run as a partition needs them: resolved, and without the graph.</summary>
internal sealed record Rules(
    IProblem Problem,
    ulong Seed,
    int Run,
    double MutationRate,
    bool IsWeighted,
    int? Plant,
    bool RecordArrivals
)
{
    public static Rules Of(RunSettings settings, int run) =>
        new(
            settings.Problem,
            settings.Seed,
            run,
            settings.BitFlipProbability,
            settings.IsWeighted,
            settings.Plant is null ? null : settings.Graph.Find(settings.Plant),
            settings.RecordArrivals
        );

    /// <summary>
    /// The graph of a run. Weights live on arcs, so with them even the complete graph stores its arcs.
    /// </summary>
    public static Graph GraphOf(RunSettings settings, int run)
    {
        var stream = settings.GraphSeed is { } shared
            ? new RandomStream(shared, 0, Purpose.Graph)
            : new(settings.Seed, run, Purpose.Graph);
        var graph = settings.Graph.Build(new RandomSequence(stream));
        return settings.IsWeighted ? graph.WithStoredArcs() : graph;
    }

    public RandomStream Stream(Purpose purpose, int generation) => new(Seed, Run, purpose, generation);
}
