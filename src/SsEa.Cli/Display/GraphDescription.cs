using System.Text.Json.Nodes;
using SsEa.Graphs;
using SsEa.Graphs.Measures;
using SsEa.Partitioning;
using SsEa.Specs;
using SsEa.Topologies;

namespace SsEa.Cli.Display;

/// <summary>What <c>ssea graph info</c> prints.</summary>
/// <param name="graph">The graph.</param>
/// <param name="measures">Its measures.</param>
/// <param name="layout">Its partitions, if any were asked for.</param>
/// <param name="file">What was read, if it is from a file.</param>
internal sealed class GraphDescription(Graph graph, GraphMeasures measures, Layout? layout, Network? file)
{
    private int[] Sizes => [.. Enumerable.Range(0, layout!.Partitions).Select(layout.SizeOf)];

    public JsonObject ToJson() =>
        new()
        {
            ["nodes"] = measures.Nodes,
            ["edges"] = measures.Edges,
            ["joining_edges"] = graph.JoiningEdges,
            ["min_degree"] = measures.Degrees[0].Degree,
            ["mean_degree"] = measures.MeanDegree,
            ["max_degree"] = measures.Degrees[^1].Degree,
            ["components"] = measures.Components,
            ["largest_component"] = measures.LargestComponent,
            ["clustering"] = measures.Clustering,
            ["average_path_length"] = measures.AveragePathLength,
            ["diameter"] = measures.Diameter,
            ["paths_sampled"] = !measures.ArePathsExact,
            ["path_sources"] = measures.PathSources,
            ["partitions"] = layout?.Partitions,
            ["cut_edges"] = layout?.CutEdges(graph),
            ["partition_sizes"] = layout is null
                ? null
                : new JsonArray([.. Sizes.Select(size => JsonValue.Create(size))]),
            ["degree_counts"] = new JsonObject(
                measures.Degrees.Select(each => KeyValuePair.Create($"{each.Degree}", (JsonNode?)each.Nodes))
            ),
            ["directed"] = graph.IsDirected,
            ["weighted"] = graph.Weights is not null,
            ["read_as"] = file?.ReadAs,
            ["first_edges"] = file is null ? null : new JsonArray([.. file.FirstEdges.Select(ToJson)]),
        };

    public IEnumerable<string> ToLines()
    {
        string sample = measures.ArePathsExact ? "" : $" (sampled from {measures.PathSources} nodes)";
        yield return $"Nodes                {measures.Nodes}";
        yield return (graph.IsDirected ? "Arcs                 " : "Edges                ")
            + measures.Edges
            + (graph.JoiningEdges > 0 ? $", of which {graph.JoiningEdges} were added to connect the graph" : "");
        yield return (graph.IsDirected ? "In-degree            " : "Degree               ")
            + $"{measures.Degrees[0].Degree} to {measures.Degrees[^1].Degree}, mean {measures.MeanDegree:0.####}";
        yield return $"Components           {measures.Components}"
            + (
                measures.Components > 1
                    ? $"; paths are those of the largest, with {measures.LargestComponent} nodes"
                    : ""
            );
        yield return $"Clustering           {measures.Clustering:0.######}";
        yield return $"Average path length  {measures.AveragePathLength:0.######}{sample}";
        yield return $"Diameter             {(measures.ArePathsExact ? "" : "at least ")}{measures.Diameter}{sample}";
        if (layout is not null)
        {
            yield return $"Cut edges            {layout.CutEdges(graph)} between {layout.Partitions} partitions "
                + $"of {Sizes.Min()} to {Sizes.Max()} nodes";
        }

        if (graph.Weights is [_, ..] weights)
        {
            yield return $"Weights              {weights.Min()} to {weights.Max()}; the measures above ignore them";
        }

        if (graph.IsDirected)
        {
            yield return "Directions           Components, clustering and paths ignore them";
        }

        if (file is not null)
        {
            yield return $"Read as              {file.ReadAs}";
            foreach (var (index, edge) in file.FirstEdges.Index())
            {
                yield return (index == 0 ? "First edges          " : "                     ")
                    + $"{Spelling.Quote(edge.From)} {(edge.IsArc ? "->" : "--")} {Spelling.Quote(edge.To)}"
                    + (edge.Weight is { } weight ? $", weight {weight}" : "");
            }
        }
    }

    private static JsonObject ToJson(ListedEdge edge) =>
        new()
        {
            ["source"] = edge.From,
            ["target"] = edge.To,
            ["weight"] = edge.Weight,
        };
}
