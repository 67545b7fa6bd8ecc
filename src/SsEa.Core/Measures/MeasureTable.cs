namespace SsEa.Measures;

/// <summary>
/// Every measure, declared once. CSV columns, JSON fields, the wire and checkpoints follow from these rows. A new one
/// goes last, so that columns keep their numbers, and is nullable unless its default is true of the older checkpoints
/// that lack it.
/// </summary>
internal static class MeasureTable
{
    private static readonly IslandMeasures NoTraffic = new()
    {
        Partitions = 0,
        CutEdges = 0,
        Messages = 0,
        LostMessages = 0,
        Bytes = 0,
    };

    /// <summary>The columns of <c>generations.csv</c>.</summary>
    public static IReadOnlyList<Measure<GenerationMeasures>> OfGenerations { get; } =
    [
        OfGeneration("generation", g => g.Generation, (g, value) => g with { Generation = value }),
        OfGeneration("best_fitness", g => g.BestFitness, (g, value) => g with { BestFitness = value }),
        OfGeneration("mean_fitness", g => g.MeanFitness, (g, value) => g with { MeanFitness = value }),
        OfGeneration("optimal_share", g => g.OptimalShare, (g, value) => g with { OptimalShare = value }),
        OfGeneration("optima_held", g => g.OptimaHeld, (g, value) => g with { OptimaHeld = value }),
        OfGeneration("genotypic_entropy", g => g.GenotypicEntropy, (g, value) => g with { GenotypicEntropy = value }),
        OfGeneration(
            "phenotypic_entropy",
            g => g.PhenotypicEntropy,
            (g, value) => g with { PhenotypicEntropy = value }
        ),
        OfGeneration("alpha", g => g.Alpha, (g, value) => g with { Alpha = value }),
        OfGeneration("optima_held_capped", g => g.OptimaHeldCapped),
        OfGeneration(
            "phenotypic_entropy_capped",
            g => g.PhenotypicEntropyCapped,
            (g, value) => g with { PhenotypicEntropyCapped = value }
        ),
        OfGeneration("infeasible_share", g => g.InfeasibleShare, (g, value) => g with { InfeasibleShare = value }),
        OfGeneration("evaluations", g => g.Evaluations, (g, value) => g with { Evaluations = value }),
        OfGeneration("mean_weight", g => g.MeanWeight, (g, value) => g with { MeanWeight = value }),
        OfGeneration("zero_weight_share", g => g.ZeroWeightShare, (g, value) => g with { ZeroWeightShare = value }),
    ];

    /// <summary>The columns of <c>runs.csv</c>, and the fields of <c>--json</c>.</summary>
    public static IReadOnlyList<Measure<RunResult>> OfRuns { get; } =
    [
        OfRun("seed", r => r.Seed, (r, value) => r with { Seed = value }),
        OfRun("nodes", r => r.Nodes, (r, value) => r with { Nodes = value }),
        OfRun("edges", r => r.Edges, (r, value) => r with { Edges = value }),
        OfRun("generations", r => r.Generations, (r, value) => r with { Generations = value }),
        OfRun("fht", r => r.Fht, (r, value) => r with { Fht = value }),
        OfRun("fct", r => r.Fct, (r, value) => r with { Fct = value }),
        OfRun("optima", r => r.Optima, (r, value) => r with { Optima = value }),
        OfRun("optima_peak", r => r.OptimaPeak, (r, value) => r with { OptimaPeak = value }),
        OfRun("optima_final", r => r.OptimaFinal, (r, value) => r with { OptimaFinal = value }),
        OfRun("optima_capped", r => r.OptimaCapped),
        OfRun("optimal_share", r => r.History[^1].OptimalShare),
        OfRun("best_fitness", r => r.BestFitness, (r, value) => r with { BestFitness = value }),
        OfRun("n0", r => r.N0, (r, value) => r with { N0 = value }) with
        {
            IsNode = true,
        },
        OfRun("joining_edges", r => r.JoiningEdges, (r, value) => r with { JoiningEdges = value }),
        OfIslands("partitions", i => i.Partitions, (i, value) => i with { Partitions = value }),
        OfIslands("cut_edges", i => i.CutEdges, (i, value) => i with { CutEdges = value }),
        OfIslands("messages", i => i.Messages, (i, value) => i with { Messages = value }),
        OfIslands("lost_messages", i => i.LostMessages, (i, value) => i with { LostMessages = value }),
        OfIslands("bytes", i => i.Bytes, (i, value) => i with { Bytes = value }),
        OfRun("fingerprint", r => r.Fingerprint, (r, value) => r with { Fingerprint = value }) with
        {
            MayBeNull = true,
        },
        OfRun("seconds", r => r.Seconds, (r, value) => r with { Seconds = value }),
        OfRun("digest", r => r.Digest, (r, value) => r with { Digest = value }),
        OfRun("evaluations", r => r.Evaluations, (r, value) => r with { Evaluations = value }),
        OfRun("best_generation", r => r.BestGeneration, (r, value) => r with { BestGeneration = value }),
        OfRun("best_genome", r => r.BestGenome, (r, value) => r with { BestGenome = value }) with
        {
            MayBeNull = true,
            IsGenome = true,
        },
        OfRun("hit_evaluations", r => r.HitEvaluations, (r, value) => r with { HitEvaluations = value }),
        OfRun("hit_seconds", r => r.HitSeconds, (r, value) => r with { HitSeconds = value }),
        OfRun("depends_on_timing", r => r.DependsOnTiming),
        OfRun("mean_absolute_lag", r => r.MeanAbsoluteLag, (r, value) => r with { MeanAbsoluteLag = value }),
        OfRun(
            "greatest_absolute_lag",
            r => r.GreatestAbsoluteLag,
            (r, value) => r with { GreatestAbsoluteLag = value }
        ),
    ];

    public static Measure<GenerationMeasures> OfGeneration<TValue>(
        string name,
        Func<GenerationMeasures, TValue> get,
        Func<GenerationMeasures, TValue, GenerationMeasures>? set = null
    ) => Of(name, get, set);

    public static Measure<RunResult> OfRun<TValue>(
        string name,
        Func<RunResult, TValue> get,
        Func<RunResult, TValue, RunResult>? set = null
    ) => Of(name, get, set);

    /// <summary>A measure of island runs. It is null for any other run.</summary>
    private static Measure<RunResult> OfIslands<TValue>(
        string name,
        Func<IslandMeasures, TValue> get,
        Func<IslandMeasures, TValue, IslandMeasures> set
    ) =>
        new(
            name,
            typeof(TValue),
            run => run.Islands is null ? null : get(run.Islands),
            (run, value) => value is null ? run : run with { Islands = set(run.Islands ?? NoTraffic, (TValue)value) }
        )
        {
            MayBeNull = true,
        };

    private static Measure<T> Of<T, TValue>(string name, Func<T, TValue> get, Func<T, TValue, T>? set) =>
        new(name, typeof(TValue), item => get(item), set is null ? null : (item, value) => set(item, (TValue)value!));
}
