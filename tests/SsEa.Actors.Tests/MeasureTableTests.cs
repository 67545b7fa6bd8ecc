using System.Globalization;
using System.Reflection;
using SsEa.Actors.Wire;
using SsEa.Measures;

namespace SsEa.Actors.Tests;

public class MeasureTableTests
{
    [Fact]
    public void Every_measure_of_a_generation_has_a_row_and_survives_the_wire() =>
        AssertAllSurvive(default(GenerationMeasures), MeasureCodec.Generation);

    [Fact]
    public void Every_measure_of_a_run_has_a_row_and_survives_the_wire() =>
        AssertAllSurvive(RunResult.Blank, MeasureCodec.Run, nameof(RunResult.Run), nameof(RunResult.Schedule));

    /// <summary>
    /// Otherwise the generations before an old checkpoint would show 0 for it. That is true only of the infeasible
    /// share, as version 1 had no such genomes.
    /// </summary>
    [Fact]
    public void A_measure_that_version_1_checkpoints_lack_can_be_null() =>
        Assert.DoesNotContain(MeasureTable.OfGenerations, measure =>
            measure is { Set: not null, MayBeNull: false, Name: not "infeasible_share" }
            && !CheckpointCodec.Version1.Measures.Names.Contains(measure.Name)
        );

    [Fact]
    public void A_record_that_gains_a_measure_reads_what_was_stored_without_it()
    {
        var old = new Measure<Sample>(
            "old",
            typeof(int),
            each => each.Old,
            (each, value) => each with { Old = (int)value! }
        );
        var added = new Measure<Sample>(
            "added",
            typeof(double?),
            each => each.Added,
            (each, value) => each with { Added = (double?)value }
        );
        var before = MeasureCodec.Of([old], () => new Sample(0, null));
        var after = MeasureCodec.Of([added, old], () => new Sample(0, null));

        Assert.Equal(new Sample(5, null), Sent(new Sample(5, 0.5), before, after.Having(before.Names)));
        Assert.Equal(new Sample(5, 0.5), Sent(new Sample(5, 0.5), after, after.Having(after.Names)));
        Assert.Contains(
            "'added', so a newer SsEa",
            Assert.Throws<InvalidDataException>(() => before.Having(after.Names)).Message
        );
    }

    /// <summary>Gives every property that holds one value another value, found by reflection.</summary>
    private static void AssertAllSurvive<T>(T blank, RecordCodec<T> codec, params string[] sentApart)
        where T : notnull
    {
        var filled = (T)Filled(blank, sentApart);

        Assert.NotEqual(blank, filled);
        Assert.Equal(filled, Sent(filled, codec, codec));
    }

    private static object Filled(object blank, params string[] except)
    {
        const BindingFlags Instance = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;
        object copy = blank.GetType().GetMethod(nameof(MemberwiseClone), Instance)!.Invoke(blank, null)!;
        foreach (
            var (index, property) in blank
                .GetType()
                .GetProperties(Instance)
                .Where(each => each.CanWrite && !except.Contains(each.Name))
                .Index()
        )
        {
            var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
            if (type == typeof(IslandMeasures))
            {
                property.SetValue(copy, Filled(Activator.CreateInstance<IslandMeasures>()));
            }
            else if (!type.IsInterface)
            {
                property.SetValue(copy, Convert.ChangeType(index + 1, type, CultureInfo.InvariantCulture));
            }
        }

        return copy;
    }

    private static T Sent<T>(T record, RecordCodec<T> writer, RecordCodec<T> reader)
    {
        var bytes = new MemoryStream();
        writer.Write(new BinaryWriter(bytes), record);
        bytes.Position = 0;
        return reader.Read(new BinaryReader(bytes));
    }

    private sealed record Sample(int Old, double? Added);
}
