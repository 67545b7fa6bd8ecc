using System.CommandLine;
using SsEa.Cli.Options;
using SsEa.Studies.Plans;
using SsEa.Studies.Results;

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
    private readonly Setting _runs = new("--runs", "R", "The number of independent runs. [default: 1]");
    private readonly Setting _out = new("--out", "DIR", "Keep the results in this folder, as the runs finish.");
    private readonly Switch _overwrite = new("--overwrite", "Replace the results that the folder already holds.");

    public RunCommand()
        : base("run", "Evolve populations, and report their hitting times, convergence times and optima.")
    {
        Array.ForEach([.. _model.All, _runs, _out, _overwrite, .. _execution.All], Options.Add);
        SetAction((line, _) => RunAsync(line));
    }

    private async Task<int> RunAsync(ParseResult line)
    {
        var (execution, runs, path) = (
            _execution.Read(line),
            _runs.Integer(line, 1, Limits.Runs) ?? 1,
            _out.Text(line)
        );
        if (path is not null)
        {
            ResultFolder.RequireVacant(path, _overwrite.IsOn(line));
        }

        var only = _model.Read(line) with
        {
            Partitions = execution.Partitions,
            CheckpointEvery = execution.CheckpointEvery,
        };
        if (path is null && (only.Settings.RecordArrivals || execution is { CheckpointEvery: not null, Cluster: null }))
        {
            throw new InputException(
                $"{(only.Settings.RecordArrivals ? "--arrivals" : "--checkpoint-every")} needs --out DIR to write to."
            );
        }

        execution.Check([only]);
        var plan = Plan.Of(only, runs);

        // The folder is made only once the actors have started, so that no bad input costs the results that it replaces.
        await using var session = new Session(execution);
        session.StartEngine();
        using var folder = path is null ? null : ResultFolder.Create(path, plan, _overwrite.IsOn(line));
        int exitCode = await session.RunAsync(plan, folder);
        if (exitCode == ExitCode.Done && line.Tokens.Count == 1)
        {
            await Console.Error.WriteLineAsync(WhatNext);
        }

        return exitCode;
    }
}
