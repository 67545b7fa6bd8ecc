using SsEa.Actors.Protocol;

namespace SsEa.Actors.Checkpoints;

/// <summary>Checkpoints in a folder, which exists only once there is something to put in it.</summary>
internal sealed class FolderStorage(string folder) : ICheckpointStorage
{
    public IEnumerable<string> Names =>
        Directory.Exists(folder) ? new DirectoryInfo(folder).GetFiles().Select(file => file.Name) : [];

    public Stream Open(string name) => File.OpenRead(Path.Combine(folder, name));

    public IDraft Draft(string name)
    {
        Folders.Create(folder);
        return new FileDraft(Path.Combine(folder, name));
    }

    public void Delete(string name) => File.Delete(Path.Combine(folder, name));
}
