namespace SsEa.Files.Networks.Formats;

/// <summary>The first line of a METIS file, <c>NODES EDGES [fmt [ncon]]</c>, and whether others bear it out.</summary>
/// <param name="Nodes">How many lines follow.</param>
/// <param name="Edges">Half the number of neighbours in them.</param>
/// <param name="NodeValues">How many sizes and weights open each line.</param>
/// <param name="HasEdgeWeights">Whether a weight follows each neighbour.</param>
internal sealed record MetisHeader(long Nodes, long Edges, int NodeValues, bool HasEdgeWeights)
{
    public static MetisHeader? Parse(string[] words)
    {
        long[] numbers = Array.ConvertAll(words, word => Words.Whole(word));
        if (numbers.Length is < 2 or > 4 || numbers.Contains(-1))
        {
            return null;
        }

        var format = numbers.ElementAtOrDefault(2);
        var constraints = numbers.ElementAtOrDefault(3);
        bool hasNodeWeights = format / 10 % 10 == 1;
        return
            format is 0 or 1 or 10 or 11 or 100 or 101 or 110 or 111
            && constraints <= (hasNodeWeights ? FileLimits.Columns : 0)
            ? new MetisHeader(
                numbers[0],
                numbers[1],
                (int)((format / 100) + (hasNodeWeights ? Math.Max(1, constraints) : 0)),
                format % 10 == 1
            )
            : null;
    }

    /// <summary>METIS has no mark, but no edge list has lines that answer each other as its lists do.</summary>
    public static bool Recognises(FileHead head)
    {
        if (head.Rows.Count < 2 || Parse(head.Rows[0].Words) is not { } header)
        {
            return false;
        }

        var arcs = new HashSet<(long From, long To)>();
        long node = 0;
        foreach (var line in head.Lines.Skip(head.Rows[0].Number - head.Skipped))
        {
            string[] words = line.Words;
            if (words is [['%', ..], ..] || (words is [] && node >= header.Nodes))
            {
                continue;
            }

            node++;
            for (int at = header.NodeValues; at < words.Length; at += header.HasEdgeWeights ? 2 : 1)
            {
                long other = Words.Whole(words[at]);
                if (other < 1 || Math.Max(node, other) > header.Nodes || other == node || !arcs.Add((node, other)))
                {
                    return false;
                }
            }
        }

        var answerable = arcs.Where(arc => arc.To <= node).ToList();
        bool isComplete = head.IsWhole && node == header.Nodes && arcs.Count == 2 * header.Edges;
        bool isTelling = head.IsWhole ? answerable.Count > 4 : answerable.Count > 0 || !IsEven(head);
        return (isComplete || isTelling) && answerable.TrueForAll(arc => arcs.Contains((arc.To, arc.From)));
    }

    /// <summary>
    /// A damaged METIS file must get its own error, so only one that is plainly a table is not METIS.
    /// </summary>
    public static bool MayBe(FileHead head)
    {
        if (head.Rows.Count == 0)
        {
            return true;
        }

        long[] first = Array.ConvertAll(head.Rows[0].Words, word => Words.Whole(word));
        bool IsBeyond(FileHead.Line row) => row.Words.Take(2).Any(word => Words.Whole(word) > first[0]);

        bool hasTooMany = head.Rows.Count - 1 > first[0] || !head.IsWhole;
        return !first.Take(2).Contains(-1) && !(IsEven(head) && hasTooMany && head.Rows.Skip(1).Any(IsBeyond));
    }

    private static bool IsEven(FileHead head) => head.Rows.DistinctBy(row => row.Words.Length).Count() == 1;
}
