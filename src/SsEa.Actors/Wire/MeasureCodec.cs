using SsEa.Measures;

namespace SsEa.Actors.Wire;

/// <summary>The binary forms of the rows of the <see cref="MeasureTable"/>.</summary>
internal static class MeasureCodec
{
    public static RecordCodec<GenerationMeasures> Generation { get; } = Of(MeasureTable.OfGenerations, () => default);

    public static RecordCodec<RunResult> Run { get; } = Of(MeasureTable.OfRuns, () => RunResult.Blank);

    public static RecordCodec<T> Of<T>(IEnumerable<Measure<T>> measures, Func<T> blank) =>
        new(blank, [.. measures.Where(measure => measure.Set is not null).Select(FieldOf)]);

    private static Field<T> FieldOf<T>(Measure<T> measure) =>
        new(
            measure.Name,
            (w, record) => _ = measure.MayBeNull ? w.Maybe(measure.Get(record), Write) : Write(w, measure.Get(record)!),
            (r, record) => measure.Set!(record, !measure.MayBeNull || r.Flag() ? Read(r, measure.ValueType) : null)
        );

    private static BinaryWriter Write(BinaryWriter w, object value) =>
        value switch
        {
            int number => w.Int(number),
            long number => w.Long(number),
            ulong number => w.Long((long)number),
            double number => w.Real(number),
            bool flag => w.Flag(flag),
            _ => w.Text((string)value),
        };

    private static object Read(BinaryReader r, Type type) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.Int32 => r.Int(),
            TypeCode.Int64 => r.Long(),
            TypeCode.UInt64 => (ulong)r.Long(),
            TypeCode.Double => r.Real(),
            TypeCode.Boolean => r.Flag(),
            _ => r.Text(),
        };
}
