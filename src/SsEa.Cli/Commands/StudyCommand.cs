using System.CommandLine;
using SsEa.Cli.Display;
using SsEa.Cli.Jobs;
using SsEa.Cli.Options;
using SsEa.Cli.Processes;
using SsEa.OwnCode;
using SsEa.Settings;
using SsEa.Studies.Plans;
using SsEa.Studies.Results;
using SsEa.Studies.Tables;

namespace SsEa.Cli.Commands;

/// <summary>
/// A command that does the runs of a study which a folder lacks, and then writes the folder's report.
/// </summary>
internal abstract class StudyCommand : Command
{
    private const int PilotGenerations = 300;

    private readonly FolderOptions _out = new(
        "The folder for the results. If it holds some of them, only the rest is done."
    );
    private readonly TextOption _runs = new("--runs", "R", "Do this many runs of each case, whatever the study says.");
    private readonly Switch _dryRun = new("--dry-run", "Only count the runs, and estimate their time and disk space.");
    private readonly ExecutionOptions _execution = new();

    protected StudyCommand(string name, string description)
        : base(name, description)
    {
        Array.ForEach([.. _out.All, _runs, _dryRun, .. _execution.All], Options.Add);
        SetAction((line, _) => RunAsync(line));
    }

    protected abstract Study ReadStudy(ParseResult line, UserCode code);

    /// <summary>Times a short run, to scale the rules of thumb to this machine.</summary>
    private static async Task<double> SecondsPerUpdateAsync()
    {
        await using var simulator = new Simulator(threads: 1);
        var pilot = SettingTable.Default with { Generations = PilotGenerations };
        return (await simulator.RunAsync(pilot, runs: 4)).Min(run => run.Seconds)
            / PilotGenerations
            / pilot.Graph.Nodes;
    }

    private static async Task EstimateAsync(Study study, Plan plan, RunSet finished, ExecutionChoices execution)
    {
        var missing = plan
            .Ids.Where(plan.RunsOf(study))
            .Where(run => !finished.Contains(run))
            .CountBy(run => plan.Locate(run).Case)
            .ToList();
        var cost = missing.Aggregate(default(Estimate), (sum, each) =>
            sum + Estimate.Of(plan.Cases[each.Key], each.Value)
        );
        int threads =
            execution.Threads * Math.Max(1, execution.Cluster?.LocalWorkers + execution.Cluster?.RemoteWorkers ?? 1);
        var time = TimeSpan.FromSeconds(
            Math.Min(cost.Updates * await SecondsPerUpdateAsync() / threads, TimeSpan.MaxValue.TotalSeconds / 2)
        );
        Console.WriteLine(
            $"{study.Cases.Count} cases, {study.Runs} runs, {missing.Sum(each => each.Value)} still to do."
        );
        Console.WriteLine(
            $"Roughly {Amounts.Duration(time)} on {threads} thread(s) like this machine's, and "
                + $"{Amounts.Size(cost.Bytes)} of disk space."
        );
    }

    private async Task<int> RunAsync(ParseResult line)
    {
        var execution = _execution.Read(line);
        var runs = _runs.Integer(line, 1, Limits.Runs);
        var destination = _out.Read(line);
        var asked = ReadStudy(line, execution.Process.Code);
        var study = runs is null ? asked : asked.WithRuns(runs.Value);
        execution.Check(study.Cases.Select(each => each.Case));
        bool continues = destination is { Overwrites: false } && ManifestFile.IsIn(destination.Path);
        var earlier = continues ? ManifestFile.Read(destination!.Path) : null;
        var plan = earlier?.ExtendedBy(study) ?? Plan.Of(study);
        if (_dryRun.IsOn(line))
        {
            var finished = new RunSet();
            foreach (var row in earlier is null ? [] : new ResultTables(destination!.Path, earlier).ReadRuns())
            {
                finished.Add(row.Run);
            }

            await EstimateAsync(study, plan, finished, execution);
            return ExitCode.Done;
        }

        if (destination is null)
        {
            throw new InputException($"{Name} needs --out DIR to write to, or --dry-run.");
        }

        ResultFolder.RequireVacant(destination.Path, continues || destination.Overwrites);
        await using var session = new Session(execution);
        session.StartEngine();
        using var folder = ResultFolder.ForStudy(destination.Path, study, destination.Overwrites, session.BusyFiles);
        return await session.RunAsync(folder.Plan, folder, study);
    }
}
