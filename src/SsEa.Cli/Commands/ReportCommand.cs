using System.CommandLine;
using SsEa.Cli.Display;
using SsEa.Cli.Options;
using SsEa.Studies;

namespace SsEa.Cli.Commands;

internal sealed class ReportCommand : Command
{
    private readonly Argument<string> _folder = new("DIR") { Description = "A result folder, finished or not." };
    private readonly TextOption _run = new("--run", "ID", "The traced run to play. [default: the first]");

    public ReportCommand()
        : base(
            "report",
            "Write a folder's report as one HTML page, with each figure as SVG and CSV, and print its path."
        )
    {
        Arguments.Add(_folder);
        Options.Add(_run);
        SetAction(Write);
    }

    private void Write(ParseResult line)
    {
        int? run = _run.Integer(line, 0, Limits.Runs);
        using var logs = new Logs(Verbosity.Normal, Console.Error.WriteLine);
        Console.WriteLine(Report.Write(line.GetRequiredValue(_folder), Environment.ProcessorCount, logs.Logger, run));
    }
}
