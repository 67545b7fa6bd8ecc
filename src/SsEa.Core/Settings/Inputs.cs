using SsEa.Graphs;
using SsEa.OwnCode;
using SsEa.Partitioning;
using SsEa.Problems;
using SsEa.Problems.Genomes;
using SsEa.Specs;
using SsEa.Topologies;

namespace SsEa.Settings;

/// <summary>Finds the settings that can come from files: the user's own, or stored copies.</summary>
internal interface IInputs
{
    GraphSource GraphOf(string text, GraphReading reading);

    IProblem ProblemOf(string text);

    Partitioner PartitionerOf(string text);

    MigrationTopology TopologyOf(string text);

    /// <summary>The stored spec of an operator.</summary>
    string OperatorOf(Catalog catalog, string text);

    StartGenomes StartOf(string text, GraphSource graph, IProblem problem);
}

/// <summary>The user's files. Each is read once, however many cases use it.</summary>
/// <param name="folder">Where relative paths start.</param>
/// <param name="code">The plugins whose classes a problem or an operator may name.</param>
internal sealed class UserInputs(string folder = "", UserCode? code = null) : IInputs
{
    private readonly Dictionary<(string, GraphReading), GraphSource> _graphs = [];
    private readonly Dictionary<string, IProblem> _problems = [];
    private readonly Dictionary<string, Partitioner> _partitioners = [];
    private readonly Dictionary<(Catalog, string), string> _operators = [];
    private readonly Dictionary<(string, GraphSource, IProblem), StartGenomes> _starts = [];

    public UserCode Code => code ?? UserCode.None;

    public GraphSource GraphOf(string text, GraphReading reading) =>
        Once(_graphs, (text, reading), () => GraphSource.Parse(text, folder, reading));

    public IProblem ProblemOf(string text) => Once(_problems, text, () => Code.Parse(text, folder));

    public Partitioner PartitionerOf(string text) => Once(_partitioners, text, () => Partitioner.Parse(text, folder));

    public MigrationTopology TopologyOf(string text)
    {
        if (MigrationTopology.Find(text) is not null || !Values.IsPath(text, folder))
        {
            return MigrationTopology.Parse(text);
        }

        try
        {
            return GraphOf(text, default) is Network file ? new MigrationTopology(file) : MigrationTopology.Parse(text);
        }
        catch (InputException error)
        {
            throw new InputException(MigrationTopology.AboutFile(error.Message), error);
        }
    }

    public string OperatorOf(Catalog catalog, string text) =>
        Once(_operators, (catalog, text), () => Code.ParseOperator(catalog, text));

    public StartGenomes StartOf(string text, GraphSource graph, IProblem problem) =>
        Once(_starts, (text, graph, problem), () =>
            new StartGenomes(text, StartFile.Read(Path.Combine(folder, text), graph, GenomeKind.Of(problem)))
        );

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

    public MigrationTopology TopologyOf(string text) =>
        contents is Network file ? new MigrationTopology(file) : MigrationTopology.Parse(text);

    public string OperatorOf(Catalog catalog, string text) => PluginOperator.Normalise(catalog, text);

    public StartGenomes StartOf(string text, GraphSource graph, IProblem problem) =>
        new(
            text,
            contents as Attachment ?? throw new InputException($"The contents of {Spelling.Quote(text)} are missing.")
        );
}
