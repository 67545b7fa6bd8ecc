using System.CommandLine;
using SsEa.Cli.Display;
using SsEa.Cli.Options;
using SsEa.Graphs.Measures;
using SsEa.Partitioning;
using SsEa.Topologies;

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
        var description = new GraphDescription(
            graph,
            GraphMeasures.Of(graph, threads),
            layout,
            settings.Graph as Network
        );
        Console.WriteLine(
            _json.IsOn(line)
                ? description.ToJson().ToJsonString()
                : string.Join(Environment.NewLine, description.ToLines())
        );
    }
}
