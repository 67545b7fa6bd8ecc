using System.CommandLine;
using SsEa.Cli.Jobs;
using SsEa.Cli.Options;
using SsEa.Studies.Results;

namespace SsEa.Cli.Commands;

internal sealed class ResumeCommand : Command
{
    private readonly Argument<string> _folder = new("DIR")
    {
        Description = "The folder that run, sweep or reproduce wrote to.",
    };
    private readonly ExecutionOptions _execution = new();

    public ResumeCommand()
        : base("resume", "Finish the runs of a result folder from their checkpoints, on any partitions and workers.")
    {
        Arguments.Add(_folder);
        Array.ForEach(_execution.All, Options.Add);
        SetAction((line, _) => ResumeAsync(line));
    }

    private async Task<int> ResumeAsync(ParseResult line)
    {
        var execution = _execution.Read(line);
        await using var session = new Session(execution);
        using var folder = ResultFolder.Reopen(line.GetRequiredValue(_folder), busy: session.BusyFiles);
        execution.Check(folder.Finished.Count < folder.Plan.Runs ? folder.Plan.Cases : []);
        return await session.RunAsync(folder.Plan, folder);
    }
}
