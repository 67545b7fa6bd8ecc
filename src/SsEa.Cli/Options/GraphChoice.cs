using System.CommandLine;
using SsEa.Evolution;
using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Settings;
using SsEa.Specs;

namespace SsEa.Cli.Options;

/// <summary>The argument and the options with which a <c>graph</c> command chooses its graph.</summary>
/// <param name="verb">What the command does with it, for the help.</param>
/// <param name="argument">What the help says of its argument.</param>
internal sealed class GraphChoice(string verb, string argument = "The graph, as for --graph.")
{
    private readonly Argument<string> _graph = new("SPEC|FILE") { Description = argument };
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

    /// <summary>The argument if it is a result folder, or null.</summary>
    public string? ResultFolderIn(ParseResult line)
    {
        string path = line.GetRequiredValue(_graph);
        if (GraphSource.Generators.Knows(path) || !Directory.Exists(path))
        {
            return null;
        }

        string? option = _seed.Text(line) is null
            ? Array.Find(_reading, each => each.Text(line) is not null)?.Setting.Option
            : _seed.Name;
        return option is null
            ? path
            : throw new InputException(
                $"{option} is not for a result folder, whose graph is the one that the run had."
            );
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
