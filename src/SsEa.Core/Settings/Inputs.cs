using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Problems;
using SsEa.Problems.External;
using SsEa.Specs;
using SsEa.Topologies;

namespace SsEa.Settings;

/// <summary>Finds the settings that can come from files: the user's own, or stored copies.</summary>
internal interface IInputs
{
    GraphSource GraphOf(string text, GraphReading reading);

    IProblem ProblemOf(string text);

    Partitioner PartitionerOf(string text);
}

/// <summary>The user's files. Each is read once, however many cases use it.</summary>
/// <param name="folder">Where relative paths start.</param>
/// <param name="code">The plugins whose classes a problem may name.</param>
internal sealed class UserInputs(string folder = "", UserCode? code = null) : IInputs
{
    private readonly Dictionary<(string, GraphReading), GraphSource> _graphs = [];
    private readonly Dictionary<string, IProblem> _problems = [];
    private readonly Dictionary<string, Partitioner> _partitioners = [];

    public UserCode Code => code ?? UserCode.None;

    public GraphSource GraphOf(string text, GraphReading reading) =>
        Once(_graphs, (text, reading), () => GraphSource.Parse(text, folder, reading));

    public IProblem ProblemOf(string text) => Once(_problems, text, () => Code.Parse(text, folder));

    public Partitioner PartitionerOf(string text) => Once(_partitioners, text, () => Partitioner.Parse(text, folder));

    private static T Once<TKey, T>(Dictionary<TKey, T> known, TKey key, Func<T> read)
        where TKey : notnull => known.TryGetValue(key, out var value) ? value : known[key] = read();
}

/// <summary>The input of one setting from a manifest or a peer, which brings any file's contents along.</summary>
internal sealed class StoredInputs(IFileContents? contents) : IInputs
{
    public GraphSource GraphOf(string text, GraphReading reading) =>
        contents as Network ?? GraphSource.Generators.Parse(text);

    public IProblem ProblemOf(string text) => Problem.Restore(text, contents as Attachment);

    public Partitioner PartitionerOf(string text) => Partitioner.Restore(text, contents as Attachment);
}
