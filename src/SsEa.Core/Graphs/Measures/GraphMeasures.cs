using SsEa.Randomness;

namespace SsEa.Graphs.Measures;

/// <summary>
/// The structure of a graph, as in the paper's Table I. Of a directed graph, only the edges and degrees heed the
/// directions.
/// </summary>
internal sealed record GraphMeasures
{
    /// <summary>Path lengths are exact up to a largest component of this size.</summary>
    public const int ExactNodes = 25_000;

    /// <summary>Beyond it, they are measured from this many random nodes.</summary>
    public const int SampledSources = 256;

    public required int Nodes { get; init; }

    public required long Edges { get; init; }

    /// <summary>How many nodes have each number of neighbours that occurs, ascending.</summary>
    public required (int Degree, int Nodes)[] Degrees { get; init; }

    public required int Components { get; init; }

    public required int LargestComponent { get; init; }

    /// <summary>
    /// The mean over all nodes of the share of their pairs of neighbours that are joined; 0 below degree 2.
    /// </summary>
    public required double Clustering { get; init; }

    /// <summary>The mean distance between two different nodes of the largest component.</summary>
    public required double AveragePathLength { get; init; }

    /// <summary>The greatest such distance. From a sample, it is a lower bound.</summary>
    public required int Diameter { get; init; }

    /// <summary>From how many nodes the distances were measured.</summary>
    public required int PathSources { get; init; }

    public bool ArePathsExact => PathSources == LargestComponent;

    public double MeanDegree => Degrees.Sum(each => (double)each.Degree * each.Nodes) / Nodes;

    /// <summary>Measures a graph. The result does not depend on the number of threads.</summary>
    public static GraphMeasures Of(Graph graph, int threads, int exactNodes = ExactNodes)
    {
        if (graph.IsImplicit)
        {
            return OfComplete(graph);
        }

        var undirected = graph.WithoutDirections();
        var components = new Components(graph).ListMembers();
        int[] largest = [.. components.MaxBy(members => members.Count)];
        int[] sources = largest.Length <= Math.Max(exactNodes, SampledSources) ? largest : Sample(largest);
        var (total, longest) = Paths.Measure(undirected, sources, threads);
        return new GraphMeasures
        {
            Nodes = graph.Nodes,
            Edges = graph.Edges,
            Degrees =
            [
                .. Enumerable
                    .Range(0, graph.Nodes)
                    .CountBy(node => graph.Neighbours(node).Length)
                    .Select(each => (each.Key, each.Value))
                    .Order(),
            ],
            Components = components.Length,
            LargestComponent = largest.Length,
            Clustering = Triangles.MeanClustering(undirected, threads),
            AveragePathLength = (double)total / sources.Length / Math.Max(1, largest.Length - 1),
            Diameter = longest,
            PathSources = sources.Length,
        };
    }

    private static int[] Sample(int[] nodes)
    {
        int[] shuffled = [.. nodes];
        new RandomSequence(new RandomStream(0, 0, Purpose.PathSources)).Shuffle<int>(shuffled);
        return shuffled[..SampledSources];
    }

    private static GraphMeasures OfComplete(Graph graph) =>
        new()
        {
            Nodes = graph.Nodes,
            Edges = graph.Edges,
            Degrees = [(graph.Nodes - 1, graph.Nodes)],
            Components = 1,
            LargestComponent = graph.Nodes,
            Clustering = graph.Nodes > 2 ? 1 : 0,
            AveragePathLength = graph.Nodes > 1 ? 1 : 0,
            Diameter = graph.Nodes > 1 ? 1 : 0,
            PathSources = graph.Nodes,
        };
}
