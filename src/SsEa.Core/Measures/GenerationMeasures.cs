namespace SsEa.Measures;

/// <summary>The whole population in one generation.</summary>
public readonly record struct GenerationMeasures
{
    /// <summary>The generation, from 0.</summary>
    public int Generation { get; init; }

    /// <summary>The best fitness, or NaN if every genome is infeasible.</summary>
    public double BestFitness { get; init; }

    /// <summary>The mean fitness of the feasible genomes, or NaN if there are none.</summary>
    public double MeanFitness { get; init; }

    /// <summary>The share of individuals that are optimal.</summary>
    public double OptimalShare { get; init; }

    /// <summary>
    /// The number of distinct optimal genomes among them, or −1 for reals, which have no such number.
    /// </summary>
    public int OptimaHeld { get; init; }

    /// <summary>
    /// The entropy, in nats, of the Hamming distances from the all-zero string. NaN unless the genomes are bits.
    /// </summary>
    public double GenotypicEntropy { get; init; }

    /// <summary>The entropy, in nats, of the fitness values.</summary>
    public double PhenotypicEntropy { get; init; }

    /// <summary>The α with which the edge weights follow this generation. It is 0 in generation 0.</summary>
    public double Alpha { get; init; }

    /// <summary>Whether <see cref="OptimaHeld"/> reached its cap, and so means "at least".</summary>
    public bool OptimaHeldCapped => OptimaHeld >= Limits.CountedOptima;

    /// <summary>
    /// Whether there were too many fitness values to list, so that <see cref="PhenotypicEntropy"/> means "at least".
    /// </summary>
    public bool PhenotypicEntropyCapped { get; init; }

    /// <summary>The share of individuals that are infeasible.</summary>
    public double InfeasibleShare { get; init; }

    /// <summary>
    /// The run's evaluations so far. Every generation of a result has them.
    /// </summary>
    public long? Evaluations { get; init; }

    /// <summary>
    /// The mean of the weights with which this generation was bred, or null in a run without weights.
    /// </summary>
    public double? MeanWeight { get; init; }

    /// <summary>The share of those weights that are 0.</summary>
    public double? ZeroWeightShare { get; init; }
}
