using System.Runtime.InteropServices;

namespace SsEa.Cli.Processes;

/// <summary>
/// Turns the first Ctrl-C, SIGTERM or SIGHUP into a cancellation. A second one ends the process at once. .NET leaves a
/// signal alone that was ignored when the process started, as SIGHUP is under <c>nohup</c>.
/// </summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>
    /// <c>dotnet run</c> and <c>timeout</c> pass on a signal that their child also gets directly. That is one request.
    /// </summary>
    private const int EchoMilliseconds = 500;

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;
    private long _firstAt;

    public Interruption(bool isIgnored = false) =>
        _registrations = Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP], kind =>
            PosixSignalRegistration.Create(kind, isIgnored ? signal => signal.Cancel = true : Handle)
        );

    public CancellationToken Token => _source.Token;

    /// <summary>The source is left to the collector, as a signal may be on its way to it.</summary>
    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext signal)
    {
        signal.Cancel = true;
        long now = Environment.TickCount64,
            first = Interlocked.CompareExchange(ref _firstAt, now, 0);
        if (first == 0)
        {
            _source.Cancel();
        }
        else if (now - first > EchoMilliseconds && signal.Signal != PosixSignal.SIGHUP)
        {
            // A closing terminal and its shell each send SIGHUP, and neither means that the user cannot wait.
            Environment.Exit(ExitCode.Interrupted);
        }
    }
}
