using System.CommandLine;
using SsEa.Cli.Options;
using SsEa.Studies.Reports;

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
        SetAction(line =>
            Console.WriteLine(
                Report.Write(
                    line.GetRequiredValue(_folder),
                    Environment.ProcessorCount,
                    _run.Integer(line, 0, Limits.Runs)
                )
            )
        );
    }
}
