namespace SsEa.Measures;

/// <summary>One partition's exact counts for one generation. They merge to the same figures under any layout.</summary>
/// <param name="Fitness">How many nodes have each fitness.</param>
/// <param name="Ones">How many have each number of ones.</param>
/// <param name="Optimal">How many are optimal.</param>
/// <param name="Optima">
/// The hashes of the distinct optima that they hold, up to <see cref="Limits.CountedOptima"/>.
/// </param>
/// <param name="Discoveries">
/// At least the optima that they did not hold a generation earlier, those on the lowest nodes first.
/// </param>
/// <param name="Arrivals">The nodes that just became optimal, if arrivals are recorded.</param>
internal sealed record PartitionCounts(
    FitnessHistogram Fitness,
    OnesHistogram Ones,
    int Optimal,
    UInt128[] Optima,
    Discovery[] Discoveries,
    Arrival[] Arrivals
)
{
    /// <summary>Its best genome, if that is better than any which it has reported.</summary>
    public Discovery? Best { get; init; }

    /// <summary>The messages that the partition took in to breed this generation, if they are counted.</summary>
    public Traffic Traffic { get; init; }

    /// <summary>The weights with which it bred this generation, if the run has any.</summary>
    public WeightCounts Weights { get; init; }

    /// <summary>
    /// The partition's digest, if the run may have ended here and the partition has bred on regardless.
    /// </summary>
    public Digest? Digest { get; init; }

    /// <summary>The size of the contents.</summary>
    public long Bytes =>
        (12L * Fitness.Values.Length)
        + (4L * Ones.Counts.Length)
        + (16L * Optima.Length)
        + (13L * Arrivals.Length)
        + (8L * (Best?.Genome.Length ?? 0))
        + (Discoveries is [var first, ..] ? Discoveries.Length * (4 + (8L * first.Genome.Length)) : 0);
}

/// <summary>An optimal or best genome, and the lowest node on which it appeared.</summary>
internal sealed record Discovery(int Node, ulong[] Genome);
