using SsEa.Actors.Protocol;

namespace SsEa.Actors.Checkpoints;

/// <summary>A file that is written under a temporary name, flushed to the disk, and then renamed.</summary>
internal sealed class FileDraft(string path) : IDraft
{
    public const string Suffix = ".partial";

    private readonly FileStream _file = new(path + Suffix, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16);

    public Stream Stream => _file;

    public void Publish()
    {
        _file.Flush(flushToDisk: true);
        _file.Dispose();
        File.Move(path + Suffix, path, overwrite: true);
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
