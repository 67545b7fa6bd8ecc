using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems.Genomes;

namespace SsEa.Measures;

/// <summary>
/// The science of the coordinator, without any messaging: it merges each generation's counts into the run's
/// history, and decides from that whether and how the run goes on.
/// </summary>
internal sealed class RunStatistics(RunSettings settings, Layout layout, History history)
{
    private readonly int _window = settings.IsBarrierFree ? 1 : settings.Window;
    private readonly HashSet<UInt128> _held = new(HashComparer.Instance);
    private readonly GenomeKind _genomes = settings.Genomes;
    private readonly EvaluationCount _evaluations = new(settings, layout);
    private readonly HashSet<int> _arrived = settings.IsElitist
        ? []
        : [.. history.Arrivals.Select(arrival => arrival.Node)];

    // Whether some partition is mostly optimal, so that FCT may be near.
    private bool _isTakingOver;

    public History History => history;

    public BestSoFar Best { get; private set; } =
        BestSoFar.Of(settings, history.Generations).With(history.BestScore, history.Generations.Count);

    /// <summary>The last generation that was recorded.</summary>
    public int Generation => history.Generations.Count - 1;

    /// <summary>Like every decision, stopping waits for the end of a window.</summary>
    public bool IsOver =>
        Generation >= _evaluations.LastGeneration
        || (Generation >= StallsAt && Generation == LastWindowEnd)
        || settings.Stop switch
        {
            StopRule.Converged => history.Fct <= LastWindowEnd,
            StopRule.Hit => history.Fht <= LastWindowEnd || history.HitEvaluations is not null,
            _ => false,
        };

    /// <summary>
    /// How many more generations can be bred without another decision: the rest of the window, or in lockstep any
    /// number while their measures cannot change their parameters. That bets on FCT not coming, and
    /// <see cref="PassedDigest"/> covers the bet.
    /// </summary>
    public int Lookahead =>
        Math.Min(
            _window == 1 && !MustSeeEveryGeneration ? StallsAt : LastWindowEnd + _window,
            _evaluations.LastGeneration
        ) - Generation;

    /// <summary>
    /// The last recorded generation's digest, if all partitions have bred past it although it may be FCT.
    /// </summary>
    public Digest? PassedDigest { get; private set; }

    // Nothing covers the bet for a loose link's ledger, whose open messages would go on changing after FCT, nor for the
    // last states.
    private bool MustSeeEveryGeneration =>
        settings.Alpha is AlphaFeedback
        || settings.Stop == StopRule.Hit
        || (settings.Stop == StopRule.Converged && (_isTakingOver || settings.KeepsLastStates))
        || settings is { Stop: StopRule.Converged, IsTraced: true, IsLoose: true }
        || (settings.FreezeMutation && history.Fht is null);

    /// <summary>The generation with which the run ends unless its best fitness improves.</summary>
    private int StallsAt => (Best.Generation ?? 0) + settings.Stall ?? int.MaxValue;

    private int LastWindowEnd => Generation - (Generation % _window);

    /// <summary>The parameters of the next generations, within the <see cref="Lookahead"/>.</summary>
    public GenerationParameters[] ParametersOfNext(int generations)
    {
        var parameters = new GenerationParameters[generations];
        double alpha = history.Generations[^1].Alpha;
        bool mutate = !(settings.FreezeMutation && history.Fht <= LastWindowEnd);
        for (int i = 0; i < generations; i++)
        {
            int generation = Generation + i + 1;
            parameters[i] = new GenerationParameters(generation, Weights.InUnits(alpha), mutate);
            alpha = AlphaAfter(generation, null, alpha);
        }

        return parameters;
    }

    /// <summary>Records the next generation, from the counts of each partition.</summary>
    public void Record(PartitionCounts[] partitions)
    {
        int generation = Generation + 1;
        NoteEvents(partitions);
        Close(partitions, _evaluations.By(generation), island => _evaluations.BredBy(island, generation));
        if (history.Fht is not null)
        {
            _isTakingOver =
                _isTakingOver || partitions.Any(partition => 2L * partition.Optimal > partition.Ones.Counts.Sum());
            PassedDigest = partitions.All(partition => partition.Digest is not null)
                ? Digest.Of(partitions.Select(partition => partition.Digest!.Value))
                : null;
        }
    }

