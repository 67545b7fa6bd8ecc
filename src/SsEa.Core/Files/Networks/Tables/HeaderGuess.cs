namespace SsEa.Files.Networks.Tables;

/// <summary>
/// Whether a row that does not say source and target is a header all the same. It must show that by its words or by
/// standing above numbers, and no node may have its names.
/// </summary>
internal sealed class HeaderGuess(string[] names, string[][] below)
{
    private readonly Endpoints? _likely = ColumnNames.Likely(names);

    /// <summary>Why the table is not one of edges, if its header shows that.</summary>
    public string? Objection =>
        ColumnNames.IsNodeTable(names) && _likely is null
            ? "this header is that of a table of nodes, not of edges. Name the columns of an edge's "
                + "nodes source and target"
        : IsMatrix ? TableDoubts.Matrix
        : null;

    /// <summary>The nodes' columns, or null if the row is not a header.</summary>
    public Endpoints? Endpoints =>
        names.Length >= 2 && (_likely ?? new Endpoints(0, 1)) is var ends && IsHeader(ends) ? ends : null;

    private bool IsMatrix =>
        names.Length > 2
        && !TableLayout.IsFigure(names[0])
        && below.Select(cells => cells.FirstOrDefault()).SequenceEqual(names.Skip(1));

    private bool IsHeader(Endpoints ends)
    {
        var from = names[ends.From];
        var to = names[ends.To];
        var nodes = below.SelectMany(cells => cells.Where((_, column) => ends.Has(column))).ToHashSet();
        if (names.Any(name => TableLayout.IsFigure(name)) || from == "" || to == "" || nodes.Overlaps([from, to]))
        {
            return false;
        }

        if (_likely is null)
        {
            return names.Length == 2
                ? below.All(ends.AreNumbersIn)
                : names.Index().All(name => ColumnNames.IsOther(name.Item) != ends.Has(name.Index));
        }

        // Above user3, "user1,user2" is an edge. And after "person,friend", "city1,city2" are not the nodes.
        string stem = from.AsSpan(0, from.AsSpan().CommonPrefixLength(to)).TrimEnd("0123456789").ToString();
        return (stem == "" || !nodes.Any(node => node.StartsWith(stem, StringComparison.Ordinal)))
            && names.Take(Math.Min(ends.From, ends.To)).Count(name => !ColumnNames.IsOther(name)) < 2;
    }
}
