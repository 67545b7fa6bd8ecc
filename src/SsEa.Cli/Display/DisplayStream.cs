using System.Collections.Concurrent;
using SsEa.Actors.Wire;

namespace SsEa.Cli.Display;

/// <summary>
/// Standard error, which must never stop a job. What a closed terminal or a full disk refuses is dropped, and so is
/// what comes while nobody reads a full pipe.
/// </summary>
internal sealed class DisplayStream : WriteOnlyStream
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    private readonly BlockingCollection<(byte[] Bytes, TaskCompletionSource Done)> _queue = [];
    private Task? _lastWrite;

    /// <summary>Puts one behind <see cref="Console.Error"/>, which lets only one thread write at a time.</summary>
    public static void Install() =>
        Console.SetError(new StreamWriter(new DisplayStream(), Console.Error.Encoding) { AutoFlush = true });

    /// <summary>It waits for each write, which keeps the order with standard output on the same terminal.</summary>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (_lastWrite is null)
        {
            new Thread(WriteAll) { IsBackground = true }.Start();
        }
        else if (!_lastWrite.IsCompleted)
        {
            return;
        }

        var done = new TaskCompletionSource();
        _lastWrite = done.Task;
        _queue.Add((buffer.ToArray(), done));
        _lastWrite.Wait(LongestWait);
    }

    private void WriteAll()
    {
        Stream? stream = null;
        foreach (var (bytes, done) in _queue.GetConsumingEnumerable())
        {
            try
            {
                stream ??= StandardStream.OpenError();
                stream.Write(bytes);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                // There is nowhere left to say so. A result folder has the whole log.
            }

            done.SetResult();
        }
    }
}
