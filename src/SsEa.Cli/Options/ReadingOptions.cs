using System.CommandLine;
using SsEa.Files.Networks;
using SsEa.Specs;

namespace SsEa.Cli.Options;

/// <summary>The options that say how a graph file is read.</summary>
internal sealed class ReadingOptions
{
    private readonly TextOption _format = new(
        "--graph-format",
        "NAME",
        $"The graph file's format: {Spelling.List(NetworkFile.FormatNames)}. [default: detected]"
    );
    private readonly Switch _largest = new("--largest-component", "Keep only the graph file's largest component.");

    public Option[] All => [_format, _largest];

    public GraphReading Read(ParseResult line) =>
        new(_format.Text(line) is { } text ? NetworkFile.FormatNamed(_format.Name, text) : null, _largest.IsOn(line));
}
