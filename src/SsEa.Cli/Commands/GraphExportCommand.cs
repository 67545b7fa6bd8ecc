using System.CommandLine;
using SsEa.Cli.Options;
using SsEa.Files.Networks;
using SsEa.Specs;

namespace SsEa.Cli.Commands;

internal sealed class GraphExportCommand : Command
{
    /// <summary>What a node's name and number need while they are written.</summary>
    private const int NameBytes = 100;

    private readonly GraphChoice _graph = new("Write");
    private readonly Argument<string> _out = new("OUT")
    {
        Description = "The file to write. Its extension gives the format, and a further .gz packs it.",
    };
    private readonly TextOption _format = new(
        "--format",
        "NAME",
        $"The format to write: {Spelling.List(NetworkFile.FormatNames)}. [default: by extension]"
    );
    private readonly Switch _overwrite = new("--overwrite", "Replace OUT if it exists.");

    public GraphExportCommand()
        : base("export", "Write the graph to a file for other programs.")
    {
        _graph.AddTo(this);
        Add(_out);
        Add(_format);
        Add(_overwrite);
        SetAction(Export);
    }

    private void Export(ParseResult line)
    {
        var path = line.GetRequiredValue(_out);
        var format = _format.Text(line);
        var overwrite = _overwrite.IsOn(line);
        NetworkWriter.Check(path, format, overwrite);
        var (settings, graph) = _graph.Build(line, NameBytes);
        GraphChoice.Warn(NetworkWriter.Write(path, GraphExport.Of(graph, settings.Graph.NameOf), format, overwrite));
    }
}
