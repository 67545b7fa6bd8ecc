using System.Diagnostics;
using System.Net;
using Serilog;
using SsEa.Cli.Options;

namespace SsEa.Cli.Processes;

/// <summary>Worker processes on this machine, which never outlive this one.</summary>
internal sealed class LocalWorkers(ILogger log) : IDisposable
{
    public const string Option = "--one-of-local";

    private readonly List<Process> _processes = [];
    private readonly TaskCompletionSource<string> _firstExit = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Ends, with a sentence that says which and how, when any of them exits.</summary>
    public Task<string> FirstExit => _firstExit.Task;

    /// <summary>
    /// In a worker: exits when its standard input closes. The parent holds the other end, and the system closes that
    /// however the parent dies.
    /// </summary>
    public static void ExitWithParent() =>
        new Thread(() =>
        {
            Console.OpenStandardInput().CopyTo(Stream.Null);
            Environment.Exit(ExitCode.Done);
        })
        {
            IsBackground = true,
        }.Start();

    public void Start(int count, int threads, IPEndPoint coordinator, ProcessChoices choices)
    {
        for (int number = 1; number <= count; number++)
        {
            Start(
                $"local-{number}",
                [
                    Option,
                    $"{count}",
                    "--join",
                    $"{coordinator}",
                    "--threads",
                    $"{threads}",
                    .. choices.ClusterArguments,
                    .. choices.CodeArguments,
                ]
            );
        }
    }

    /// <summary>A worker holds nothing worth keeping, and a frozen one would not hear a request.</summary>
    public void Dispose()
    {
        _processes.ForEach(process => process.Kill(entireProcessTree: true));
        foreach (var process in _processes)
        {
            process.WaitForExit();
            process.Dispose();
        }
    }

    private void Start(string name, string[] arguments)
    {
        string program = Environment.ProcessPath!;
        string[] assembly =
            Path.GetFileNameWithoutExtension(program) == "dotnet" ? [typeof(LocalWorkers).Assembly.Location] : [];
        var start = new ProcessStartInfo(program, [.. assembly, "worker", "--name", name, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A worker is killed in the end, and would leave .NET's sockets for debuggers in the temporary folder.
        start.Environment.TryAdd("DOTNET_EnableDiagnostics", "0");
        var process = Process.Start(start)!;
        _processes.Add(process);
        log.Information("Started worker {Worker:l} as process {ProcessId}.", name, process.Id);

        // A thread of its own, because reading a pipe would hold one of the pool's, which heartbeats need.
        var output = process.StandardError;
        new Thread(() =>
        {
            string last = "";
            while (output.ReadLine() is { } line)
            {
                log.Debug("{Worker:l}: {Line:l}", name, line);
                last = line;
            }

            _firstExit.TrySetResult($"Worker {name} exited. {last}");
        })
        {
            IsBackground = true,
        }.Start();
    }
}
