using Serilog;
using SsEa.Actors;
using SsEa.Actors.Checkpoints;
using SsEa.Actors.Protocol;
using SsEa.Cli.Display;
using SsEa.Cli.Options;
using SsEa.Cli.Processes;
using SsEa.Specs;
using SsEa.Studies.Plans;
using SsEa.Studies.Reports;
using SsEa.Studies.Results;
using SsEa.Topologies;

namespace SsEa.Cli;

/// <summary>What the commands that do runs share: the actors, workers, logs and display around one job.</summary>
internal sealed class Session : IAsyncDisposable
{
    private readonly ExecutionChoices _choices;
    private readonly ProgressDisplay _display;
    private readonly Logs _logs;
    private readonly LocalWorkers _localWorkers = new();
    private readonly Interruption _interruption = new();
    private Engine? _engine;
    private DirectoryInfo? _scratch;

    public Session(ExecutionChoices choices)
    {
        _choices = choices;
        _display = new ProgressDisplay(choices.Process.Verbosity, choices.Json);
        _logs = new Logs(choices.Process.Verbosity, _display.Show);
    }

    /// <summary>
    /// Does the runs of a new plan. The folder is made only once the actors have started, so that no bad input costs
    /// the results that it replaces.
    /// </summary>
    public static async Task<int> RunNewAsync(ExecutionChoices choices, Plan plan, Destination? destination)
    {
        choices.Check(plan.Cases);
        await using var session = new Session(choices);
        session.StartEngine();
        using var folder = destination?.Create(plan);
        return await session.RunAsync(plan, folder);
    }

    public Engine StartEngine() =>
        _engine ??= _choices.Cluster is { } cluster
            ? Engine.Listen(cluster.Listen, _choices.Process.Security, _choices.Process.Akka)
            : Engine.Start(_choices.Threads, _choices.Process.Akka, _choices.Process.Code);

    /// <summary>Does the wanted runs that the folder lacks, prints all of them, and returns the exit code.</summary>
    public async Task<int> RunAsync(Plan plan, ResultFolder? folder, Func<int, bool>? isWanted = null)
    {
        _logs.KeepIn(folder?.LogPath);
        Warn(plan);
        using var recorder = new Recorder(plan, folder, isWanted ?? (_ => true), _choices.Json);
        try
        {
            await DoMissingRunsAsync(recorder, folder);
            Conclude(plan, recorder, folder);
        }
        catch (OperationCanceledException)
        {
            Conclude(plan, recorder, folder);
            Log.Warning(
                "Interrupted with {Missing} run(s) to go.{Advice:l}",
                recorder.Unfinished,
                ResumeAdvice(folder)
            );
            return ExitCode.Interrupted;
        }
        catch (Exception error) when (error is RunFailedException or IOException or UnauthorizedAccessException)
        {
            recorder.Flush();
            Log.Debug(error, "The job failed.");
            throw new RunFailedException($"{error.Message.TrimEnd('.')}.{ResumeAdvice(folder)}", error);
        }

        // From here on there is nothing to save, so Ctrl-C may simply end the process.
        _interruption.Dispose();
        if (plan.IsStudy && folder is not null)
        {
            Log.Information("Writing the report.");
            Log.Information(
                "The report is {Report:l}.",
                Spelling.Quote(Report.Write(folder.Location, _choices.Threads))
            );
        }

        return recorder.Unfinished == 0
            ? ExitCode.Done
            : throw new RunFailedException(
                $"{recorder.Unfinished} run(s) failed; {ResultFolder.FailuresFile} says why. The same command "
                    + "tries them again."
            );
    }

    public async ValueTask DisposeAsync()
    {
        if (_engine is not null)
        {
            await _engine.DisposeAsync();
        }

        _localWorkers.Dispose();
        _scratch?.Delete(recursive: true);
        _interruption.Dispose();
        _logs.Dispose();
    }

    private static string ResumeAdvice(ResultFolder? folder) =>
        folder is null ? "" : $" Continue with: ssea resume {Shell.Quote(folder.Location)}";

