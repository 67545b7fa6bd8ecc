using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Specs;

namespace SsEa.Studies.Plans;

/// <summary>A value as a user writes it.</summary>
/// <param name="Name">What an error calls its key.</param>
/// <param name="Text">The value.</param>
/// <param name="Inputs">Where any file that it names is found.</param>
internal sealed record SettingText(string Name, string Text, IInputs Inputs)
{
    public bool Flag => Values.Flag(Name, Text);

    public double Share => Values.Number(Name, Text, 0, 1);

    public ulong Seed => (ulong)Values.Integer(Name, Text, 0, ulong.MaxValue);

    public int Integer(int least, int most) => (int)Values.Integer(Name, Text, least, most);

    public T Choice<T>()
        where T : struct, Enum => Values.Choice<T>(Name, Text);
}

/// <summary>
/// A case as named values. The command line, study files, manifests and <c>cases.csv</c> all go through this one
/// table, so a new setting is one row here.
/// </summary>
internal static class CaseKeys
{
    public const string Graph = "graph";
    public const string DefaultGraph = "small-world:n=10000,k=4,r=0.01";
    public const string DefaultProblem = "nmax:L=10,b=32";

    private const string Never = "never";

    private static readonly Key[] Keys =
    [
        new(
            Graph,
            c => c.Settings.Graph.ToString(),
            (c, v) => c with { Settings = c.Settings with { Graph = v.Inputs.GraphOf(v.Text, c.Reading) } }
        ),
        new(
            "graph-format",
            c => c.Reading.Format,
            (c, v) => c with { Reading = c.Reading with { Format = NetworkFile.FormatNamed(v.Name, v.Text) } }
        ),
        new(
            "largest-component",
            c => c.Reading.LargestComponent,
            (c, v) => c with { Reading = c.Reading with { LargestComponent = v.Flag } }
        ),
        Model("problem", s => Problem.Describe(s.Problem), (s, v) => s with { Problem = v.Inputs.ProblemOf(v.Text) }),
        Model("seed", s => s.Seed, (s, v) => s with { Seed = v.Seed }),
        Model("generations", s => s.Generations, (s, v) => s with { Generations = v.Integer(0, Limits.Generations) }),
        Model("stop", s => Values.Word(s.Stop), (s, v) => s with { Stop = v.Choice<StopRule>() }),
        Model("mutation-rate", s => s.BitFlipProbability, (s, v) => s with { MutationRate = v.Share }),
        Model("freeze-mutation", s => s.FreezeMutation, (s, v) => s with { FreezeMutation = v.Flag }),
        Model("plant", s => s.PlantedName, (s, v) => s with { Plant = v.Text }),
        Model(
            "alpha",
            s => s.Alpha is FixedAlpha alpha ? (double)alpha.Value : s.Alpha.ToString(),
            (s, v) => s with { Alpha = AlphaPolicy.Parse(v.Text) }
        ),
        Model(
            "target",
            s => s.Target,
            (s, v) => s with { Target = Values.Number(v.Name, v.Text, -Limits.Fitness, Limits.Fitness) }
        ),
        Model("selection", s => Values.Word(s.Selection), (s, v) => s with { Selection = v.Choice<SelectionRule>() }),
        Model("crossover", s => Values.Word(s.Crossover), (s, v) => s with { Crossover = v.Choice<CrossoverRule>() }),
        Model(
            "replacement",
            s => Values.Word(s.Replacement),
            (s, v) => s with { Replacement = v.Choice<ReplacementRule>() }
        ),
        Model("graph-seed", s => s.GraphSeed, (s, v) => s with { GraphSeed = v.Seed }),
        Link("exchange-every", l => l.ExchangeEvery ?? (object)Never, (l, v) => l with { ExchangeEvery = Period(v) }),
        Link("migration-share", l => l.MigrationShare, (l, v) => l with { MigrationShare = v.Share }),
        Link("message-loss", l => l.MessageLoss, (l, v) => l with { MessageLoss = v.Share }),
        Link(
            "message-delay",
            l => l.MessageDelay,
            (l, v) => l with { MessageDelay = v.Integer(0, Limits.Generations) }
        ),
        Model(
            "partitions",
            s => s.KeepsLayout ? s.ChosenPartitions : s.Partitions,
            (s, v) => s with { Partitions = v.Integer(1, Limits.Partitions) }
        ),
        Model(
            "partitioner",
            s => (s.KeepsLayout ? s.ChosenPartitioner : s.Partitioner)?.ToString(),
            (s, v) => s with { Partitioner = v.Inputs.PartitionerOf(v.Text) }
        ),
        Model("arrivals", s => s.RecordArrivals, (s, v) => s with { RecordArrivals = v.Flag }),
        Model("trace", s => s.IsTraced, (s, v) => s with { IsTraced = v.Flag }),
        Model("ancestry", s => s.TracesAncestry, (s, v) => s with { TracesAncestry = v.Flag }),
        new(
            "checkpoint-every",
            c => c.CheckpointEvery,
            (c, v) => c with { CheckpointEvery = v.Integer(1, Limits.Generations) }
        ),
        new("keep-generations", c => c.KeepsGenerations, (c, v) => c with { KeepsGenerations = v.Flag }),
        new("keep-optima", c => c.KeepsOptima, (c, v) => c with { KeepsOptima = v.Flag }),
        new("label", c => c.Label, (c, v) => c with { Label = v.Text }),
    ];

    public static Case Default { get; } =
        new(new RunSettings(GraphSource.Parse(DefaultGraph), Problem.Parse(DefaultProblem)));

    public static IEnumerable<string> Names => Keys.Select(key => key.Name);

    /// <summary>
    /// Some values in the order in which to <see cref="Set"/> them. The graph comes last, because other keys say how
    /// to read it, and because that can take a while.
    /// </summary>
    public static IEnumerable<T> InOrder<T>(IEnumerable<T> values, Func<T, string> keyOf) =>
        values.OrderBy(value => keyOf(value) == Graph);

    /// <summary>A case with the value of one of <see cref="Names"/> changed.</summary>
    public static Case Set(this Case each, string key, SettingText value) =>
        Keys.Single(known => known.Name == key).Set(each, value);

    /// <summary>Every key with its value: a string, a bool, a number or null.</summary>
    public static IEnumerable<(string Key, object? Value)> Describe(this Case each) =>
        Keys.Select(key => (key.Name, key.Get(each)));

    private static int? Period(SettingText value) =>
        value.Text.Trim().Equals(Never, StringComparison.OrdinalIgnoreCase)
            ? null
            : (value with { Name = $"{value.Name}, unless it is {Never}," }).Integer(1, Limits.Generations);

    private static Key Model(
        string key,
        Func<RunSettings, object?> get,
        Func<RunSettings, SettingText, RunSettings> set
    ) => new(key, each => get(each.Settings), (each, value) => each with { Settings = set(each.Settings, value) });

    /// <summary>Any of these keys makes the partitions islands.</summary>
    private static Key Link(string key, Func<Coupling, object> get, Func<Coupling, SettingText, Coupling> set) =>
        Model(
            key,
            settings => settings.Coupling is null ? null : get(settings.Coupling.InEffect),
            (settings, value) => settings with { Coupling = set(settings.Coupling ?? Coupling.Lockstep, value) }
        );

    private sealed record Key(string Name, Func<Case, object?> Get, Func<Case, SettingText, Case> Set);
}
