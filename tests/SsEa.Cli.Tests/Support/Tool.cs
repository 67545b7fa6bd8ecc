using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

// These tests start several processes each, so two at a time is as much as a small machine can take.
[assembly: CollectionBehavior(MaxParallelThreads = 2)]

namespace SsEa.Cli.Tests;

/// <summary>A real <c>ssea</c> process.</summary>
internal sealed class Tool : IDisposable
{
    /// <summary>Only turns a hang into a failure. No test waits this long on purpose.</summary>
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(3);

    private readonly Process _process;
    private readonly List<string> _output = [];
    private readonly List<string> _log = [];
    private readonly Thread[] _readers;
    private int _logRead;

    /// <param name="folder">The working folder.</param>
    /// <param name="command">The arguments, split at spaces outside double quotes.</param>
    /// <param name="prefix">A command to run it under, such as <c>ip netns exec</c>.</param>
    /// <param name="environment">Variables to set, as NAME=VALUE.</param>
    public Tool(string folder, string command, string[] prefix, string[] environment)
    {
        string[] words =
        [
            .. prefix,
            Dotnet,
            Path.Combine(AppContext.BaseDirectory, "ssea.dll"),
            .. CommandLineParser.SplitCommandLine(command),
        ];
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Split('=')[0]] = variable.Split('=')[1]);
        _process = Process.Start(start)!;
        _readers = [Collect(_process.StandardOutput, _output), Collect(_process.StandardError, _log)];
    }

    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string[] Output => Snapshot(_output);

    public string Log => string.Join('\n', Snapshot(_log));

    public JsonElement[] Runs => Array.ConvertAll(Output, line => JsonDocument.Parse(line).RootElement);

    public string[] Digests => Array.ConvertAll(Runs, run => run.GetProperty("digest").GetString()!);

    public static void Signal(string signal, int process) => Shell("sh", "-c", $"kill -{signal} {process}");

    public static void Shell(params string[] words)
    {
        using var process = Process.Start(new ProcessStartInfo(words[0], words[1..]) { RedirectStandardError = true })!;
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Deadline))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
        }

        Assert.True(process.ExitCode == 0, $"{string.Join(' ', words)}: {errors.Result}");
    }

    public static void Await(Func<bool> condition, Func<string> otherwise)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(2))
        {
            if (clock.Elapsed > Deadline)
            {
                Assert.Fail(otherwise());
            }
        }
    }

    /// <summary>
    /// Waits for the next log line that matches, after the one that was last waited for, and returns its first group.
    /// </summary>
    public string AwaitLog(string pattern)
    {
        var match = Match.Empty;
        Await(
            () =>
            {
                bool isOver = !_readers[1].IsAlive;
                string[] lines = Snapshot(_log);
                while (!match.Success && _logRead < lines.Length)
                {
                    match = Regex.Match(lines[_logRead++], pattern);
                }

                return match.Success || isOver;
            },
            () => $"No '{pattern}' in:\n{Log}"
        );
        Assert.True(match.Success, $"It ended without '{pattern}':\n{Log}");
        return match.Groups[1].Value;
    }

    public Tool AwaitExit(int exitCode = 0)
    {
        Await(() => _process.HasExited && !_readers.Any(reader => reader.IsAlive), () => $"It does not end:\n{Log}");
        Assert.True(_process.ExitCode == exitCode, $"Exit code {_process.ExitCode} instead of {exitCode}:\n{Log}");
        return this;
    }

    /// <summary>Waits for the end, and returns the most memory that the process was seen to have had.</summary>
    public long AwaitPeakMemory()
    {
        long peak = 0;
        Await(
            () =>
            {
                try
                {
                    _process.Refresh();
                    peak = Math.Max(peak, Math.Max(_process.PeakWorkingSet64, _process.WorkingSet64));
                }
                catch (InvalidOperationException)
                {
                    // It has just exited.
                }

                return _process.HasExited;
            },
            () => $"It does not end:\n{Log}"
        );
        return peak;
    }

    public void Signal(string signal) => Signal(signal, Id);

    /// <summary>SIGKILL, for this process alone.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        Array.ForEach(_readers, reader => reader.Join());
        _process.Dispose();
    }

    private static string[] Snapshot(List<string> lines)
    {
        lock (lines)
        {
            return [.. lines];
        }
    }

    private static Thread Collect(StreamReader stream, List<string> lines)
    {
        var thread = new Thread(() =>
        {
            while (stream.ReadLine() is { } line)
            {
                lock (lines)
                {
                    lines.Add(line);
                }
            }
        });
        thread.Start();
        return thread;
    }
}
