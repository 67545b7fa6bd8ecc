using Microsoft.Win32.SafeHandles;
using SsEa.Actors.Protocol;

namespace SsEa.Actors.Checkpoints;

/// <summary>
/// Checkpoints that only this process needs. They are open files that the system removes when they are closed, so
/// nothing is left behind however the process ends.
/// </summary>
internal sealed class TemporaryStorage : ICheckpointStorage, IDisposable
{
    private readonly Dictionary<string, FileStream> _files = [];

    public IEnumerable<string> Names => _files.Keys;

    public Stream Open(string name)
    {
        var borrowed = new SafeFileHandle(_files[name].SafeFileHandle.DangerousGetHandle(), ownsHandle: false);
        return new FileStream(borrowed, FileAccess.Read) { Position = 0 };
    }

    public IDraft Draft(string name) => new TemporaryDraft(this, name);

    public void Delete(string name)
    {
        _files.Remove(name, out var file);
        file?.Dispose();
    }

    public void Dispose() => _files.Keys.ToList().ForEach(Delete);

    private static FileStream CreateNameless()
    {
        try
        {
            return CreateNameless(Path.Combine(Path.GetTempPath(), $"ssea-{Path.GetRandomFileName()}"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"{error.Message} Give --out, or let TMPDIR name a folder that can be written.",
                error
            );
        }
    }

    private static FileStream CreateNameless(string path)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            BufferSize = 0,
        };
        if (OperatingSystem.IsWindows())
        {
            options.Options = FileOptions.DeleteOnClose;
            return new FileStream(path, options);
        }

        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var file = new FileStream(path, options);
        File.Delete(path);
        return file;
    }

    private sealed class TemporaryDraft(TemporaryStorage storage, string name) : IDraft
    {
        private readonly FileStream _file = CreateNameless();
        private bool _isPublished;

        public Stream Stream => _file;

        public void Publish()
        {
            storage.Delete(name);
            storage._files.Add(name, _file);
            _isPublished = true;
        }

        public void Dispose()
        {
            if (!_isPublished)
            {
                _file.Dispose();
            }
        }
    }
}
