using System.Reflection;
using SsEa.Actors.Wire;
using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Operators;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Specs;
using SsEa.Studies.Plans;
using SsEa.Studies.Results;

namespace SsEa.Studies.Tests;

/// <summary>
/// Finds every setting by reflection, so a property without a row fails here. One of a new type needs a sample below.
/// </summary>
public sealed class SettingTableTests : IDisposable
{
    private const BindingFlags Instance = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;

    /// <summary>Every other setting must change a case's identity.</summary>
    private static readonly string[] UnableToChangeAResult =
    [
        // These say how a file is read. The graph that comes out is in the identity.
        "Reading.Format",
        "Reading.LargestComponent",
        // These say what is kept, and what it is called.
        "RecordArrivals",
        "IsTraced",
        "TracesAncestry",
        "KeepsGenerations",
        "KeepsOptima",
        "CheckpointEvery",
        "Label",
    ];

    /// <summary>These are islands, since only then does the layout matter.</summary>
    private static readonly RunSettings Start = Testing.Results.Settings("ring:n=40", "onemax:b=10") with
    {
        Coupling = new() { ExchangeEvery = 5 },
    };

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Properties => [.. PathsIn(typeof(RunSettings))];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Properties))]
    public void A_setting_survives_the_wire_and_the_manifest(string path) => Assert.All(SamplesOf(path), sample =>
        {
            var settings = (RunSettings)With(Start, path, sample);
            ManifestFile.Write(_scratch["."], Plan.Of(settings, 1));

            Assert.All(
                [Sent(settings, SettingsCodec.Put, SettingsCodec.Settings), ManifestFile.Read(_scratch["."]).Cases[0]],
                copy =>
                {
                    Assert.Equal(TextOf(sample), TextOf(ValueAt(copy, path)));
                    Assert.Equal(settings.CaseKey, copy.CaseKey);
                }
            );

            // A partition is given its nodes instead of the graph and the partitioner.
            if (path is not (nameof(RunSettings.Graph) or nameof(RunSettings.Partitioner)))
            {
                var run = Sent(settings.ForRun(3), SettingsCodec.Put, SettingsCodec.ResolvedSettings);
                Assert.Equal((TextOf(sample), 3, 40), (TextOf(ValueAt(run.Settings, path)), run.Run, run.Nodes));
            }
        });

    [Theory]
    [MemberData(nameof(Properties))]
    public void A_setting_has_a_row_and_changes_the_identity_unless_it_cannot_change_a_result(string path)
    {
        // A catalog with one operator has no other value yet, and a spec is not read until it is used.
        object?[] samples = SamplesOf(path) is [_, ..] known ? known : ["other"];
        var changed = Array.ConvertAll(samples, sample => (RunSettings)With(Start, path, sample));

        Assert.All(changed, settings =>
            Assert.Contains(SettingTable.All, row => !Equals(row.Get(settings), row.Get(Start)))
        );
        Assert.Equal(
            UnableToChangeAResult.Contains(path) ? 1 : samples.Length + 1,
            changed.Append(Start).DistinctBy(settings => Plan.SeedOf(settings, 0)).Count()
        );
    }

    [Fact]
    public void The_settings_that_cannot_change_a_result_exist() =>
        Assert.Empty(UnableToChangeAResult.Except(PathsIn(typeof(RunSettings))));

    [Fact]
    public void The_layout_of_a_run_in_lockstep_is_not_in_its_identity()
    {
        var lockstep = Start with { Coupling = new() };

        Assert.Equal(
            "graph=ring:n=40,k=4 problem=onemax:b=10 seed=1",
            lockstep.With("partitions", "3").With("partitioner", "random").Identity
        );
    }

    [Theory]
    [InlineData("generations", "-1", "generations must be a whole number from 0 to 10000000, not '-1'.")]
    [InlineData("selection", "tornament", "Unknown selection 'tornament'. Did you mean 'tournament'?")]
    [InlineData("crossover", "uniform:colour=2", "In crossover 'uniform:colour=2': unknown key 'colour'.")]
    [InlineData("sead", "1", "Unknown setting 'sead'. Did you mean 'seed'?")]
    public void A_bad_key_or_value_is_refused(string key, string value, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Start.With(key, value)).Message);

    [Fact]
    public void A_graph_that_a_program_has_read_is_stored_with_how_it_was_read()
    {
        var graph = GraphSource.Read(_scratch.Write("two.txt", "a b\nb c\nx y\n"), "edgelist", largestComponent: true);

        ManifestFile.Write(_scratch["."], Plan.Of(Start with { Graph = graph }, 1));

        Assert.Equal(new GraphReading("edgelist", true), ManifestFile.Read(_scratch["."]).Cases[0].Reading);
        Assert.Throws<InputException>(() => (Start with { Graph = graph }).With("largest-component", "false"));
    }

    /// <summary>The properties that can be set, and those of the records that group some.</summary>
    private static IEnumerable<string> PathsIn(Type type) =>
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

    private static object? ValueAt(object settings, string path) =>
        path.Split('.')
            .Aggregate((object?)settings, (outer, name) =>
                outer!.GetType().GetProperty(name, Instance)!.GetValue(outer)
            );

    private static object With(object record, string path, object? value)
    {
        string[] names = path.Split('.', 2);
        var property = record.GetType().GetProperty(names[0], Instance)!;
        object copy = record.GetType().GetMethod(nameof(MemberwiseClone), Instance)!.Invoke(record, null)!;
        property.SetValue(copy, names is [_, var rest] ? With(property.GetValue(record)!, rest, value) : value);
        return copy;
    }

    private static string TextOf(object? value) =>
        value switch
        {
            IProblem problem => Problem.IdentityOf(problem),
            GraphSource graph => $"{graph.Identity} {graph.NameOf(0)}",
            Partitioner partitioner => partitioner.Identity,
            _ => Values.Text(value),
        };

    private static T Sent<T>(T value, Func<BinaryWriter, T, BinaryWriter> write, Func<BinaryReader, T> read)
    {
        var bytes = new MemoryStream();
        write(new BinaryWriter(bytes), value);
        bytes.Position = 0;
        return read(new BinaryReader(bytes));
    }

    /// <summary>Allowed values that differ from the one in <see cref="Start"/>.</summary>
    private object?[] SamplesOf(string path)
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
                GraphSource.Parse(_scratch.Write("net.txt", "a b\nb c\n")),
            ],
            "Problem" =>
            [
                Problem.Parse("trap"),
                Problem.Parse($"maxsat:file={_scratch.Write("f.cnf", "p cnf 2 1\n1 -2 0\n")}"),
            ],
            "Partitioner" =>
            [
                Partitioner.Parse("random"),
                Partitioner.Parse(_scratch.Write("parts", string.Concat(Enumerable.Repeat("0\n1\n", 20)))),
            ],
            "Alpha" =>
            [
                AlphaPolicy.Parse("-0.000000001"),
                AlphaPolicy.Parse("schedule:0=0.5,9=-1"),
                AlphaPolicy.Parse("feedback:target=2"),
            ],
            "Reading.Format" => ["gml"],
            "Coupling.ExchangeEvery" => [1, 7, null],
            _ when operators is not null => [.. operators.Names],
            _ when type.IsEnum => [.. Enum.GetValues(type)],
            _ when type == typeof(bool) => [true, false],
            _ when type == typeof(int) => [7],
            _ when type == typeof(long) => [7L],
            _ when type == typeof(ulong) => [ulong.MaxValue],
            _ when type == typeof(double) => [1.0 / 3],
            _ when type == typeof(string) => ["7"],
            _ => throw new NotSupportedException($"Add some values for {path} here."),
        };
        return [.. samples.Where(sample => TextOf(sample) != TextOf(ValueAt(Start, path)))];
    }
}
