using SsEa.Specs;

namespace SsEa.Actors.Connections;

internal static class Deadline
{
    /// <summary>
    /// Does some work on the network, or throws a <see cref="TimeoutException"/> that says how long it waited.
    /// </summary>
    public static async Task<T> KeepAsync<T>(
        TimeSpan timeout,
        Func<CancellationToken, Task<T>> work,
        CancellationToken cancellation
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(timeout);
        try
        {
            return await work(deadline.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new TimeoutException(Values.Invariant($"There was no answer within {timeout.TotalSeconds:0.#} s."));
        }
    }
}
