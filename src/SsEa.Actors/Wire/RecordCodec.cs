using SsEa.Specs;

namespace SsEa.Actors.Wire;

/// <summary>One named part of a record's binary form.</summary>
/// <param name="Name">What stored files call it. It never changes.</param>
/// <param name="Write">Writes it.</param>
/// <param name="Read">Reads it into a record.</param>
internal sealed record Field<T>(string Name, Action<BinaryWriter, T> Write, Func<BinaryReader, T, T> Read);

/// <summary>
/// The binary form of a record that can grow. A file lists the names of its fields once, and is read by that list. A
/// field that it lacks stays as it is in a blank record.
/// </summary>
internal sealed class RecordCodec<T>(Func<T> blank, params Field<T>[] fields)
{
    public string[] Names => Array.ConvertAll(fields, each => each.Name);

    /// <summary>The codec for a file with these fields, in this order.</summary>
    public RecordCodec<T> Having(string[] names) => new(blank, Array.ConvertAll(names, FieldNamed));

    public BinaryWriter Write(BinaryWriter writer, T record)
    {
        foreach (var field in fields)
        {
            field.Write(writer, record);
        }

        return writer;
    }

    public T Read(BinaryReader reader) => fields.Aggregate(blank(), (record, field) => field.Read(reader, record));

    private Field<T> FieldNamed(string name) =>
        Array.Find(fields, field => field.Name == name)
        ?? throw new InvalidDataException($"it holds {Spelling.Quote(name)}, so a newer SsEa may have written it");
}
