using System.CommandLine;
using System.Text.Json.Nodes;
using SsEa.Cli.Options;
using SsEa.Graphs;
using SsEa.Graphs.Measures;
using SsEa.Partitioning;

namespace SsEa.Cli.Commands;

internal sealed class GraphCommand : Command
{
    /// <summary>What each thread's searches need for a node.</summary>
    private const int SearchBytes = 40;

    private readonly GraphChoice _graph = new("Measure");
    private readonly TextOption _partitions = new(
        "--partitions",
        "P",
        "Also count the edges between this many partitions."
    );
    private readonly TextOption _partitioner = new("--partitioner", "NAME|FILE", "Which nodes they get, as in a run.");
    private readonly TextOption _threads = new("--threads", "T", "Computing threads. [default: all cores]");
    private readonly Switch _json = new("--json", "Print one JSON object.");

    public GraphCommand()
        : base("graph", "Measure or export a graph.")
    {
        var info = new Command("info", "Measure degrees, components, clustering and path lengths.");
        _graph.AddTo(info);
        info.Add(_partitions);
        info.Add(_partitioner);
        info.Add(_threads);
        info.Add(_json);
        info.SetAction(Describe);
        Subcommands.Add(info);
        Subcommands.Add(new GraphExportCommand());
    }

    private static IEnumerable<int> SizesOf(Layout layout) =>
        Enumerable.Range(0, layout.Partitions).Select(layout.SizeOf);

    private static JsonObject ToJson(GraphMeasures measures, Graph graph, Layout? layout) =>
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
                : new JsonArray([.. SizesOf(layout).Select(size => JsonValue.Create(size))]),
            ["degree_counts"] = new JsonObject(
                measures.Degrees.Select(each => KeyValuePair.Create($"{each.Degree}", (JsonNode?)each.Nodes))
            ),
        };

    private static IEnumerable<string> ToLines(GraphMeasures measures, Graph graph, Layout? layout)
    {
        string sample = measures.ArePathsExact ? "" : $" (sampled from {measures.PathSources} nodes)";
        yield return $"Nodes                {measures.Nodes}";
        yield return $"Edges                {measures.Edges}"
            + (graph.JoiningEdges > 0 ? $", of which {graph.JoiningEdges} were added to connect the graph" : "");
        yield return $"Degree               {measures.Degrees[0].Degree} to {measures.Degrees[^1].Degree}, "
            + $"mean {measures.MeanDegree:0.####}";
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
                + $"of {SizesOf(layout).Min()} to {SizesOf(layout).Max()} nodes";
        }
    }

    private void Describe(ParseResult line)
    {
        int? partitions = _partitions.Integer(line, 1, Limits.Partitions);
        int threads = _threads.Integer(line, 1, Limits.Threads) ?? Environment.ProcessorCount;
        var partitioner = _partitioner.Text(line) is { } text ? Partitioner.Parse(text) : null;
        var (settings, graph) = _graph.Build(line, SearchBytes * Math.Min(threads, 4), partitions, partitioner);
        if (partitioner is not null && settings.ChosenPartitions is null)
        {
            throw new InputException("--partitioner needs --partitions P.");
        }

        var layout = settings.ChosenPartitions is { } count ? settings.ForRun(0).BuildLayout(graph, count) : null;
        var measures = GraphMeasures.Of(graph, threads);
        Console.WriteLine(
            _json.IsOn(line)
                ? ToJson(measures, graph, layout).ToJsonString()
                : string.Join(Environment.NewLine, ToLines(measures, graph, layout))
        );
    }
}
