using SsEa.Actors.Wire;
using SsEa.Graphs;
using SsEa.Settings;
using SsEa.Studies.Plans;
using SsEa.Studies.Results;
using static SsEa.Testing.EverySetting;

namespace SsEa.Studies.Tests;

/// <summary>The settings are found by reflection, so a property without a row fails here.</summary>
public sealed class SettingTableTests : IDisposable
{
    /// <summary>Every other setting must change a case's identity.</summary>
    private static readonly string[] UnableToChangeAResult =
    [
        // These say how a file is read. The graph that comes out is in the identity.
        "Reading.Format",
        "Reading.Member",
        "Reading.Columns",
        "Reading.Skip",
        "Reading.Bipartite",
        "Reading.Directed",
        "Reading.EdgeWeights",
        "Reading.LargestComponent",
        // These say what is kept, and what it is called.
        "RecordArrivals",
        "IsTraced",
        "TracesAncestry",
        "KeepsGenerations",
        "KeepsOptima",
        "KeepsPopulation",
        "KeepsWeights",
        "KeepsIslands",
        "CheckpointEvery",
        "Label",
    ];

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Properties => [.. PathsIn(typeof(RunSettings))];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Properties))]
    public void A_setting_survives_the_wire_and_the_manifest(string path) =>
        Assert.All(SamplesOf(path, _scratch), sample =>
        {
            var settings = (RunSettings)With(StartFor(path), path, sample);
            ManifestFile.Write(_scratch["."], Plan.Of(settings, 1));

            Assert.All(
                [Sent(settings, SettingsCodec.Put, SettingsCodec.Settings), ManifestFile.Read(_scratch["."]).Cases[0]],
                copy =>
                {
                    Assert.Equal(TextOf(sample), TextOf(ValueAt(copy, path)));
                    Assert.Equal(settings.CaseKey, copy.CaseKey);
                }
            );

            // A partition is given its nodes and links instead of the graph, the partitioner and the topology.
            if (path is not (nameof(RunSettings.Graph) or nameof(RunSettings.Partitioner) or "Coupling.Topology"))
            {
                var run = Sent(settings.ForRun(3), SettingsCodec.Put, SettingsCodec.ResolvedSettings);
                Assert.Equal((TextOf(sample), 3, 40), (TextOf(ValueAt(run.Settings, path)), run.Run, run.Nodes));
            }
        });

    [Theory]
    [MemberData(nameof(Properties))]
    public void A_setting_has_a_row_and_changes_the_identity_unless_it_cannot_change_a_result(string path)
    {
        object?[] samples = SamplesOf(path, _scratch);
        Assert.NotEmpty(samples);
        var changed = Array.ConvertAll(samples, sample => (RunSettings)With(StartFor(path), path, sample));

        Assert.All(changed, settings =>
            Assert.Contains(SettingTable.All, row => !Equals(row.Get(settings), row.Get(StartFor(path))))
        );
        Assert.Equal(
            UnableToChangeAResult.Contains(path) ? 1 : samples.Length + 1,
            changed.Append(StartFor(path)).DistinctBy(settings => Plan.SeedOf(settings, 0)).Count()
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

        Assert.Equal(
            new GraphReading { Format = "edgelist", LargestComponent = true },
            ManifestFile.Read(_scratch["."]).Cases[0].Reading
        );
        Assert.Throws<InputException>(() => (Start with { Graph = graph }).With("largest-component", "false"));
    }

    private static T Sent<T>(T value, Func<BinaryWriter, T, BinaryWriter> write, Func<BinaryReader, T> read)
    {
        var bytes = new MemoryStream();
        write(new BinaryWriter(bytes), value);
        bytes.Position = 0;
        return read(new BinaryReader(bytes));
    }
}
