using System.CommandLine;
using SsEa.Cli.Options;
using SsEa.Files.Networks;
using SsEa.Specs;
using SsEa.Studies.Exports;

namespace SsEa.Cli.Commands;

internal sealed class GraphExportCommand : Command
{
    /// <summary>What a node's name and number need while they are written.</summary>
    private const int NameBytes = 100;

    private readonly GraphChoice _graph = new(
        "Write",
        "The graph, as for --graph, or a result folder with weights.csv."
    );
    private readonly TextOption _run = new(
        "--run",
        "ID",
        "Of a result folder, the run whose last weights to write. [default: the first that kept them]"
    );
    private readonly Argument<string> _out = new("OUT")
    {
        Description = "The file to write. Its extension gives the format, and a further .gz packs it.",
    };
    private readonly TextOption _format = new(
        "--format",
        "NAME",
        $"The format to write: {Spelling.List(NetworkFile.WrittenFormatNames)}. [default: by extension]"
    );
    private readonly Switch _overwrite = new("--overwrite", "Replace OUT if it exists.");

    public GraphExportCommand()
        : base("export", "Write the graph to a file for other programs.")
    {
        _graph.AddTo(this);
        Add(_out);
        Add(_run);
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
        GraphChoice.Warn(NetworkWriter.Write(path, Choose(line), format, overwrite));
    }

    private GraphExport Choose(ParseResult line)
    {
        int? run = _run.Integer(line, 0, Limits.Runs);
        if (_graph.ResultFolderIn(line) is { } folder)
        {
            var (chosen, weights) = WeightExport.Of(folder, run);
            Console.Error.WriteLine(
                $"Writing the last weights of run {chosen}. "
                    + "Each arc leads from a neighbour to the node that selects it."
            );
            return weights;
        }

        if (run is not null)
        {
            throw new InputException("--run needs a result folder in the place of the graph.");
        }

        var (settings, graph) = _graph.Build(line, NameBytes);
        return GraphExport.Of(graph, settings.Graph.NameOf);
    }
}
