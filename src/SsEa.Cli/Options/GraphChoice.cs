using System.CommandLine;
using SsEa.Evolution;
using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Settings;
using SsEa.Specs;

namespace SsEa.Cli.Options;

/// <summary>The argument and the options with which a <c>graph</c> command chooses its graph.</summary>
/// <param name="verb">What the command does with it, for the help.</param>
internal sealed class GraphChoice(string verb)
{
    private readonly Argument<string> _graph = new("SPEC|FILE") { Description = "The graph, as for --graph." };
    private readonly TextOption _seed = new(
        "--graph-seed",
        "S",
        $"{verb} the graph that runs get with this --graph-seed. [default: 1]"
    )
    {
        Aliases = { "--seed" },
    };
    private readonly SettingOption[] _reading = SettingOption.Of(setting => setting.Role == SettingRole.Reading);

    public static void Warn(IEnumerable<string> notes)
    {
        foreach (string note in notes)
        {
            Console.Error.WriteLine($"Warning: {Spelling.OneLine(note)}");
        }
    }

    public void AddTo(Command command)
    {
        command.Add(_graph);
        command.Add(_seed);
        Array.ForEach(_reading, each => command.Add(each.Option));
    }

    /// <summary>Builds the graph if it fits, with what the command needs for each node of a stored graph.</summary>
    public (RunSettings Settings, Graph Graph) Build(
        ParseResult line,
        int bytesPerNode,
        int? partitions = null,
        Partitioner? partitioner = null
    )
    {
        ulong seed = _seed.Seed(line) ?? 1;
        var reading = SettingOption.Read(_reading, line, SettingTable.Default, new UserInputs()).Reading;
        var source = GraphSource.Parse(line.GetRequiredValue(_graph), "", reading);
        var settings = SettingTable.Default with
        {
            Graph = source,
            GraphSeed = seed,
            Partitions = partitions,
            Partitioner = partitioner,
        };
        settings.Validate();
        MemoryNeed.RequireHere(
            (source.StoredEdges > 0 ? (double)bytesPerNode * source.Nodes : 0)
                + MemoryNeed.Of(settings, settings.ChosenPartitions ?? 1).Graph,
            "Use a smaller graph"
        );
        Warn(source.Notes);
        return (settings, settings.ForRun(0).BuildGraph());
    }
}
