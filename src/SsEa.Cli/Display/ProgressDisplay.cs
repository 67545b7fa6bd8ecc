using Spectre.Console;

namespace SsEa.Cli.Display;

/// <summary>
/// Shows progress and log lines on standard error: live on a terminal, and as ever rarer lines in a file.
/// </summary>
internal sealed class ProgressDisplay(Verbosity verbosity, bool printsRuns)
{
    private const int MostRunsShown = 8;

    private static readonly TimeSpan LiveInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan FirstLineAfter = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RarestLines = TimeSpan.FromMinutes(1);

    private volatile IAnsiConsole? _live;

    /// <summary>Shows a line as it is, above the live display if there is one.</summary>
    public void Show(string line)
    {
        if (_live is { } console)
        {
            console.WriteLine(line);
        }
        else
        {
            Console.Error.WriteLine(line);
        }
    }

    /// <summary>Shows a job's status until it ends, however it ends.</summary>
    public Task FollowAsync(Task job, Status status)
    {
        if (verbosity == Verbosity.Quiet)
        {
            return Task.WhenAny(job);
        }

        // Runs printed to the same terminal would tear a live display apart.
        bool isLive =
            !Console.IsErrorRedirected
            && (!printsRuns || Console.IsOutputRedirected)
            && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return isLive ? FollowLiveAsync(job, status) : FollowInLinesAsync(job, status);
    }

    private static async Task<bool> EndsWithinAsync(Task job, TimeSpan time) =>
        await Task.WhenAny(job, Task.Delay(time)) == job;

    private static async Task FollowInLinesAsync(Task job, Status status)
    {
        for (
            var interval = FirstLineAfter;
            !await EndsWithinAsync(job, interval);
            interval = interval * 1.5 < RarestLines ? interval * 1.5 : RarestLines
        )
        {
            await Console.Error.WriteLineAsync(string.Join("; ", [status.Overall(), .. status.Running(1)]));
        }
    }

    private async Task FollowLiveAsync(Task job, Status status)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(Console.Error),
                Ansi = AnsiSupport.Yes,
                ColorSystem = Environment.GetEnvironmentVariable("NO_COLOR") is [_, ..]
                    ? ColorSystemSupport.NoColors
                    : ColorSystemSupport.Detect,
                Interactive = InteractionSupport.Yes,
            }
        );
        await console
            .Progress()
            .AutoClear(true)
            .Columns(new SpinnerColumn(), new ProgressBarColumn(), new TaskDescriptionColumn(), new ElapsedTimeColumn())
            .UseRenderHook(
                (bar, _) =>
                    new Rows([bar, .. status.Running(MostRunsShown).Select(line => new Text($"  {line}", Color.Grey))])
            )
            .StartAsync(async context =>
            {
                var bar = context.AddTask(status.Overall(), maxValue: 1);
                _live = console;
                while (!await EndsWithinAsync(job, LiveInterval))
                {
                    bar.Value = status.Fraction;
                    bar.Description = status.Overall();
                }

                _live = null;
            });
    }
}
