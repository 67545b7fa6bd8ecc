namespace SsEa.Actors.Protocol;

/// <summary>A place for files that appear whole or not at all.</summary>
internal interface ICheckpointStorage
{
    IEnumerable<string> Names { get; }

    Stream Open(string name);

    IDraft Draft(string name);

    void Delete(string name);
}

/// <summary>A file being written. Disposing of it without publishing leaves nothing behind.</summary>
internal interface IDraft : IDisposable
{
    Stream Stream { get; }

    /// <summary>Makes the file durable, and then gives it its name, replacing any file of that name.</summary>
    void Publish();
}
