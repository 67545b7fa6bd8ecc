using SsEa.Measures;
using SsEa.Schedules;

namespace SsEa;

/// <summary>
/// What one run measured. All but its wall-clock times follows from the settings and the run's number, unless it
/// <see cref="DependsOnTiming"/>.
/// </summary>
public sealed record RunResult
{
    /// <summary>A result for the rows of the <see cref="MeasureTable"/> to fill.</summary>
    internal static RunResult Blank { get; } =
        new()
        {
            Run = 0,
            Seed = 0,
            Nodes = 0,
            Edges = 0,
            JoiningEdges = 0,
            Generations = 0,
            Fht = null,
            Fct = null,
            N0 = null,
            Optima = 0,
            OptimaPeak = 0,
            OptimaFinal = 0,
            BestFitness = 0,
            Seconds = 0,
            Digest = "",
        };

    /// <summary>The run's number, from 0.</summary>
    public required int Run { get; init; }

    /// <summary>The seed in the settings.</summary>
    public required ulong Seed { get; init; }

    /// <summary>The number of nodes in the graph.</summary>
    public required int Nodes { get; init; }

    /// <summary>The number of edges in the graph, or of arcs if it is directed.</summary>
    public required long Edges { get; init; }

    /// <summary>How many of those edges the generator added to connect the graph.</summary>
    public required int JoiningEdges { get; init; }

    /// <summary>The last generation.</summary>
    public required int Generations { get; init; }

    /// <summary>The first hitting time: the first generation with an optimal individual, or null.</summary>
    public required int? Fht { get; init; }

    /// <summary>The convergence time: the first generation in which every individual is optimal, or null.</summary>
    public required int? Fct { get; init; }

    /// <summary>The lowest node that was optimal at <see cref="Fht"/>, or null.</summary>
    public required int? N0 { get; init; }

    /// <summary>
    /// The number of distinct optimal genomes that any node ever held. This and the next two are −1 for reals, which
    /// have no such number.
    /// </summary>
    public required int Optima { get; init; }

    /// <summary>The most distinct optima held at once.</summary>
    public required int OptimaPeak { get; init; }

    /// <summary>The distinct optima held in the last generation.</summary>
    public required int OptimaFinal { get; init; }

    /// <summary>Whether <see cref="Optima"/> reached its cap of a million, and so means "at least".</summary>
    public bool OptimaCapped => Optima >= Limits.CountedOptima;

    /// <summary>The best fitness of any generation, or NaN if every genome was infeasible.</summary>
    public required double BestFitness { get; init; }

    /// <summary>
    /// The genome of <see cref="BestFitness"/>, written as in <see cref="FoundOptimum"/>. Of equals it is the first, at
    /// the lowest node. Null if every genome was infeasible, or if it was found before a checkpoint that does not hold
    /// it.
    /// </summary>
    public string? BestGenome { get; init; }

    /// <summary>The first generation with <see cref="BestFitness"/>, or null if every genome was infeasible.</summary>
    public int? BestGeneration { get; init; }

    /// <summary>
    /// One for each node in generation 0, and one for each update, even where SsEa knew the answer without asking.
    /// </summary>
    public long Evaluations { get; init; }

    /// <summary>
    /// The evaluations up to the end of the generation that first held an optimum, or null. Without a barrier, that is
    /// the generation of the one island that held it.
    /// </summary>
    public long? HitEvaluations { get; init; }

    /// <summary>The wall-clock time until then, if the settings have <c>max-lag</c>.</summary>
    public double? HitSeconds { get; init; }

    /// <summary>Whether the run had no barrier, so that only its <see cref="Schedule"/> can repeat it.</summary>
    public bool DependsOnTiming => Schedule is not null;

    /// <summary>What timing decided, if the run had no barrier.</summary>
    public Schedule? Schedule { get; init; }

    /// <summary>The mean size of all messages' lags, if the settings have <c>max-lag</c> and any arrived.</summary>
    public double? MeanAbsoluteLag { get; init; }

    /// <summary>The greatest of those sizes.</summary>
    public int? GreatestAbsoluteLag { get; init; }

    /// <summary>The lags of each link that a message was taken from, if the run had no barrier.</summary>
    public IReadOnlyList<LinkLag> Lags { get; init; } = [];

    /// <summary>How far each island got, if the run had no barrier.</summary>
    public IReadOnlyList<IslandPace> Paces { get; init; } = [];

    /// <summary>The wall-clock time from generation 0 to the last, without building the graph.</summary>
    public required double Seconds { get; init; }

    /// <summary>A hash over every node's id and final genome, as 32 hexadecimal digits.</summary>
    public required string Digest { get; init; }

    /// <summary>What passed between the partitions, if the settings have a coupling.</summary>
    public IslandMeasures? Islands { get; init; }

    /// <summary>The measures of every generation, from 0.</summary>
    public IReadOnlyList<GenerationMeasures> History { get; init; } = [];

    /// <summary>
    /// The first 10,000 optima in the order of their discovery; fewer if genomes exceed 13,421 bits, and only one of
    /// reals.
    /// </summary>
    public IReadOnlyList<FoundOptimum> OptimaFound { get; init; } = [];

    /// <summary>
    /// Each node's first arrival at the optimum, by generation and node, if the settings ask for them.
    /// </summary>
    public IReadOnlyList<Arrival> Arrivals { get; init; } = [];

    /// <summary>Each island's measures, by generation and island, if the settings have <c>keep-islands</c>.</summary>
    public IReadOnlyList<IslandGeneration> IslandHistory { get; init; } = [];

    /// <summary>For a plugin or scorer, a hash of its answers to some fixed inputs.</summary>
    internal string? Fingerprint { get; init; }
}
