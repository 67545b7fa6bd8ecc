using SsEa.Graphs;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Specs;

namespace SsEa.Studies.Plans;

/// <summary>
/// A case as named values. The command line, study files, manifests and <c>cases.csv</c> all go through this one
/// table, so a new setting is one row here.
/// </summary>
internal static class CaseKeys
{
    public const string Graph = "graph";
    public const string DefaultGraph = "small-world:n=10000,k=4,r=0.01";
    public const string DefaultProblem = "nmax:L=10,b=32";

    private static readonly Key[] Keys =
    [
        Model(
            Graph,
            settings => settings.Graph.ToString(),
            (settings, _, text) => settings with { Graph = GraphSource.Parse(text) }
        ),
        Model(
            "problem",
            settings => Problem.Describe(settings.Problem),
            (settings, _, text) => settings with { Problem = Problem.Parse(text) }
        ),
        Model("seed", settings => settings.Seed, (settings, name, text) => settings with { Seed = Seed(name, text) }),
        Model(
            "generations",
            settings => settings.Generations,
            (settings, name, text) => settings with { Generations = Integer(name, text, 0, Limits.Generations) }
        ),
        Model(
            "stop",
            settings => Values.Word(settings.Stop),
            (settings, name, text) => settings with { Stop = Values.Choice<StopRule>(name, text) }
        ),
        Model(
            "mutation-rate",
            settings => settings.BitFlipProbability,
            (settings, name, text) => settings with { MutationRate = Values.Number(name, text, 0, 1) }
        ),
        Model(
            "freeze-mutation",
            settings => settings.FreezeMutation,
            (settings, name, text) => settings with { FreezeMutation = Values.Flag(name, text) }
        ),
        Model("plant", settings => settings.Plant, (settings, _, text) => settings with { Plant = text }),
        Model(
            "alpha",
            settings => settings.Alpha is FixedAlpha alpha ? (double)alpha.Value : settings.Alpha.ToString(),
            (settings, _, text) => settings with { Alpha = AlphaPolicy.Parse(text) }
        ),
        Model(
            "graph-seed",
            settings => settings.GraphSeed,
            (settings, name, text) => settings with { GraphSeed = Seed(name, text) }
        ),
        Model(
            "arrivals",
            settings => settings.RecordArrivals,
            (settings, name, text) => settings with { RecordArrivals = Values.Flag(name, text) }
        ),
        new(
            "partitions",
            each => each.Partitions,
            (each, name, text) => each with { Partitions = Integer(name, text, 1, Limits.Partitions) }
        ),
        new(
            "checkpoint-every",
            each => each.CheckpointEvery,
            (each, name, text) => each with { CheckpointEvery = Integer(name, text, 1, Limits.Generations) }
        ),
        new(
            "keep-generations",
            each => each.KeepsGenerations,
            (each, name, text) => each with { KeepsGenerations = Values.Flag(name, text) }
        ),
        new(
            "keep-optima",
            each => each.KeepsOptima,
            (each, name, text) => each with { KeepsOptima = Values.Flag(name, text) }
        ),
        new("label", each => each.Label, (each, _, text) => each with { Label = text }),
    ];

    public static Case Default { get; } =
        new(new RunSettings(GraphSource.Parse(DefaultGraph), Problem.Parse(DefaultProblem)));

    public static IEnumerable<string> Names => Keys.Select(key => key.Name);

    /// <summary>A case with one value changed.</summary>
    /// <param name="each">The case.</param>
    /// <param name="key">One of <see cref="Names"/>.</param>
    /// <param name="text">The value as a user writes it.</param>
    /// <param name="name">What an error calls the key.</param>
    public static Case Set(this Case each, string key, string text, string name) =>
        Keys.Single(known => known.Name == key).Set(each, name, text);

    /// <summary>Every key with its value: a string, a bool, a number or null.</summary>
    public static IEnumerable<(string Key, object? Value)> Describe(this Case each) =>
        Keys.Select(key => (key.Name, key.Get(each)));

    private static int Integer(string name, string text, int least, int most) =>
        (int)Values.Integer(name, text, least, most);

    private static ulong Seed(string name, string text) => (ulong)Values.Integer(name, text, 0, ulong.MaxValue);

    private static Key Model(
        string key,
        Func<RunSettings, object?> get,
        Func<RunSettings, string, string, RunSettings> set
    ) =>
        new(
            key,
            each => get(each.Settings),
            (each, name, text) => each with { Settings = set(each.Settings, name, text) }
        );

    private sealed record Key(string Name, Func<Case, object?> Get, Func<Case, string, string, Case> Set);
}
