using System.CommandLine;
using SsEa.Cli.Options;
using SsEa.Specs;
using SsEa.Studies.Exports;

namespace SsEa.Cli.Commands;

internal sealed class ExportCommand : Command
{
    private readonly Argument<string> _folder = new("DIR") { Description = "A result folder, finished or not." };
    private readonly TextOption _format = new(
        "--format",
        "ioh",
        "IOHprofiler's JSON and .dat files, for IOHanalyzer. [default: ioh]"
    );
    private readonly TextOption _out = new("--out", "DIR", "A new or empty folder to write to.") { Required = true };

    public ExportCommand()
        : base("export", "Write a folder's runs in another tool's format.")
    {
        Arguments.Add(_folder);
        Array.ForEach<Option>([_format, _out], Options.Add);
        SetAction(Export);
    }

    private void Export(ParseResult line)
    {
        var write = Values.Choice<Func<string, string, (int, int)>>(
            _format.Name,
            _format.Text(line) ?? "ioh",
            ("ioh", IohExport.Write)
        );
        var (written, leftOut) = write(line.GetRequiredValue(_folder), _out.Text(line)!);
        Console.Error.WriteLine(
            $"Wrote {written} run(s) to {Spelling.Quote(_out.Text(line)!)}."
                + (leftOut > 0 ? $" {leftOut} more have keep-generations = false, and are left out." : "")
        );
    }
}
