using SsEa.Policies;
using SsEa.Problems;

namespace SsEa.Measures;

/// <summary>All that is remembered of a run so far. It holds no individual but the listed optima.</summary>
internal sealed record History
{
    public List<GenerationMeasures> Generations { get; init; } = [];

    public HashSet<UInt128> OptimaSeen { get; init; } = [];

    public List<FoundOptimum> OptimaListed { get; init; } = [];

    public List<Arrival> Arrivals { get; init; } = [];

    public int? Fht { get; set; }

    public int? Fct { get; set; }

    public Traffic Traffic { get; set; }

    /// <inheritdoc cref="RunResult.Fingerprint"/>
    public string? Fingerprint { get; set; }
}

/// <summary>
/// The science of the coordinator, without any messaging: it merges each generation's counts into the run's
/// history, and decides from that whether and how the run goes on.
/// </summary>
internal sealed class RunStatistics(RunSettings settings, History history)
{
    private readonly int _window = settings.Window;
    private readonly HashSet<UInt128> _held = [];
    private readonly int _mostListed = Limits.ListedOptima(settings.Problem.Length);

    // Whether some partition is mostly optimal, so that FCT may be near.
    private bool _isTakingOver;

    public History History => history;

    /// <summary>The last generation that was recorded.</summary>
    public int Generation => history.Generations.Count - 1;

    /// <summary>Like every decision, stopping waits for the end of a window.</summary>
    public bool IsOver =>
        Generation >= settings.Generations
        || settings.Stop switch
        {
            StopRule.Converged => history.Fct <= LastWindowEnd,
            StopRule.Hit => history.Fht <= LastWindowEnd,
            _ => false,
        };

    /// <summary>
    /// How many more generations can be ordered now: the rest of the window, or in lockstep any number while their
    /// measures cannot change the orders. That bets on FCT not coming, and <see cref="PassedDigest"/> covers the bet.
    /// </summary>
    public int Lookahead =>
        Math.Min(_window == 1 && !MustSeeEveryGeneration ? int.MaxValue : LastWindowEnd + _window, settings.Generations)
        - Generation;

    /// <summary>
    /// The last recorded generation's digest, if all partitions have bred past it although it may be FCT.
    /// </summary>
    public Digest? PassedDigest { get; private set; }

    // Nothing covers the bet for a loose link's ledger, whose open messages would go on changing after FCT.
    private bool MustSeeEveryGeneration =>
        settings.Alpha is AlphaFeedback
        || settings.Stop == StopRule.Hit
        || (settings.Stop == StopRule.Converged && _isTakingOver)
        || settings is { Stop: StopRule.Converged, IsTraced: true, Coupling.IsLoose: true }
        || (settings.FreezeMutation && history.Fht is null);

    private int LastWindowEnd => Generation - (Generation % _window);

    /// <summary>The orders for the next generations, within the <see cref="Lookahead"/>.</summary>
    public GenerationParameters[] ParametersOfNext(int generations)
    {
        var orders = new GenerationParameters[generations];
        double alpha = history.Generations[^1].Alpha;
        for (int i = 0; i < orders.Length; alpha = AlphaAfter(Generation + ++i, null, alpha))
        {
            orders[i] = new GenerationParameters(
                Generation + i + 1,
                Weights.InUnits(alpha),
                !(settings.FreezeMutation && history.Fht <= LastWindowEnd)
            );
        }

        return orders;
    }

