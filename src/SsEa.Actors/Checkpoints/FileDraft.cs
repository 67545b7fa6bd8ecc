using SsEa.Actors.Protocol;

namespace SsEa.Actors.Checkpoints;

/// <summary>A file that is written under a temporary name, flushed to the disk, and then renamed for good.</summary>
internal sealed class FileDraft(string path) : IDraft
{
    public const string Suffix = ".partial";

    private readonly FileStream _file = new(path + Suffix, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16);

    public Stream Stream => _file;

    public void Publish()
    {
        _file.Flush(flushToDisk: true);
        _file.Dispose();
        try
        {
            File.Move(path + Suffix, path, overwrite: true);
        }
        catch (UnauthorizedAccessException) when (File.Exists(path))
        {
            // Windows gives this error also for a file that another program has open. Opening it says so.
            File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            throw;
        }

        Folders.Sync(Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    public void Dispose()
    {
        try
        {
            _file.Dispose();
        }
        catch (IOException)
        {
            // Closing writes out the buffer, which a full disk refuses again. The draft is being thrown away anyway.
        }

        File.Delete(path + Suffix);
    }
}
