using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using SsEa.Actors.Checkpoints;
using SsEa.Actors.Wire;
using SsEa.Graphs.Files;

namespace SsEa.Studies.Results;

/// <summary>A result folder's own copy of a network as it was read, so that the original may move or change.</summary>
internal static partial class NetworkCopy
{
    private const string Kind = "network";
    private const int Version = 1;

    // Many cases can share one network, whose names would otherwise be hashed again for each.
    private static readonly ConditionalWeakTable<Network, string> Names = [];

    /// <summary>
    /// Writes a copy unless the folder has one, and returns its name, which follows from its contents.
    /// </summary>
    public static string Write(string folder, Network network)
    {
        string name = Names.GetValue(network, NameOf),
            path = Path.Combine(folder, name);
        if (!File.Exists(path))
        {
            using var file = new SealedFile(new FileDraft(path), Kind, Version);
            file.Writer.Put(network);
            file.Publish();
        }

        return name;
    }

    public static Network Read(string folder, string name)
    {
        try
        {
            using var reader = FileName().IsMatch(name)
                ? SealedFile.Open(File.OpenRead(Path.Combine(folder, name)), Kind, Version)
                : throw new InvalidDataException("that is not the name of a copy");
            return reader.Network();
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new InvalidDataException($"{name} is unusable: {error.Message}", error);
        }
    }

    [GeneratedRegex(@"^network-[0-9a-f]{16}\.bin\z")]
    public static partial Regex FileName();

    private static string NameOf(Network network)
    {
        var hash = new XxHash3();
        foreach (string text in network.Names.Append(network.Identity).Append(network.ToString()))
        {
            hash.Append(Encoding.UTF8.GetBytes($"{text}\n"));
        }

        return $"network-{hash.GetCurrentHashAsUInt64():x16}.bin";
    }
}
