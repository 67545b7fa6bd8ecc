namespace SsEa.Graphs.Files;

/// <summary>How to read a graph file.</summary>
/// <param name="Format">The name of its format, or null to detect it.</param>
/// <param name="LargestComponent">Whether to drop every node outside the largest component.</param>
internal readonly record struct Reading(string? Format = null, bool LargestComponent = false);

/// <summary>Reads a user's graph file.</summary>
internal static class NetworkFile
{
    public static Network Read(string path, Reading reading = default) =>
        reading == default ? EdgeListReader.Read(path) : throw new InputException("Only plain edge lists can be read.");
}
