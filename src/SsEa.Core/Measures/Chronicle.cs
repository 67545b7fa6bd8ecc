using SsEa.Evolution;
using SsEa.Evolution.Selections;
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
}

/// <summary>
/// The science of the coordinator, without any messaging: it merges each generation's censuses into the run's
/// history, and decides from that whether and how the run goes on.
/// </summary>
internal sealed class Chronicle(RunSettings settings, History history)
{
    private readonly HashSet<UInt128> _held = [];
    private readonly int _mostListed = Limits.ListedOptima(settings.Problem.Length);

    public History History => history;

    /// <summary>The last generation that was recorded.</summary>
    public int Generation => history.Generations.Count - 1;

    public bool IsOver =>
        Generation >= settings.Generations
        || settings.Stop switch
        {
            StopRule.Converged => history.Fct is not null,
            StopRule.Hit => history.Fht is not null,
            _ => false,
        };

    /// <summary>The next generation's orders.</summary>
    public Steering Steer() =>
        new(
            Generation + 1,
            Weights.InUnits(history.Generations[^1].Alpha),
            !(settings.FreezeMutation && history.Fht is not null)
        );

    /// <summary>Records the next generation, from one census for each partition.</summary>
    public void Record(Census[] censuses)
    {
        int generation = Generation + 1,
            nodes = settings.Graph.Nodes;
        var (fitness, ones, optimal) = (censuses[0].Fitness, censuses[0].Ones, censuses[0].Optimal);
        foreach (var census in censuses.AsSpan(1))
        {
            (fitness, ones) = (FitnessHistogram.Merge(fitness, census.Fitness), OnesHistogram.Merge(ones, census.Ones));
            optimal += census.Optimal;
        }

        if (optimal > 0)
        {
            history.Fht ??= generation;
            history.Fct ??= optimal == nodes ? generation : null;
            RecordOptima(censuses, generation);
            history.Arrivals.AddRange(censuses.SelectMany(census => census.Arrivals).OrderBy(arrival => arrival.Node));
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
                : (double)Weights.InUnits(settings.Alpha.Choose(measures, history.Generations[^1].Alpha)) / Weights.One;
        history.Generations.Add(measures with { Alpha = alpha });
    }

    /// <summary>The result of a run that is over.</summary>
    public RunResult Conclude(int run, long edges, int joiningEdges, Digest digest, double seconds) =>
        new()
        {
            Run = run,
            Seed = settings.Seed,
            Nodes = settings.Graph.Nodes,
            Edges = edges,
            JoiningEdges = joiningEdges,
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
            History = history.Generations,
            OptimaFound = history.OptimaListed,
            Arrivals = history.Arrivals,
        };

    private static void AddUpToCap(HashSet<UInt128> set, UInt128[] hashes)
    {
        for (int i = 0; i < hashes.Length && set.Count < Limits.CountedOptima; i++)
        {
            set.Add(hashes[i]);
        }
    }

    private void RecordOptima(Census[] censuses, int generation)
    {
        foreach (
            var (node, genome) in censuses.SelectMany(census => census.Discoveries).OrderBy(discovery => discovery.Node)
        )
        {
            if (history.OptimaListed.Count < _mostListed && history.OptimaSeen.Add(HeldOptima.HashOf(genome)))
            {
                history.OptimaListed.Add(
                    new FoundOptimum(generation, node, Genome.Format(genome, settings.Problem.Length))
                );
            }
        }

        _held.Clear();
        foreach (var census in censuses)
        {
            AddUpToCap(_held, census.Optima);
            AddUpToCap(history.OptimaSeen, census.Discoveries.Length > 0 ? census.Optima : []);
        }
    }
}