    private void Warn(Plan plan)
    {
        var settings = Array.ConvertAll(plan.Cases, each => each.Settings);
        foreach (var network in settings.Select(each => each.Graph).OfType<Network>().Distinct())
        {
            network
                .Notes.ToList()
                .ForEach(note => Log.Warning("{File:l}: {Note:l}", Path.GetFileName(network.ToString()), note));
        }

        if (
            settings.Any(each =>
                each.KeepsLayout && _choices.WithPartitions(each).ChosenPartitions != each.ChosenPartitions
            )
        )
        {
            Log.Warning(
                "Island runs and traced runs keep the partitions that their settings have, whatever --partitions says."
            );
        }
    }

    private async Task DoMissingRunsAsync(Recorder recorder, ResultFolder? folder)
    {
        if (recorder.Unfinished == 0)
        {
            return;
        }

        // A cluster needs checkpoints to recover from, even if the user keeps no results.
        _scratch = folder is null && _choices.Cluster is not null ? Directory.CreateTempSubdirectory("ssea-") : null;
        var job = new Job(recorder.MissingRuns.Select(_choices.Adjust), recorder.Unfinished, recorder)
        {
            Checkpoints = folder?.Checkpoints ?? (_scratch is null ? null : new FolderStorage(_scratch.FullName)),
            Traces = folder?.Traces,
            IsResumable = folder is not null,
            Workers = _choices.Cluster?.LocalWorkers + _choices.Cluster?.RemoteWorkers ?? 1,
            WorkerTimeout = _choices.Cluster?.WorkerTimeout ?? TimeSpan.Zero,
        };
        var engine = StartEngine();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(_interruption.Token);
        using var notice = _interruption.Token.Register(() =>
            Log.Information("Stopping. Press Ctrl-C again to stop at once.")
        );
        var running = engine.RunAsync(job, stop.Token);
        CallWorkers(engine);

        // The job waits for all its workers, so it would wait for ever for one that has exited before joining.
        var followed = _display.FollowAsync(running, recorder.Status);
        if (await Task.WhenAny(running, _localWorkers.FirstExit) != running && !recorder.Status.HasStarted)
        {
            await stop.CancelAsync();
            await followed;
            throw new RunFailedException(await _localWorkers.FirstExit);
        }

        await followed;
        await running;
    }

    private void CallWorkers(Engine engine)
    {
        if (_choices.Cluster is { } cluster && engine.Endpoint is { } endpoint)
        {
            _localWorkers.Start(cluster.LocalWorkers, _choices.Threads, endpoint, _choices.Process);
            string security = _choices.Process.Security switch
            {
                { Key: not null } => " --key FILE",
                { IsInsecure: true } => " --insecure",
                _ => "",
            };
            Log.Information(
                "Waiting for {Workers} worker(s). Others can join with: ssea worker --join {Endpoint:l}{Security:l}",
                cluster.LocalWorkers + cluster.RemoteWorkers,
                endpoint.ToString(),
                security
            );
        }
    }

    private void Conclude(Plan plan, Recorder recorder, ResultFolder? folder)
    {
        recorder.Flush();
        folder?.Tidy();
        if (!plan.IsStudy && recorder.Summaries.GetValueOrDefault(0)?.JoiningEdges.Mean is > 0 and double added)
        {
            Log.Information(
                "The generator added {Edges:0.##} edge(s) a run to connect the graph. connect=false turns that off.",
                added
            );
        }

        if (!_choices.Json)
        {
            SummaryTable.Print(plan, recorder.Summaries, recorder.Unfinished);
        }

        if (plan.ExpectedDigest is not null && recorder.Unfinished == 0)
        {
            Log.Information("The digest matches the stored run's: {Digest:l}.", plan.ExpectedDigest);
        }

        if (folder is not null && recorder.Summaries.Count > 0)
        {
            Log.Information("The results are in {Folder:l}.", Spelling.Quote(folder.Location));
        }
    }
}
