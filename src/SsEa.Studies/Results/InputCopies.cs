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
    private const int NumbersVersion = 1;

    // Many cases can share one network, whose names would otherwise be hashed again for each.
    private static readonly ConditionalWeakTable<Network, string> Hashes = [];

    private readonly Dictionary<string, IFileContents> _read = [];

    [GeneratedRegex(@"^(network|numbers)-[0-9a-f]{16}\.bin\z")]
    public static partial Regex FileName();

    /// <summary>Writes a copy unless the folder has one, and returns its name.</summary>
    public string Keep(IFileContents contents) =>
        contents switch
        {
            Network network => Write(NetworkKind, VersionFor(network), Hashes.GetValue(network, HashOf), writer =>
                writer.Put(network, VersionFor(network))
            ),
            Attachment numbers => Write(NumbersKind, NumbersVersion, numbers.Hash[..16], writer => writer.Put(numbers)),
            _ => throw new ArgumentException("These contents have no stored form.", nameof(contents)),
        };

    /// <summary>The contents of the copy of that name.</summary>
    public IFileContents Read(string name)
    {
        try
        {
            return _read.TryGetValue(name, out var known) ? known : _read[name] = Load(name);
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new InvalidDataException($"{name} is unusable: {error.Message}", error);
        }
    }

    /// <summary>The oldest that can hold it, so that more builds can read it.</summary>
    private static int VersionFor(Network network) => network.IsDirected || network.HasWeights ? 2 : 1;

    private static string HashOf(Network network)
    {
        var hash = new XxHash3();
        foreach (string text in network.Names.Append(network.Identity).Append(network.ToString()))
        {
            hash.Append(Encoding.UTF8.GetBytes($"{text}\n"));
        }

        return $"{hash.GetCurrentHashAsUInt64():x16}";
    }

    private string Write(string kind, int version, string hash, Action<BinaryWriter> write)
    {
        string name = $"{kind}-{hash}.bin",
            path = Path.Combine(folder, name);
        if (!File.Exists(path))
        {
            using var file = new ChecksummedFile(new FileDraft(path), kind, version);
            write(file.Writer);
            file.Publish();
        }

        return name;
    }

    private IFileContents Load(string name)
    {
        if (!FileName().IsMatch(name))
        {
            throw new InvalidDataException("that is not the name of a copy");
        }

        string kind = name.Split('-')[0];
        int newest = kind == NetworkKind ? StoredCodec.NewestNetwork : NumbersVersion;
        var (reader, version) = ChecksummedFile.Open(File.OpenRead(Path.Combine(folder, name)), kind, newest);
        using (reader)
        {
            return kind == NetworkKind ? reader.Network(version) : reader.Attachment();
        }
    }
}