    /// <summary>Notes what is new in some partitions' counts, as a part of the next generation.</summary>
    public void NoteEvents(PartitionCounts[] partitions)
    {
        int generation = Generation + 1;
        double best = double.NegativeInfinity;
        int optimal = 0;
        foreach (var partition in partitions)
        {
            history.Traffic += partition.Traffic;
            best = Math.Max(best, partition.Fitness.Best);
            optimal += partition.Optimal;
        }

        if (optimal > 0)
        {
            history.Fht ??= generation;
            RecordOptima(partitions, generation);
        }

        if (settings.RecordArrivals)
        {
            var arrivals = partitions.SelectMany(partition => partition.Arrivals).OrderBy(arrival => arrival.Node);
            history.Arrivals.AddRange(
                arrivals
                    .Where(arrival => settings.IsElitist || _arrived.Add(arrival.Node))
                    .Select(arrival => arrival with { Generation = generation })
            );
        }

        if (best > Best.Score)
        {
            RecordBest(partitions, best, generation);
        }
    }

    /// <summary>Ends the next generation, whose events are noted.</summary>
    /// <param name="partitions">The counts of each partition.</param>
    /// <param name="evaluations">Those of the run so far.</param>
    /// <param name="bredBy">The generations that an island has bred so far.</param>
    public void Close(PartitionCounts[] partitions, long evaluations, Func<int, int> bredBy)
    {
        int generation = Generation + 1;
        var measures = Measure(partitions, generation) with { Evaluations = evaluations };
        history.Fct ??= measures.OptimalShare == 1 ? generation : null;

        // The weights follow every generation but generation 0.
        Entropies? entropies =
            generation % _window == 0 ? new(measures.GenotypicEntropy, measures.PhenotypicEntropy) : null;
        double alpha = generation == 0 ? 0 : AlphaAfter(generation, entropies, history.Generations[^1].Alpha);
        history.Generations.Add(measures with { Alpha = alpha });
        for (int island = 0; settings.KeepsIslands && island < partitions.Length; island++)
        {
            var counts = partitions[island];
            int size = layout.SizeOf(island);
            history.Islands.Add(
                new IslandGeneration(
                    generation,
                    island,
                    bredBy(island),
                    settings.InOwnValues(counts.Fitness.Best),
                    settings.InOwnValues(counts.Fitness.Mean(size)),
                    (double)counts.Optimal / size
                )
            );
        }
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
            Optima = CountOfOptima(history.OptimaSeen.Count),
            OptimaPeak = history.Generations.Max(row => row.OptimaHeld),
            OptimaFinal = history.Generations[^1].OptimaHeld,
            BestFitness = settings.InOwnValues(Best.Score),
            BestGeneration = Best.Generation,
            BestGenome = history.BestGenome ?? FirstOptimumIfBest(),
            Evaluations = EvaluationsBy(Generation),
            HitEvaluations = history.HitEvaluations ?? (history.Fht is { } hit ? EvaluationsBy(hit) : null),
            Seconds = seconds,
            Digest = digest.ToString(),
            Fingerprint = history.Fingerprint,
            History = history.Generations[0].Evaluations is null
                ? [.. history.Generations.Select(row => row with { Evaluations = EvaluationsBy(row.Generation) })]
                : history.Generations,
            OptimaFound = history.OptimaListed,
            Arrivals = history.Arrivals,
            IslandHistory = history.Islands,
            Islands = settings.Coupling is null
                ? null
                : new IslandMeasures
                {
                    Partitions = graph.Partitions,
                    CutEdges = graph.CutEdges,
                    Messages = history.Traffic.Messages,
                    LostMessages = history.Traffic.Lost,
                    Bytes = Traffic.BytesOf(history.Traffic.Genomes, _genomes),
                },
        };

