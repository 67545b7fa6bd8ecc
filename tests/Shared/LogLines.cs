using System.Collections.Concurrent;
using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace SsEa.Testing;

/// <summary>A logger that keeps its lines.</summary>
internal sealed class LogLines : ILogEventSink
{
    private readonly ConcurrentQueue<string> _lines = [];

    public LogLines() => Logger = new LoggerConfiguration().MinimumLevel.Debug().WriteTo.Sink(this).CreateLogger();

    public ILogger Logger { get; }

    public string Text => string.Join('\n', _lines);

    public void Emit(LogEvent logEvent) =>
        _lines.Enqueue($"{logEvent.Level}: {logEvent.RenderMessage(CultureInfo.InvariantCulture)}");

    public void Await(string part) =>
        Assert.True(
            SpinWait.SpinUntil(() => Text.Contains(part, StringComparison.Ordinal), TimeSpan.FromMinutes(1)),
            $"No '{part}' in:\n{Text}"
        );
}
