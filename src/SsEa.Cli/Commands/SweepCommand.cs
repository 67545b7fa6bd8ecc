using System.CommandLine;
using SsEa.OwnCode;
using SsEa.Studies.Plans;

namespace SsEa.Cli.Commands;

internal sealed class SweepCommand : StudyCommand
{
    private readonly Argument<string> _file = new("STUDY.toml")
    {
        Description = "The settings to sweep. config/ has examples.",
    };

    public SweepCommand()
        : base("sweep", "Run every case of a study file, and write a report.") => Arguments.Add(_file);

    protected override Study ReadStudy(ParseResult line, UserCode code) =>
        StudyFile.Read(line.GetRequiredValue(_file), code);
}
