namespace SsEa.Files.Networks.Tables;

/// <summary>
/// A row that does not say source and target may be a header all the same. It must show that by its words or by
/// standing above numbers, and no node may have its names.
/// </summary>
internal sealed class HeaderGuess(GraphInput input, HeaderFinder headers)
{
    private readonly TableSample _sample = headers.Sample;

    public TableLayout? Find()
    {
        int top = _sample.FirstOfOneWidth;
        int[] places = top == 0 || _sample.Rows[..top].Any(Endpoints.FirstTwo.AreNumbersIn) ? [0] : [0, top];
        foreach (int row in places.Where(row => row + 1 < _sample.Count))
        {
            var layout = headers.WithHeader(row, headers.Separator, Endpoints.FirstTwo);
            if (EndsIfHeader(layout.Names, _sample.From(row + 1), layout.LastSkipped) is { } ends)
            {
                return layout with
                {
                    Endpoints = ends,
                    IsGuessed = true,
                    AreEndpointsSure = AreNamed(ends, layout.Names),
                };
            }
        }

        return null;
    }

    /// <summary>Whether they are a known pair, or all other columns are known to hold something else.</summary>
    private static bool AreNamed(Endpoints ends, string[] names) =>
        ColumnNames.Likely(names) == ends
        || (names.Length > 2 && names.Index().All(name => ColumnNames.IsOther(name.Item) != ends.Has(name.Index)));

    private static bool IsHeaderOfUnknownWords(string[] names, TableSample below, int candidates)
    {
        bool IsAboveFigures(int column) =>
            !TableLayout.IsValue(names[column]) && below.Column(column).All(cell => TableLayout.IsFigure(cell));

        return names.Length == 2
            ? below.Rows.All(Endpoints.FirstTwo.AreNumbersIn)
            : below.Widest == names.Length
                && (candidates == 2 || Enumerable.Range(2, names.Length - 2).Any(IsAboveFigures));
    }

    private Endpoints? EndsIfHeader(string[] names, TableSample below, int line)
    {
        var likely = ColumnNames.Likely(names);
        if (input.Reading.Columns is null && likely is null && ColumnNames.IsNodeTable(names))
        {
            throw input.File.Refusal(
                "this header is that of a table of nodes, not of edges. If it does list edges, "
                    + "give --graph-columns with their columns",
                line
            );
        }

        int[] candidates = [.. Enumerable.Range(0, names.Length).Where(column => !ColumnNames.IsOther(names[column]))];
        var leading =
            names.Length > 2 && candidates is [var first, var second, ..] ? new(first, second) : Endpoints.FirstTwo;
        var ends = likely ?? leading;

        // pandas and R leave the name of the rows' own numbers empty.
        if (names is ["", not "", not "", ..] && !below.Column(0).Contains(""))
        {
            return ends;
        }

        if (names.Length < 2 || names.Any(name => TableLayout.IsFigure(name)))
        {
            return null;
        }

        string from = names[ends.From];
        string to = names[ends.To];
        var nodes = below.Column(ends.From).Concat(below.Column(ends.To)).ToHashSet();
        if (from == "" || to == "" || nodes.Overlaps([from, to]))
        {
            return null;
        }

        if (likely is null)
        {
            return IsHeaderOfUnknownWords(names, below, candidates.Length) ? ends : null;
        }

        // Above user3, "user1,user2" is an edge.
        string stem = from.AsSpan(0, from.AsSpan().CommonPrefixLength(to)).TrimEnd("0123456789").ToString();
        if (
            stem != ""
            && nodes.Any(node =>
                node.StartsWith(stem, StringComparison.Ordinal) && (stem.Length > 1 || Words.Whole(node.AsSpan(1)) >= 0)
            )
        )
        {
            return null;
        }

        // After "person,friend", "city1,city2" need not be the nodes.
        if (candidates.Length > 1 && leading.Last < Math.Min(ends.From, ends.To))
        {
            headers.RefuseTwoPairs(leading, ends, line);
        }

        return ends;
    }
}
