using SsEa.Actors.Protocol;
using SsEa.Cli.Display;
using SsEa.Cli.Options;

namespace SsEa.Cli.Jobs;

/// <summary>The command that goes on with a job. It must work as it is printed.</summary>
internal static class ResumeHint
{
    /// <summary>
    /// A folder can neither make code run nor call workers, so the command repeats the options that do.
    /// </summary>
    public static string For(string folder, ExecutionChoices choices)
    {
        var cluster = choices.Cluster is null ? [] : ClusterArguments(choices.Cluster, choices.Process);
        string[] arguments = [.. choices.Process.CodeArguments, .. cluster];
        return string.Join(' ', ["ssea", "resume", Shell.Quote(folder), .. arguments.Select(Shell.QuoteWord)]);
    }

    private static string[] ClusterArguments(ClusterChoices cluster, ProcessChoices process) =>
        [
            .. cluster.IsOnlyLocal ? Array.Empty<string>() : ["--listen", $"{cluster.Listen}"],
            .. cluster.RemoteWorkers > 0 ? ["--workers", $"{cluster.RemoteWorkers}"] : Array.Empty<string>(),
            .. cluster.LocalWorkers > 0 ? ["--local-workers", $"{cluster.LocalWorkers}"] : Array.Empty<string>(),
            .. cluster.WorkerTimeout == Job.DefaultWorkerTimeout
                ? Array.Empty<string>()
                : ["--worker-wait", $"{(int)cluster.WorkerTimeout.TotalSeconds}"],
            .. process.ClusterArguments,
        ];
}
