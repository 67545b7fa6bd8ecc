using System.CommandLine;
using SsEa.Actors.Clustering;
using SsEa.Actors.Connections;
using SsEa.Cli.Display;
using SsEa.Cli.Options;
using SsEa.Cli.Processes;
using SsEa.Evolution;

namespace SsEa.Cli.Commands;

internal sealed class WorkerCommand : Command
{
    private const int LongestName = 100;

    private readonly TextOption _join = new(
        "--join",
        "HOST:PORT",
        "The coordinator's --listen address. It need not be up yet."
    )
    {
        Required = true,
    };
    private readonly TextOption _listen = new(
        "--listen",
        "HOST:PORT",
        "Where other workers reach this one. [default: any free port]"
    );
    private readonly TextOption _name = new(
        "--name",
        "NAME",
        "What logs and results call this worker. [default: host name and process id]"
    );
    private readonly TextOption _oneOf = new(
        LocalWorkers.Option,
        "N",
        "Be one of N local workers of the process that started this one."
    )
    {
        Hidden = true,
    };
    private readonly ProcessOptions _process = new();

    public WorkerCommand()
        : base("worker", "Compute for a coordinator, job after job, until stopped.")
    {
        Array.ForEach([_join, _listen, _name, _oneOf, .. _process.All], Options.Add);
        SetAction((line, _) => ServeAsync(line));
    }

    private async Task ServeAsync(ParseResult line)
    {
        var process = _process.Read(line);
        string name = _name.Text(line) ?? $"{Environment.MachineName}-{Environment.ProcessId}";
        if (name.Length is 0 or > LongestName)
        {
            throw new InputException($"--name must have 1 to {LongestName} characters, not {name.Length}.");
        }

        int? localWorkers = _oneOf.Integer(line, 1, int.MaxValue);
        using var logs = new Logs(process.Verbosity, Console.Error.WriteLine);
        logs.KeepIn(null);
        var worker = new WorkerService(
            Endpoint.Parse(_join.Name, _join.Text(line)!, lowestPort: 1),
            name,
            process.Threads ?? Environment.ProcessorCount,
            process.NodeFor(logs.Logger)
        )
        {
            Listen = _listen.Text(line) is { } listen ? Endpoint.Parse(_listen.Name, listen, lowestPort: 0) : null,
            Memory = MemoryNeed.Available / (localWorkers ?? 1),
        };

        // A signal to the whole process group reaches a local worker too, but its coordinator needs it for a last
        // checkpoint.
        using var interruption = new Interruption(isIgnored: localWorkers is not null);
        if (localWorkers is not null)
        {
            LocalWorkers.ExitWithParent();
        }

        await worker.ServeAsync(interruption.Token);
    }
}
