using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Evolution;

namespace SsEa.Actors.Checkpoints;

/// <summary>
/// A run's last population, in pieces by node. It waits beside the checkpoints until the run's result is stored.
/// </summary>
internal static class PopulationFile
{
    private const string Kind = "population";
    private const int Version = 1;

    public static string NameOf(int run) => $"run-{run}.{Kind}";

    public static ChecksummedFile Begin(ICheckpointStorage storage, int run) =>
        new(storage.Draft(NameOf(run)), Kind, Version);

    public static IEnumerable<NodeStates> Read(ICheckpointStorage storage, int run, int nodes)
    {
        using var reader = ChecksummedFile.Open(storage.Open(NameOf(run)), Kind, Version).Reader;
        int read = 0;
        while (read < nodes)
        {
            var piece = CheckpointCodec.Current.Nodes.Read(reader);
            read += piece.Nodes.Length;
            yield return piece;
        }
    }
}
