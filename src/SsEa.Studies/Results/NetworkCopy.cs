using SsEa.Actors.Checkpoints;
using SsEa.Actors.Wire;
using SsEa.Graphs.Files;
using SsEa.Specs;

namespace SsEa.Studies.Results;

/// <summary>A result folder's own copy of a network as it was read, so that the original may move or change.</summary>
internal static class NetworkCopy
{
    private const string Kind = "network";
    private const int Version = 1;

    public static void Write(string path, Network network)
    {
        using var file = new SealedFile(new FileDraft(path), Kind, Version);
        file.Writer.Put(network);
        file.Publish();
    }

    public static Network Read(string path)
    {
        try
        {
            using var reader = SealedFile.Open(File.OpenRead(path), Kind, Version);
            return reader.Network();
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new InputException($"Cannot use {Spelling.Quote(path)}: {error.Message.TrimEnd('.')}.", error);
        }
    }
}
