using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;
using SsEa.Specs;

namespace SsEa.Cli.Display;

internal enum Verbosity
{
    /// <summary>Only SsEa's warnings.</summary>
    Quiet,

    /// <summary>Progress, and what happens to runs and workers.</summary>
    Normal,

    /// <summary>Also each run's placement and checkpoints, and Akka's warnings.</summary>
    Detailed,

    /// <summary>All that Akka logs.</summary>
    Debug,
}

/// <summary>
/// Sends SsEa's and Akka's logs to the console by verbosity, and all of them to a result folder as JSON.
/// </summary>
internal sealed class Logs : ILogEventSink, IDisposable
{
    private static readonly MessageTemplateTextFormatter Message = new("{Message:l}", CultureInfo.InvariantCulture);

    private readonly Lock _lock = new();
    private readonly Verbosity _verbosity;
    private readonly Action<string> _show;

    // Events wait here until it is known whether there is a file for them.
    private List<LogEvent>? _early = [];
    private Logger? _file;
    private bool _isClosed;

    public Logs(Verbosity verbosity, Action<string> show)
    {
        _verbosity = verbosity;
        _show = show;
        Logger = new LoggerConfiguration().MinimumLevel.Debug().WriteTo.Sink(this).CreateLogger();
    }

    public ILogger Logger { get; }

    public void KeepIn(string? path)
    {
        lock (_lock)
        {
            _file = path is null
                ? null
                : new LoggerConfiguration()
                    .MinimumLevel.Debug()
                    .WriteTo.File(new RenderedCompactJsonFormatter(), path)
                    .CreateLogger();
            _early?.ForEach(early => _file?.Write(early));
            _early = null;
        }
    }

    public void Emit(LogEvent logEvent)
    {
        lock (_lock)
        {
            if (_isClosed)
            {
                return;
            }

            _early?.Add(logEvent);
            _file?.Write(logEvent);
        }

        bool isAkkas = logEvent.Properties.ContainsKey("LogSource");
        if (logEvent.Level >= LowestShown(isAkkas))
        {
            var text = new StringWriter(CultureInfo.InvariantCulture);
            Message.Format(logEvent, text);
            string label =
                isAkkas ? $"Akka {Values.Word(logEvent.Level)}: "
                : logEvent.Level >= LogEventLevel.Warning ? "Warning: "
                : "";
            _show(Spelling.OneLine($"{label}{text} {logEvent.Exception?.Message}".TrimEnd()));
        }
    }

    public void Dispose()
    {
        try
        {
            lock (_lock)
            {
                _isClosed = true;
                _file?.Dispose();
            }
        }
        catch (IOException)
        {
            // The disk is full. That is reported where it matters, and the log is not worth hiding it for.
        }
    }

    /// <summary>Akka reports each lost connection as an error, which SsEa handles and explains itself.</summary>
    private LogEventLevel LowestShown(bool isAkkas) =>
        (_verbosity, isAkkas) switch
        {
            (Verbosity.Debug, _) or (Verbosity.Detailed, false) => LogEventLevel.Debug,
            (Verbosity.Detailed, true) or (Verbosity.Quiet, false) => LogEventLevel.Warning,
            (Verbosity.Normal, false) => LogEventLevel.Information,
            _ => LogEventLevel.Fatal,
        };
}
