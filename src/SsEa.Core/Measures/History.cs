using SsEa.Schedules;

namespace SsEa.Measures;

/// <summary>
/// All that is remembered of a run so far. It holds no individual but the best and the listed optima.
/// </summary>
internal sealed record History
{
    public List<GenerationMeasures> Generations { get; init; } = [];

    public HashSet<UInt128> OptimaSeen { get; init; } = new(HashComparer.Instance);

    public List<FoundOptimum> OptimaListed { get; init; } = [];

    public List<Arrival> Arrivals { get; init; } = [];

    public List<IslandGeneration> Islands { get; init; } = [];

    public int? Fht { get; set; }

    public int? Fct { get; set; }

    /// <inheritdoc cref="RunResult.BestGenome"/>
    public string? BestGenome { get; set; }

    public Traffic Traffic { get; set; }

    /// <inheritdoc cref="RunResult.HitSeconds"/>
    public double? HitSeconds { get; set; }

    /// <summary>Without a barrier, a hit is not at the end of a generation.</summary>
    public long? HitEvaluations { get; set; }

    /// <summary>Without a barrier, it may belong to a generation that has not ended yet.</summary>
    public double BestScore { get; set; } = double.NegativeInfinity;

    /// <inheritdoc cref="Schedule.Steps"/>
    public byte[] Steps { get; set; } = [];

    /// <inheritdoc cref="Schedule.IslandSeconds"/>
    public double[] IslandSeconds { get; set; } = [];

    /// <inheritdoc cref="RunResult.Fingerprint"/>
    public string? Fingerprint { get; set; }
}
