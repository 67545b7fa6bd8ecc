using SsEa.Graphs;
using SsEa.Partitioning;

namespace SsEa.Measures;

/// <summary>What a result says of a run's graph, so that the coordinator need not keep the graph itself.</summary>
internal readonly record struct GraphFacts(long Edges, int JoiningEdges, int Partitions, long CutEdges)
{
    public static GraphFacts Of(RunSettings settings, Graph graph, Layout layout) =>
        new(graph.Edges, graph.JoiningEdges, layout.Partitions, settings.Coupling is null ? 0 : layout.CutEdges(graph));
}
