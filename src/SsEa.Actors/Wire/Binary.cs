using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SsEa.Actors.Wire;

/// <summary>
/// The pieces that messages and stored files are built from. Whole numbers take seven bits a byte, and arrays of
/// numbers are copied as they lie in memory, which is little-endian wherever .NET's SDK runs.
/// </summary>
internal static class Binary
{
    /// <summary>An array can exceed the 2 GiB that one span of bytes can cover.</summary>
    private const int ElementsAtOnce = 1 << 24;

    public static void WriteInt(this BinaryWriter writer, int value) => writer.Write7BitEncodedInt(value);

    public static int ReadInt(this BinaryReader reader) => reader.Read7BitEncodedInt();

    public static void WriteLong(this BinaryWriter writer, long value) => writer.Write7BitEncodedInt64(value);

    public static long ReadLong(this BinaryReader reader) => reader.Read7BitEncodedInt64();

    /// <summary>A number that is null or not negative.</summary>
    public static void WriteOptional(this BinaryWriter writer, int? value) => writer.WriteInt(value + 1 ?? 0);

    public static int? ReadOptional(this BinaryReader reader) => reader.ReadInt() is > 0 and int stored ? stored - 1 : null;

    /// <summary>Writes whether a value follows, and returns that.</summary>
    public static bool WriteWhether(this BinaryWriter writer, [NotNullWhen(true)] object? value)
    {
        writer.Write(value is not null);
        return value is not null;
    }

    public static void WriteNumbers<T>(this BinaryWriter writer, T[] values)
        where T : unmanaged
    {
        writer.WriteInt(values.Length);
        for (int done = 0, count; done < values.Length; done += count)
        {
            count = Math.Min(ElementsAtOnce, values.Length - done);
            writer.Write(MemoryMarshal.AsBytes(values.AsSpan(done, count)));
        }
    }

    public static T[] ReadNumbers<T>(this BinaryReader reader)
        where T : unmanaged
    {
        int length = reader.ReadLength(Unsafe.SizeOf<T>());
        var values = length == 0 ? [] : GC.AllocateUninitializedArray<T>(length);
        for (int done = 0, count; done < values.Length; done += count)
        {
            count = Math.Min(ElementsAtOnce, values.Length - done);
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan(done, count)));
        }

        return values;
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<BinaryWriter, T> writeItem)
    {
        writer.WriteInt(items.Count);
        foreach (var item in items)
        {
            writeItem(writer, item);
        }
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<BinaryReader, T> readItem)
    {
        var items = new T[reader.ReadLength(1)];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = readItem(reader);
        }

        return items;
    }

    /// <summary>A length is believed only if that many elements can still follow, so no input allocates much more than its size.</summary>
    private static int ReadLength(this BinaryReader reader, int elementBytes)
    {
        int length = reader.ReadInt();
        return length == 0 || (length > 0 && (long)length * elementBytes <= reader.BaseStream.Length - reader.BaseStream.Position)
            ? length
            : throw new InvalidDataException($"A list claims {length} elements, more than there are bytes for.");
    }
}
