using Serilog;
using Serilog.Core;

namespace SsEa.Studies.Results;

/// <summary>
/// Waits for a file that another program has locked. On Windows, Excel does that to every table that it shows.
/// </summary>
/// <param name="log">Hears of each wait.</param>
/// <param name="cancellation">Ends a wait.</param>
internal sealed class BusyFiles(ILogger log, CancellationToken cancellation)
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>Windows's ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION, or else EWOULDBLOCK.</summary>
    private static readonly int[] LockCodes = OperatingSystem.IsWindows()
        ? [unchecked((int)0x80070020), unchecked((int)0x80070021)]
        : [OperatingSystem.IsLinux() ? 11 : 35];

    public static BusyFiles Unlogged { get; } = new(Logger.None, CancellationToken.None);

    public ILogger Log => log;

    /// <summary>Does some work on files again and again until none is locked. It must be safe to repeat.</summary>
    public T Outwait<T>(Func<T> work)
    {
        for (bool hasWarned = false; ; hasWarned = true)
        {
            try
            {
                return work();
            }
            catch (IOException error) when (LockCodes.Contains(error.HResult))
            {
                if (!hasWarned)
                {
                    log.Warning("{Reason:l} Waiting until it is closed there.", error.Message);
                }
            }

            cancellation.WaitHandle.WaitOne(RetryInterval);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <inheritdoc cref="Outwait{T}"/>
    public void Outwait(Action work) =>
        Outwait(() =>
        {
            work();
            return true;
        });
}
