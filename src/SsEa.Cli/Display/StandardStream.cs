using Microsoft.Win32.SafeHandles;

namespace SsEa.Cli.Display;

/// <summary>
/// Standard output and standard error, without two habits that the console's own streams have on Unix.
/// </summary>
/// <remarks>
/// Those share a lock, so one that is stuck holds up the other, and they take a pipe whose reader has gone for a
/// success. But only they keep the place in a file that both write to, so they are still used for files.
/// </remarks>
internal static class StandardStream
{
    private const int OutputDescriptor = 1;
    private const int ErrorDescriptor = 2;
    private const int BrokenPipe = 32;

    private static readonly Lazy<FileStream?> OutputPipe = new(() => AsPipe(OutputDescriptor));

    /// <summary>
    /// Only the line's end passes the console by, as only the console can wait for a pipe that does not block.
    /// </summary>
    /// <exception cref="IOException">Standard output is full, or its reader has gone.</exception>
    public static void WriteOutputLine(string line)
    {
        Console.Write(line);
        try
        {
            if (OutputPipe.Value is { } pipe)
            {
                pipe.WriteByte((byte)'\n');
                return;
            }
        }
        catch (IOException error) when (error.HResult != BrokenPipe)
        {
            // The console tries again, and throws if the fault lasts.
        }

        Console.WriteLine();
    }

    public static Stream OpenError() => AsPipe(ErrorDescriptor) ?? Console.OpenStandardError();

    private static FileStream? AsPipe(int descriptor) =>
        !OperatingSystem.IsWindows()
        && new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write, bufferSize: 0)
            is { CanSeek: false } pipe
            ? pipe
            : null;
}
