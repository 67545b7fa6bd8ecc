using SsEa.Graphs.Measures;
using SsEa.Partitioning;

namespace SsEa.Core.Tests.Graphs;

public class GraphMeasuresTests
{
    [Fact]
    public void Every_measure_equals_its_definition() => AnySettings.OnGeneratedGraphs.Check(200, settings =>
        {
            var graph = settings.ForRun(0).BuildGraph();
            var stored = graph.WithStoredArcs();
            int[] nodes = [.. Enumerable.Range(0, graph.Nodes)];
            int[][] neighbours = Array.ConvertAll(nodes, node => stored.Neighbours(node).ToArray()),
                distances = Array.ConvertAll(nodes, node => Distances.From(stored, node));
            var components = nodes
                .GroupBy(node => Array.FindIndex(distances[node], distance => distance >= 0))
                .ToList();
            int[] largest = [.. components.MaxBy(component => component.Count())!];
            int[] paths =
            [
                .. from one in largest from other in largest where one != other select distances[one][other],
            ];
            double Clustering(int[] around) =>
                around.Length < 2
                    ? 0
                    : around.Sum(one => around.Intersect(neighbours[one]).Count())
                        / (around.Length * (around.Length - 1.0));
            var layout = new Layout(graph.Nodes, 3);

            var measures = GraphMeasures.Of(graph, threads: 2);

            Assert.Equal(
                (components.Count, largest.Length, paths.DefaultIfEmpty().Max(), true),
                (measures.Components, measures.LargestComponent, measures.Diameter, measures.ArePathsExact)
            );
            Assert.Equal(paths.DefaultIfEmpty().Average(), measures.AveragePathLength, 1e-12);
            Assert.Equal(neighbours.Average(Clustering), measures.Clustering, 1e-12);
            Assert.Equal(
                neighbours.Select(each => each.Length).Order(),
                measures.Degrees.SelectMany(each => Enumerable.Repeat(each.Degree, each.Nodes))
            );
            Assert.Equal(distances[^1], Paths.From(stored, nodes[^1]));
            Assert.Equal(
                nodes.Sum(node => neighbours[node].Count(other => layout.OwnerOf(other) != layout.OwnerOf(node))) / 2,
                layout.CutEdges(graph)
            );
        });

    [Fact]
    public void A_sample_is_labelled_and_comes_close_on_any_number_of_threads()
    {
        var graph = Results.Settings("scale-free:n=9000,kmax=2000,gamma=2.2", "onemax").ForRun(0).BuildGraph();

        GraphMeasures exact = GraphMeasures.Of(graph, 2),
            sampled = GraphMeasures.Of(graph, 1, exactNodes: 1000),
            again = GraphMeasures.Of(graph, 3, exactNodes: 1000);

        Assert.Equal(
            (true, false, GraphMeasures.SampledSources),
            (exact.ArePathsExact, sampled.ArePathsExact, sampled.PathSources)
        );
        Assert.Equal(exact.AveragePathLength, sampled.AveragePathLength, 0.03 * exact.AveragePathLength);
        Assert.InRange(sampled.Diameter, 1, exact.Diameter);
        Assert.Equal((sampled.AveragePathLength, exact.Clustering), (again.AveragePathLength, again.Clustering));
    }
}
