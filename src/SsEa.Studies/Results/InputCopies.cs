using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using SsEa.Actors.Checkpoints;
using SsEa.Actors.Wire;
using SsEa.Specs;
using SsEa.Topologies;

namespace SsEa.Studies.Results;

/// <summary>
/// A result folder's own copies of the user's files as they were read, so that the originals may move or change. A
/// copy's name follows from its contents.
/// </summary>
internal sealed partial class InputCopies(string folder)
{
    private const string NetworkKind = "network";
    private const string NumbersKind = "numbers";
    private const int Version = 1;

    // Many cases can share one network, whose names would otherwise be hashed again for each.
    private static readonly ConditionalWeakTable<Network, string> Hashes = [];

    private readonly Dictionary<string, object> _read = [];

    [GeneratedRegex(@"^(network|numbers)-[0-9a-f]{16}\.bin\z")]
    public static partial Regex FileName();

    /// <summary>Writes a copy unless the folder has one, and returns its name.</summary>
    public string? Keep(Network? network) =>
        network is null ? null : Write(NetworkKind, Hashes.GetValue(network, HashOf), writer => writer.Put(network));

    /// <inheritdoc cref="Keep(Network)"/>
    public string? Keep(Attachment? numbers) =>
        numbers is null ? null : Write(NumbersKind, numbers.Hash[..16], writer => writer.Put(numbers));

    public Network? ReadNetwork(string? name) => name is null ? null : Read(name, NetworkKind, StoredCodec.Network);

    public Attachment? ReadNumbers(string? name) =>
        name is null ? null : Read(name, NumbersKind, StoredCodec.Attachment);

    private static string HashOf(Network network)
    {
        var hash = new XxHash3();
        foreach (string text in network.Names.Append(network.Identity).Append(network.ToString()))
        {
            hash.Append(Encoding.UTF8.GetBytes($"{text}\n"));
        }

        return $"{hash.GetCurrentHashAsUInt64():x16}";
    }

    private string Write(string kind, string hash, Action<BinaryWriter> write)
    {
        string name = $"{kind}-{hash}.bin",
            path = Path.Combine(folder, name);
        if (!File.Exists(path))
        {
            using var file = new ChecksummedFile(new FileDraft(path), kind, Version);
            write(file.Writer);
            file.Publish();
        }

        return name;
    }

    private T Read<T>(string name, string kind, Func<BinaryReader, T> read)
        where T : class
    {
        try
        {
            if (_read.GetValueOrDefault(name) is not T contents)
            {
                using var reader = FileName().IsMatch(name)
                    ? ChecksummedFile.Open(File.OpenRead(Path.Combine(folder, name)), kind, Version)
                    : throw new InvalidDataException("that is not the name of a copy");
                _read[name] = contents = read(reader);
            }

            return contents;
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new InvalidDataException($"{name} is unusable: {error.Message}", error);
        }
    }
}