    /// <summary>Records the next generation, from one set of counts for each partition.</summary>
    public void Record(PartitionCounts[] counted)
    {
        int generation = Generation + 1,
            nodes = settings.Graph.Nodes;
        var fitness = counted[0].Fitness;
        var ones = OnesHistogram.Merge(counted);
        var optimal = counted[0].Optimal;
        foreach (var partitionCounts in counted.AsSpan(1))
        {
            fitness = FitnessHistogram.Merge(fitness, partitionCounts.Fitness);
            optimal += partitionCounts.Optimal;
        }

        foreach (var partitionCounts in counted)
        {
            history.Traffic += partitionCounts.Traffic;
        }

        if (optimal > 0)
        {
            history.Fht ??= generation;
            history.Fct ??= optimal == nodes ? generation : null;
            _isTakingOver =
                _isTakingOver
                || counted.Any(partitionCounts => 2L * partitionCounts.Optimal > partitionCounts.Ones.Counts.Sum());
            PassedDigest = counted.All(partitionCounts => partitionCounts.Digest is not null)
                ? Digest.Of(counted.Select(partitionCounts => partitionCounts.Digest!.Value))
                : null;
            RecordOptima(counted, generation);
            history.Arrivals.AddRange(
                counted.SelectMany(partitionCounts => partitionCounts.Arrivals).OrderBy(arrival => arrival.Node)
            );
        }

        var measures = new GenerationMeasures
        {
            Generation = generation,
            BestFitness = fitness.Best,
            MeanFitness = fitness.Mean(nodes),
            OptimalShare = (double)optimal / nodes,
            OptimaHeld = _held.Count,
            GenotypicEntropy = ones.Entropy(nodes),
            PhenotypicEntropy = fitness.Entropy(nodes),
            PhenotypicEntropyCapped = fitness.Rest is not null,
        };

        // The weights follow every generation but generation 0.
        double alpha =
            generation == 0
                ? 0
                : AlphaAfter(generation, generation % _window == 0 ? measures : null, history.Generations[^1].Alpha);
        history.Generations.Add(measures with { Alpha = alpha });
    }

    /// <summary>The result of a run that is over.</summary>
    public RunResult Conclude(int run, GraphFacts graph, Digest digest, double seconds) =>
        new()
        {
            Run = run,
            Seed = settings.Seed,
            Nodes = settings.Graph.Nodes,
            Edges = graph.Edges,
            JoiningEdges = graph.JoiningEdges,
            Generations = Generation,
            Fht = history.Fht,
            Fct = history.Fct,
            N0 = history.OptimaListed.FirstOrDefault()?.Node,
            Optima = history.OptimaSeen.Count,
            OptimaPeak = history.Generations.Max(row => row.OptimaHeld),
            OptimaFinal = history.Generations[^1].OptimaHeld,
            BestFitness = history.Generations[^1].BestFitness,
            Seconds = seconds,
            Digest = digest.ToString(),
            Fingerprint = history.Fingerprint,
            History = history.Generations,
            OptimaFound = history.OptimaListed,
            Arrivals = history.Arrivals,
            Islands = settings.Coupling is null
                ? null
                : new IslandMeasures
                {
                    Partitions = graph.Partitions,
                    CutEdges = graph.CutEdges,
                    Messages = history.Traffic.Messages,
                    LostMessages = history.Traffic.Lost,
                    Bytes = Traffic.BytesOf(history.Traffic.Genomes, settings.Problem.Length),
                },
        };

    private static void AddUpToCap(HashSet<UInt128> set, UInt128[] hashes)
    {
        for (int i = 0; i < hashes.Length && set.Count < Limits.CountedOptima; i++)
        {
            set.Add(hashes[i]);
        }
    }

    private double AlphaAfter(int generation, GenerationMeasures? measures, double previous) =>
        (double)Weights.InUnits(settings.Alpha.Choose(generation, measures, previous)) / Weights.One;

    private void RecordOptima(PartitionCounts[] counted, int generation)
    {
        foreach (
            var (node, genome) in counted
                .SelectMany(partitionCounts => partitionCounts.Discoveries)
                .OrderBy(discovery => discovery.Node)
        )
        {
            if (history.OptimaListed.Count < _mostListed && history.OptimaSeen.Add(Genome.HashOf(genome)))
            {
                history.OptimaListed.Add(
                    new FoundOptimum(generation, node, Genome.Format(genome, settings.Problem.Length))
                );
            }
        }

        _held.Clear();
        foreach (var partitionCounts in counted)
        {
            AddUpToCap(_held, partitionCounts.Optima);
            AddUpToCap(history.OptimaSeen, partitionCounts.Discoveries.Length > 0 ? partitionCounts.Optima : []);
        }
    }
}
