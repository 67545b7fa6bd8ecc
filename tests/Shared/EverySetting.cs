using System.Reflection;
using SsEa.Graphs;
using SsEa.Operators;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Specs;
using SsEa.Topologies;

namespace SsEa.Testing;

/// <summary>
/// Finds every setting by reflection, with some values for it. A setting of a new type needs samples here.
/// </summary>
internal static class EverySetting
{
    private const BindingFlags Instance = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;

    /// <summary>These are islands, since only then does the layout matter.</summary>
    public static readonly RunSettings Start = Results.Settings("ring:n=40", "onemax:b=10") with
    {
        Coupling = new() { ExchangeEvery = 5 },
    };

    /// <summary>Settings under which one of them has a choice to make.</summary>
    public static RunSettings StartFor(string path) =>
        path switch
        {
            "Minimize" => Start.With("problem", "scorer:b=10"),
            "Reading.Member"
            or "Reading.Columns"
            or "Reading.Skip"
            or "Reading.Bipartite"
            or "Reading.Directed"
            or "Reading.EdgeWeights" => Start with
            {
                Graph = new Network(
                    new NamedGraph(
                        "stored",
                        Start.ForRun(0).BuildGraph(),
                        [.. Enumerable.Range(0, 40).Select(Start.Graph.NameOf)]
                    )
                ),
            },
            "Mate" => Start.With("crossover", "uniform"),
            "Coupling.Topology" => Start.With("migration", "best"),
            "MutationSpec" => Start.With("problem", "sphere").With("mutation", "gaussian"),
            _ => Start,
        };

    /// <summary>The properties that can be set, and those of the records that group some.</summary>
    public static IEnumerable<string> PathsIn(Type type) =>
        type.GetProperties(Instance)
            .Where(property => property.CanWrite)
            .SelectMany(property =>
                property.PropertyType == typeof(Coupling) || property.PropertyType == typeof(GraphReading)
                    ? PathsIn(property.PropertyType).Select(inner => $"{property.Name}.{inner}")
                    : [property.Name]
            );

    private static PropertyInfo PropertyAt(string path) =>
        path.Split('.')
            .Aggregate((PropertyInfo?)null, (outer, name) =>
                (outer?.PropertyType ?? typeof(RunSettings)).GetProperty(name, Instance)
            )!;

    public static object? ValueAt(object settings, string path) =>
        path.Split('.')
            .Aggregate((object?)settings, (outer, name) =>
                outer!.GetType().GetProperty(name, Instance)!.GetValue(outer)
            );

    public static object With(object record, string path, object? value)
    {
        string[] names = path.Split('.', 2);
        var property = record.GetType().GetProperty(names[0], Instance)!;
        object copy = record.GetType().GetMethod(nameof(MemberwiseClone), Instance)!.Invoke(record, null)!;
        property.SetValue(copy, names is [_, var rest] ? With(property.GetValue(record)!, rest, value) : value);
        return copy;
    }

    public static string TextOf(object? value) =>
        value switch
        {
            IProblem problem => Problem.IdentityOf(problem),
            GraphSource graph => $"{graph.Identity} {graph.NameOf(0)}",
            Partitioner partitioner => partitioner.Identity,
            MigrationTopology topology => topology.Identity,
            _ => Values.Text(value),
        };

    private static bool IsAllowed(RunSettings settings) => Record.Exception(settings.Validate) is null;

    /// <summary>Allowed values that differ from the one in <see cref="Start"/>.</summary>
    public static object?[] SamplesOf(string path, Scratch scratch)
    {
        var declared = PropertyAt(path).PropertyType;
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var operators = OperatorCatalogs.All.FirstOrDefault(each =>
            path.Equals($"{each.Noun}Spec", StringComparison.OrdinalIgnoreCase)
        );
        object?[] samples = path switch
        {
            "Graph" =>
            [
                GraphSource.Parse("torus:width=4,height=5"),
                GraphSource.Parse(scratch.Write("net.txt", "a b\nb c\n")),
                GraphSource.FromArcs(3, [(0, 1), (1, 0)]),
                GraphSource.FromWeightedArcs(3, [(0, 1, 2), (1, 0, 1)]),
                GraphSource.FromWeightedArcs(3, [(0, 1, 2), (1, 0, 3)]),
            ],
            "Problem" =>
            [
                Problem.Parse("trap"),
                Problem.Parse($"maxsat:file={scratch.Write("f.cnf", "p cnf 2 1\n1 -2 0\n")}"),
            ],
            "Partitioner" =>
            [
                Partitioner.Parse("random"),
                Partitioner.Parse(scratch.Write("parts", string.Concat(Enumerable.Repeat("0\n1\n", 20)))),
            ],
            "Alpha" =>
            [
                AlphaPolicy.Parse("-0.000000001"),
                AlphaPolicy.Parse("schedule:0=0.5,9=-1"),
                AlphaPolicy.Parse("feedback:target=2"),
            ],
            "Start" => [Start.With("start", scratch.Write("start.csv", "node,genome\n2,b0110011001\n")).Start],
            "MaxEvaluations" => [999L],
            "Reading.Format" => ["gml"],
            "Reading.Columns" => ["2,3", "from,to,km"],
            "WeightRuleSpec" => ["plugin:class=Own.Rule"],
            "Coupling.ExchangeEvery" => [1, 7, null],
            "Coupling.MigrationSpec" => ["best", "random:count=2,accept=always"],
            "Coupling.Topology" =>
            [
                MigrationTopology.Parse("one-way-ring"),
                new UserInputs().TopologyOf(scratch.Write("links.txt", "0 1\n1 2\n")),
            ],
            "Coupling.Speeds" => [IslandSpeeds.Parse("speeds", "1,0.25")],
            "Coupling.MaxLag" => [3, Coupling.AnyLag],
            "Lists" =>
            [
                Start.With("mutation-rate", "0.5,0.25").Lists,
                Start.With("selection", "uniform,tournament:size=3").Lists,
            ],
            _ when operators is not null =>
            [
                .. operators.Names.Where(name => IsAllowed(StartFor(path).With(operators.Noun, name))),
            ],
            _ when type.IsEnum =>
            [
                .. Enum.GetValues(type).Cast<object>().Where(value => IsAllowed((RunSettings)With(Start, path, value))),
            ],
            _ when type == typeof(bool) => [true, false],
            _ when type == typeof(int) => [7],
            _ when type == typeof(long) => [7L],
            _ when type == typeof(ulong) => [ulong.MaxValue],
            _ when type == typeof(double) => [1.0 / 3],
            _ when type == typeof(string) => ["7"],
            _ => throw new NotSupportedException($"Add some values for {path} here."),
        };
        return [.. samples.Where(sample => TextOf(sample) != TextOf(ValueAt(StartFor(path), path)))];
    }
}
