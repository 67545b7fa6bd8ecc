using SsEa.Cli.Display;
using SsEa.Cli.Options;
using SsEa.Studies.Plans;

namespace SsEa.Cli.Jobs;

/// <summary>The command that goes on with a job. It must work as it is printed.</summary>
internal static class ResumeHint
{
    /// <summary>
    /// A folder can neither make code run nor call workers, so the command repeats what the runs need of that.
    /// </summary>
    public static string For(string folder, Plan plan, ExecutionChoices choices)
    {
        var cluster =
            choices.Cluster is null || RunsHere(plan, choices)
                ? []
                : ClusterArguments(choices.Cluster, choices.Process);
        string[] arguments = [.. choices.Process.CodeArguments, .. cluster];
        return string.Join(' ', ["ssea", "resume", Shell.Quote(folder), .. arguments.Select(Shell.QuoteWord)]);
    }

    private static bool RunsHere(Plan plan, ExecutionChoices choices)
    {
        try
        {
            (choices with { Cluster = null }).Check(plan.Cases);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static string[] ClusterArguments(ClusterChoices cluster, ProcessChoices process) =>
        [
            "--listen",
            $"{cluster.Listen}",
            .. cluster.RemoteWorkers > 0 ? ["--workers", $"{cluster.RemoteWorkers}"] : Array.Empty<string>(),
            .. cluster.LocalWorkers > 0 ? ["--local-workers", $"{cluster.LocalWorkers}"] : Array.Empty<string>(),
            .. process.ClusterArguments,
        ];
}
