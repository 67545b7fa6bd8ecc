using System.CommandLine;
using SsEa.Cli.Jobs;
using SsEa.Cli.Options;
using SsEa.Settings;
using SsEa.Specs;
using SsEa.Studies.Results;

namespace SsEa.Cli.Commands;

internal sealed class ReplayCommand : Command
{
    private readonly Argument<string> _folder = new("DIR") { Description = "The result folder that holds the run." };
    private readonly TextOption _run = new("--run", "ID", "The run, as runs.csv numbers it.") { Required = true };
    private readonly FolderOptions _out = new("Write the run and its trace to this new folder.", isRequired: true);
    private readonly Switch _ancestry = new("--ancestry", "Trace every adoption, not only those of optima.");
    private readonly TextOption _partitioner = new(
        "--partitioner",
        "NAME|FILE",
        "Trace it under another layout, if that cannot change it."
    );
    private readonly ExecutionOptions _execution = new();

    public ReplayCommand()
        : base("replay", "Do a stored run again with a trace, and check that it ends with the same digest.")
    {
        Arguments.Add(_folder);
        Array.ForEach([_run, .. _out.All, _ancestry, _partitioner, .. _execution.All], Options.Add);
        SetAction((line, _) => ReplayAsync(line));
    }

    private async Task<int> ReplayAsync(ParseResult line)
    {
        var execution = _execution.Read(line);
        var source = line.GetRequiredValue(_folder);
        var run = _run.Integer(line, 0, Limits.Runs)!.Value;
        var destination = _out.Read(line)!;
        var stored = ManifestFile.Read(source);
        var row = new ResultTables(source, stored).ReadRuns().FirstOrDefault(row => row.Run == run)
            ?? throw new InputException(
                $"{Spelling.Quote(source)} has no finished run {run}. "
                    + $"Its {ResultTables.RunsFile} lists those that it has."
            );
        if (ManifestFile.AreSame(source, destination.Path))
        {
            throw new InputException(
                $"--out must be another folder than {Spelling.Quote(source)}, whose results it would replace."
            );
        }

        destination.RequireVacant();
        var plan = stored.Replay(run, row.Text("digest")!, settings => Traced(settings, execution, line)) with
        {
            Schedule = new ScheduleFolder(source).Read(stored.AssignmentOf(run)),
        };
        return await Session.RunNewAsync(execution, plan, destination);
    }

    /// <summary>The layout of an island run is part of it. That of any other is the tracer's to choose.</summary>
    private RunSettings Traced(RunSettings settings, ExecutionChoices execution, ParseResult line)
    {
        if (_partitioner.Text(line) is { } partitioner)
        {
            var chosen = new UserInputs().PartitionerOf(partitioner);
            if (settings.DependsOnLayout)
            {
                throw new InputException("--partitioner would change this run, whose partitions are islands.");
            }

            settings = settings with
            {
                Partitioner = chosen,
                Partitions = execution.Partitions ?? chosen.Partitions ?? settings.Partitions,
            };
        }

        return (settings.DependsOnLayout ? settings : execution.WithPartitions(settings)) with
        {
            IsTraced = true,
            TracesAncestry = _ancestry.IsOn(line),
        };
    }
}
