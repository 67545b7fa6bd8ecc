using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SsEa.Actors.Wire;

/// <summary>
/// The pieces that messages and stored files are built from. Writing chains, and each piece is read by the same name,
/// so a form's two halves can be compared at a glance. Whole numbers take seven bits a byte. Arrays of numbers are
/// copied as they lie in memory, which is little-endian on x64 and Arm.
/// </summary>
internal static class Binary
{
    /// <summary>An array can exceed the 2 GiB that one span of bytes can cover.</summary>
    private const int ElementsAtOnce = 1 << 24;

    public static BinaryWriter Int(this BinaryWriter writer, int value) => writer.Long((uint)value);

    public static int Int(this BinaryReader reader) => reader.Read7BitEncodedInt();

    public static BinaryWriter Long(this BinaryWriter writer, long value)
    {
        writer.Write7BitEncodedInt64(value);
        return writer;
    }

    public static long Long(this BinaryReader reader) => reader.Read7BitEncodedInt64();

    public static BinaryWriter Flag(this BinaryWriter writer, bool value) => writer.Int(value ? 1 : 0);

    public static bool Flag(this BinaryReader reader) => reader.Int() != 0;

    /// <summary>A number that is null or not negative.</summary>
    public static BinaryWriter Optional(this BinaryWriter writer, int? value) => writer.Int(value + 1 ?? 0);

    public static int? Optional(this BinaryReader reader) => reader.Int() is > 0 and int stored ? stored - 1 : null;

    public static BinaryWriter Real(this BinaryWriter writer, double value)
    {
        writer.Write(value);
        return writer;
    }

    public static double Real(this BinaryReader reader) => reader.ReadDouble();

    public static BinaryWriter Text(this BinaryWriter writer, string value)
    {
        writer.Write(value);
        return writer;
    }

    public static string Text(this BinaryReader reader) => reader.ReadString();

    public static BinaryWriter Maybe<T>(this BinaryWriter writer, T? value, Func<BinaryWriter, T, BinaryWriter> write)
        where T : class => value is null ? writer.Flag(false) : write(writer.Flag(true), value);

    public static T? Maybe<T>(this BinaryReader reader, Func<BinaryReader, T> read)
        where T : class => reader.Flag() ? read(reader) : null;

    public static BinaryWriter Numbers<T>(this BinaryWriter writer, T[] values)
        where T : unmanaged
    {
        writer.Int(values.Length);
        for (int done = 0, count; done < values.Length; done += count)
        {
            count = Math.Min(ElementsAtOnce, values.Length - done);
            writer.Write(MemoryMarshal.AsBytes(values.AsSpan(done, count)));
        }

        return writer;
    }

    public static T[] Numbers<T>(this BinaryReader reader)
        where T : unmanaged
    {
        int length = reader.Length(Unsafe.SizeOf<T>());
        var values = length == 0 ? [] : GC.AllocateUninitializedArray<T>(length);
        for (int done = 0, count; done < values.Length; done += count)
        {
            count = Math.Min(ElementsAtOnce, values.Length - done);
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan(done, count)));
        }

        return values;
    }

    public static BinaryWriter OneOrNone<T>(this BinaryWriter writer, T? value)
        where T : unmanaged => writer.Numbers<T>(value is { } one ? [one] : []);

    public static T? OneOrNone<T>(this BinaryReader reader)
        where T : unmanaged => reader.Numbers<T>() is [var one] ? one : null;

    public static BinaryWriter List<T>(
        this BinaryWriter writer,
        IReadOnlyCollection<T> items,
        Func<BinaryWriter, T, BinaryWriter> write
    ) => items.Aggregate(writer.Int(items.Count), write);

    public static T[] List<T>(this BinaryReader reader, Func<BinaryReader, T> read)
    {
        var items = new T[reader.Length(1)];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = read(reader);
        }

        return items;
    }

    /// <summary>
    /// A length is believed only if that many elements can still follow, so no input allocates much more than its size.
    /// </summary>
    private static int Length(this BinaryReader reader, int elementBytes)
    {
        int length = reader.Int();
        return
            length == 0
            || (length > 0 && (long)length * elementBytes <= reader.BaseStream.Length - reader.BaseStream.Position)
            ? length
            : throw new InvalidDataException($"A list claims {length} elements, more than there are bytes for.");
    }
}