    private static void AddUpToCap(HashSet<UInt128> set, UInt128[] hashes)
    {
        for (int i = 0; i < hashes.Length && set.Count < Limits.CountedOptima; i++)
        {
            set.Add(hashes[i]);
        }
    }

    private GenerationMeasures Measure(PartitionCounts[] partitions, int generation)
    {
        int nodes = settings.Graph.Nodes;
        var fitness = partitions[0].Fitness;
        foreach (var partition in partitions.AsSpan(1))
        {
            fitness = FitnessHistogram.Merge(fitness, partition.Fitness);
        }

        var weights = default(WeightCounts);
        int optimal = 0;
        _held.Clear();
        foreach (var partition in partitions)
        {
            optimal += partition.Optimal;
            weights += partition.Weights;
            AddUpToCap(_held, partitions.Length > 1 ? partition.Optima : []);
        }

        // Without a barrier, an island can find a new best and lose it again within one of the run's generations.
        double best = Best.Generation == generation ? Best.Score : fitness.Best;
        return new GenerationMeasures
        {
            Generation = generation,
            BestFitness = settings.InOwnValues(best),
            MeanFitness = settings.InOwnValues(fitness.Mean(nodes)),
            InfeasibleShare = (double)fitness.Infeasible / nodes,
            OptimalShare = (double)optimal / nodes,
            OptimaHeld = CountOfOptima(partitions.Length > 1 ? _held.Count : partitions[0].Optima.Length),
            GenotypicEntropy = _genomes is BitStrings ? OnesHistogram.Merge(partitions).Entropy(nodes) : double.NaN,
            PhenotypicEntropy = fitness.Entropy(nodes),
            PhenotypicEntropyCapped = fitness.Rest is not null,
            MeanWeight = weights.Mean,
            ZeroWeightShare = weights.ZeroShare,
        };
    }

    /// <summary>An older checkpoint does not hold them.</summary>
    private long EvaluationsBy(int generation) =>
        history.Generations[generation].Evaluations ?? _evaluations.By(generation);

    /// <summary>
    /// An older checkpoint has no best genome. But if nothing was better than just optimal, it is the first optimum.
    /// </summary>
    private string? FirstOptimumIfBest() => Best.Score == settings.OptimalScore ? history.OptimaListed[0].Genome : null;

    private int CountOfOptima(int count) => _genomes.HasDistinctOptima ? count : -1;

    /// <summary>What is new to the run is new to each partition that has it, so each has sent its genome.</summary>
    private void RecordBest(PartitionCounts[] partitions, double score, int generation)
    {
        var first = partitions
            .Where(partition => partition.Fitness.Best == score)
            .Select(partition => partition.Best!)
            .MinBy(best => best.Node)!;
        Best = Best.With(score, generation);
        history.BestScore = score;
        history.BestGenome = _genomes.Format(first.Genome);
    }

    private double AlphaAfter(int generation, Entropies? entropies, double previous) =>
        Weights.ValueOf(Weights.InUnits(settings.Alpha.Choose(generation, entropies, previous)));

    private void RecordOptima(PartitionCounts[] partitions, int generation)
    {
        foreach (
            var (node, genome) in partitions
                .SelectMany(partition => partition.Discoveries)
                .OrderBy(discovery => discovery.Node)
        )
        {
            if (
                history.OptimaListed.Count < _genomes.ListedOptima
                && history.OptimaSeen.Add(_genomes.OptimumHashOf(genome))
            )
            {
                history.OptimaListed.Add(new FoundOptimum(generation, node, _genomes.Format(genome)));
            }
        }

        foreach (var partition in partitions)
        {
            // The discoveries are all that can be new, unless there were too many to send.
            var discoveries = partition.Discoveries;
            AddUpToCap(
                history.OptimaSeen,
                discoveries.Length < _genomes.ListedOptima
                    ? Array.ConvertAll(discoveries, discovery => _genomes.OptimumHashOf(discovery.Genome))
                    : partition.Optima
            );
        }
    }
}
