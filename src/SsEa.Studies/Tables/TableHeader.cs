using SsEa.Specs;

namespace SsEa.Studies.Tables;

/// <summary>The columns of a stored table: those that its file has, and then any that this build would add.</summary>
internal sealed class TableHeader
{
    private readonly Dictionary<string, int> _indices;

    public TableHeader(string path, string[] stored, string[] current)
    {
        Path = path;
        Stored = stored;
        Columns = [.. stored, .. current.Except(stored)];
        _indices = Columns
            .Index()
            .DistinctBy(column => column.Item)
            .ToDictionary(column => column.Item, column => column.Index);
    }

    public string Path { get; }

    public string[] Stored { get; }

    public string[] Columns { get; }

    public int IndexOf(string column) =>
        _indices.TryGetValue(column, out int index)
            ? index
            : throw new InputException($"{Spelling.Quote(Path)} has no column {Spelling.Offer(column, Columns)}");
}
