using System.CommandLine;
using SsEa.Cli.Options;
using SsEa.OwnCode;
using SsEa.Studies.Paper;
using SsEa.Studies.Plans;

namespace SsEa.Cli.Commands;

internal sealed class ReproduceCommand : StudyCommand
{
    private readonly TextOption _only = new(
        "--only",
        "PART,...",
        "Some of table-1, table-3 to table-5, frozen, and figure-1 to figure-14. [default: all]"
    );

    public ReproduceCommand()
        : base(
            "reproduce",
            "Reproduce the tables and figures of the paper, and compare them with the published ones."
        ) => Options.Insert(0, _only);

    protected override Study ReadStudy(ParseResult line, UserCode code) =>
        PaperStudies.StudyOf(
            _only.Text(line)?.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries) ?? PaperStudies.Parts
        );
}
