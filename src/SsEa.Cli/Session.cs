using Serilog;
using SsEa.Actors;
using SsEa.Actors.Checkpoints;
using SsEa.Actors.Scheduling;
using SsEa.Cli.Display;
using SsEa.Cli.Options;
using SsEa.Cli.Processes;
using SsEa.Graphs.Files;
using SsEa.Specs;
using SsEa.Studies.Results;

namespace SsEa.Cli;

/// <summary>What <c>run</c> and <c>resume</c> share: the actors, workers, logs and display around one job.</summary>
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
        (_choices, _display) = (choices, new ProgressDisplay(choices.Process.Verbosity, choices.Json));
        _logs = new Logs(choices.Process.Verbosity, _display.Show);
    }

    public Engine StartEngine() => _engine ??= _choices.Cluster is { } cluster
        ? Engine.Listen(cluster.Listen, _choices.Process.Security, _choices.Process.Akka)
        : Engine.Start(_choices.OwnThreads!.Value, _choices.Process.Akka);

    /// <summary>Does the runs that the folder lacks, prints all of them, and returns the exit code.</summary>
    public async Task<int> RunAsync(Manifest manifest, ResultFolder? folder)
    {
        _logs.KeepIn(folder?.LogPath);
        (manifest.Settings.Graph as Network)?.Notes.ToList().ForEach(note => Log.Warning("{Note:l}", note));
        var recorder = new Recorder(manifest, folder, _choices.Json);
        try
        {
            await DoMissingRunsAsync(manifest.Settings, recorder, folder);
            Conclude(manifest, recorder, folder);
            return ExitCode.Done;
        }
        catch (OperationCanceledException)
        {
            Conclude(manifest, recorder, folder);
            Log.Warning("Interrupted with {Finished} of {Runs} runs finished.{Advice:l}", recorder.Summary.Runs, manifest.Runs, ResumeAdvice(folder));
            return ExitCode.Interrupted;
        }
        catch (Exception error) when (error is RunFailedException or IOException or UnauthorizedAccessException)
        {
            recorder.Flush();
            Log.Debug(error, "The job failed.");
            throw new RunFailedException($"{error.Message.TrimEnd('.')}.{ResumeAdvice(folder)}", error);
        }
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

    private static string ResumeAdvice(ResultFolder? folder) => folder is null ? "" : $" Continue with: ssea resume {Shell.Quote(folder.Location)}";

    private async Task DoMissingRunsAsync(RunSettings settings, Recorder recorder, ResultFolder? folder)
    {
        if (recorder.MissingRuns.Count == 0)
        {
            return;
        }

        // A cluster needs checkpoints to recover from, even if the user keeps no results.
        _scratch = folder is null && _choices.Cluster is not null ? Directory.CreateTempSubdirectory("ssea-") : null;
        var job = new Job(settings, recorder.MissingRuns, recorder)
        {
            Partitions = _choices.Partitions,
            Shelf = folder?.Checkpoints ?? (_scratch is null ? null : new FolderShelf(_scratch.FullName)),
            IsResumable = folder is not null,
            CheckpointEvery = _choices.CheckpointEvery ?? 0,
            Workers = _choices.Cluster?.LocalWorkers + _choices.Cluster?.RemoteWorkers ?? 1,
            Patience = _choices.Cluster?.Patience ?? TimeSpan.Zero,
        };
        var engine = StartEngine();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(_interruption.Token);
        using var notice = _interruption.Token.Register(() => Log.Information("Stopping. Press Ctrl-C again to stop at once."));
        var running = engine.RunAsync(job, stop.Token);
        if (!running.IsCompleted)
        {
            CallWorkers(engine);
        }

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
            _localWorkers.Start(cluster.LocalWorkers, endpoint, _choices.Process);
            string security = _choices.Process.Security switch { { Key: not null } => " --key FILE", { IsInsecure: true } => " --insecure", _ => "" };
            Log.Information(
                "Waiting for {Workers} worker(s). Others can join with: ssea worker --join {Endpoint:l}{Security:l}",
                cluster.LocalWorkers + cluster.RemoteWorkers,
                endpoint.ToString(),
                security);
        }
    }

    private void Conclude(Manifest manifest, Recorder recorder, ResultFolder? folder)
    {
        recorder.Flush();
        folder?.Tidy();
        if (recorder.Summary.JoiningEdges.Mean is > 0 and double added)
        {
            Log.Information("The generator added {Edges:0.##} edge(s) a run to connect the graph. connect=false turns that off.", added);
        }

        if (!_choices.Json && recorder.Summary.Runs > 0)
        {
            SummaryTable.Print(manifest.Settings, recorder.Summary);
        }

        if (folder is not null && recorder.Summary.Runs > 0)
        {
            Log.Information("The results are in {Folder:l}.", Spelling.Quote(folder.Location));
        }
    }
}
