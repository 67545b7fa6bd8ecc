using System.CommandLine;
using SsEa.Cli.Jobs;
using SsEa.Cli.Options;
using SsEa.Cli.Processes;
using SsEa.Settings;
using SsEa.Studies.Plans;

namespace SsEa.Cli.Commands;

internal sealed class RunCommand : Command
{
    private const string WhatNext = """

        What to try next:
          ssea run --runs 100 --out results/first       100 runs, with every generation's measures as CSV
          ssea run --graph ring --problem onemax:b=640  another graph and problem
          ssea run --alpha -0.5                         edge weights that favour fitter neighbours
          ssea run --local-workers 2                    the same run, on two worker processes
          ssea run --help                               all options
        """;

    private readonly ModelOptions _model = new();
    private readonly ExecutionOptions _execution = new();
    private readonly TextOption _runs = new("--runs", "R", "The number of independent runs. [default: 1]");
    private readonly FolderOptions _out = new("Keep the results in this folder, as the runs finish.");

    public RunCommand()
        : base("run", "Evolve populations, and report their hitting times, convergence times and optima.")
    {
        Array.ForEach([.. _model.All, _runs, .. _out.All, .. _execution.All], Options.Add);
        SetAction((line, _) => RunAsync(line));
    }

    /// <summary>
    /// An option that asks for something which only a folder can keep. A cluster has checkpoints anyway.
    /// </summary>
    private static string? OptionThatWrites(RunSettings settings, ExecutionChoices execution)
    {
        var output = SettingTable
            .WithRole(SettingRole.Output)
            .LastOrDefault(output => output.Scope == SettingScope.Run && output.Get(settings) is true);
        return output?.Option
            ?? (execution is { CheckpointEvery: not null, Cluster: null } ? "--checkpoint-every" : null);
    }

    private async Task<int> RunAsync(ParseResult line)
    {
        var execution = _execution.Read(line);
        var runs = _runs.Integer(line, 1, Limits.Runs) ?? 1;
        var destination = _out.Read(line);
        destination?.RequireVacant();
        var only = _model.Read(line, new UserInputs(code: execution.Process.Code));
        only = only with { Partitions = execution.Partitions, CheckpointEvery = execution.CheckpointEvery };
        if (destination is null && OptionThatWrites(only, execution) is { } option)
        {
            throw new InputException($"{option} needs --out DIR to write to.");
        }

        only.Validate();
        int exitCode = await Session.RunNewAsync(execution, Plan.Of(only, runs), destination);
        if (exitCode == ExitCode.Done && line.Tokens.Count == 1)
        {
            await Console.Error.WriteLineAsync(WhatNext);
        }

        return exitCode;
    }
}
