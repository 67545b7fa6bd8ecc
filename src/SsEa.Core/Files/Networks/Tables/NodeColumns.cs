namespace SsEa.Files.Networks.Tables;

/// <summary>Weighs which two columns hold a table's nodes, by the names that they share.</summary>
internal sealed class NodeColumns(ColumnProfile profile)
{
    /// <summary>Two columns of nodes mostly share at least so much of their names.</summary>
    private const double UsualOverlap = 1.0 / 3;

    /// <summary>
    /// Those of a tree share less. So may nodes and weights, but those are far fewer, or equal in some row.
    /// </summary>
    private const double LeastOverlap = 0.15;

    /// <summary>So many shared names are no accident, however many others there are.</summary>
    private const int ManyShared = 20;

    /// <summary>Numbers of rows share their names with any column of numbers, so they do not compete.</summary>
    private Endpoints[] Pairs =>
        field ??= [.. profile.Pairs.Where(pair => !(pair.From == 0 && profile[0].NumbersRows))];

    /// <summary>The only two that share their names, if there are such.</summary>
    public Endpoints? Clear()
    {
        if (Pairs is not [var best, .. var others] || profile.Shared(best) == 0)
        {
            return null;
        }

        // Text is not shared by accident, as small numbers are.
        bool isTelling =
            profile.Overlap(best) >= UsualOverlap
            || !profile[best.To].IsWhole
            || (IsNodeLike(best) && profile.Overlap(best) >= LeastOverlap);
        bool mayBePath = profile[0].CountsRows && profile[1].NearlyCountsRows && !profile[2].NearlyCountsRows;
        return isTelling && !mayBePath && others.All(pair => 4 * profile.Overlap(pair) <= profile.Overlap(best))
            ? best
            : null;
    }

    /// <summary>Whether two columns share any name, and few rows are loops.</summary>
    public bool ArePossible(Endpoints ends) => profile.Pairs.Contains(ends) && profile.Shared(ends) > 0;

    public bool ShareNumbers(Endpoints ends) =>
        ColumnProfile.Covers(ends)
        && profile[ends.From].IsWhole
        && profile[ends.To].IsWhole
        && profile.Shared(ends) > 0;

    /// <summary>
    /// Whether each column counts from the start to a clearly different end, and some row has the same number twice.
    /// </summary>
    public bool CountApart(Endpoints ends)
    {
        var (fewer, more) = DistinctIn(ends);
        return profile.IsComplete
            && profile[ends.From].IsDense
            && profile[ends.To].IsDense
            && profile.Loops(ends) > 0
            && fewer > 3
            && more > (1.25 * fewer) + 1;
    }

    /// <summary>Other columns that look more like an edge's nodes than those that were taken, and why.</summary>
    public (Endpoints Ends, string Reason)? BetterThan(Endpoints taken)
    {
        // A star shares no name between its columns.
        bool IsStar() => profile[taken.From].Distinct == 1 && profile[taken.To].Distinct == profile.Rows;
        if (profile.Rows < 3 || !ColumnProfile.Covers(taken) || IsStar())
        {
            return null;
        }

        return Pairs
            .Where(pair => pair != taken)
            .Select(pair => Objection(taken, pair) is { } reason ? (pair, reason) : default((Endpoints, string)?))
            .FirstOrDefault(better => better is not null);
    }

    private string? Objection(Endpoints taken, Endpoints pair)
    {
        var lead = profile[taken.From];
        double own = profile.Overlap(taken);
        double overlap = profile.Overlap(pair);
        bool isLikely = overlap >= UsualOverlap || (overlap >= LeastOverlap && IsNodeLike(pair));
        bool passesLead = pair.From > taken.From;

        // Two later columns, such as a start and an end, may well share their values.
        if (!pair.Has(taken.From) && !pair.Has(taken.To) && (10 * own > overlap || !lead.Rises))
        {
            return null;
        }

        // A path's first column counts the rows too, but so does its second.
        if (
            passesLead
            && lead.CountsRows
            && isLikely
            && (!profile[taken.To].NearlyCountsRows || profile.Loops(taken) > 0)
        )
        {
            return $"column {taken.From + 1} counts the rows";
        }

        // So does a data frame's index after sorting. But in a ring or a tree, too, each node may start one row.
        if (
            passesLead
            && lead.NumbersRows
            && !profile[taken.To].NumbersRows
            && overlap >= UsualOverlap
            && profile.Loops(pair) == 0
            && profile.Rows > 5
        )
        {
            return $"column {taken.From + 1} has another number in every row, like an index";
        }

        // Nodes avoid loops, but two unrelated columns meet by chance.
        bool sparesLoops =
            profile.Loops(pair) == 0
            && (
                profile.Loops(taken) > 0
                    ? (IsNodeLike(pair) ? overlap > 0 : isLikely && 2 * overlap >= own)
                    : overlap >= 2 * UsualOverlap && LoopsByChance(pair) >= 4
            );
        bool sharesMore =
            (isLikely && overlap > 2 * own)
            || (overlap > 20 * own && (IsNodeLike(pair) || profile.Shared(pair) >= ManyShared));
        if (passesLead && lead.Rises && (sparesLoops || sharesMore))
        {
            return $"column {taken.From + 1} only rises, like a time or a layer";
        }

        bool isLeadNoName = passesLead && !lead.HoldsNames && own == 0 && overlap > 0;
        bool isUnmatched =
            own == 0 ? overlap > 0 && profile.Rows > 5 : isLikely && overlap > 3 * own && profile.Rows > 2 * ManyShared;
        return isLeadNoName || (isUnmatched && IsNodeLike(pair)) ? "they share few names" : null;
    }

    /// <summary>
    /// Whether no row is a loop, and neither column has far fewer names than the other, as one of weights would.
    /// </summary>
    private bool IsNodeLike(Endpoints pair) =>
        profile.Loops(pair) == 0 && DistinctIn(pair) is var (fewer, more) && 4 * fewer >= more;

    private double LoopsByChance(Endpoints pair) =>
        (double)profile.Rows * profile.Shared(pair) / profile[pair.From].Distinct / profile[pair.To].Distinct;

    private (long Fewer, long More) DistinctIn(Endpoints pair) =>
        (
            Math.Min(profile[pair.From].Distinct, profile[pair.To].Distinct),
            Math.Max(profile[pair.From].Distinct, profile[pair.To].Distinct)
        );
}
