using System.CommandLine;
using SsEa.Studies.Reports;

namespace SsEa.Cli.Commands;

internal sealed class ReportCommand : Command
{
    private readonly Argument<string> _folder = new("DIR") { Description = "A result folder, finished or not." };

    public ReportCommand()
        : base(
            "report",
            "Write a folder's report as one HTML page, with each figure as SVG and CSV, and print its path."
        )
    {
        Arguments.Add(_folder);
        SetAction(line => Console.WriteLine(Report.Write(line.GetRequiredValue(_folder), Environment.ProcessorCount)));
    }
}
