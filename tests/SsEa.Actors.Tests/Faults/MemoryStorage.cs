using SsEa.Actors.Protocol;

namespace SsEa.Actors.Tests.Faults;

internal sealed class MemoryStorage : ICheckpointStorage
{
    public SortedDictionary<string, byte[]> Files { get; } = new(StringComparer.Ordinal);

    public IEnumerable<string> Names => Files.Keys;

    public Stream Open(string name) => new MemoryStream(Files[name]);

    public IDraft Draft(string name) => new MemoryDraft(this, name);

    public void Delete(string name) => Files.Remove(name);

    private sealed class MemoryDraft(MemoryStorage storage, string name) : IDraft
    {
        private readonly MemoryStream _bytes = new();

        public Stream Stream => _bytes;

        public void Publish() => storage.Files[name] = _bytes.ToArray();

        public void Dispose() => _bytes.Dispose();
    }
}
