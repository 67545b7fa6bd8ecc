using System.IO.Hashing;
using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;
using SsEa.Measures;
using SsEa.Tracing;

namespace SsEa.Testing;

/// <summary>
/// The model of <c>docs/model.md</c>, node by node and bit by bit, with no care for speed. It takes the graph, its
/// layout, the policy's α and the problem's plain <c>Evaluate</c> from the product, and nothing else.
/// </summary>
internal sealed class Reference
{
    private readonly RunSettings _settings;
    private readonly int _run;
    private readonly int _length;
    private readonly int[][] _neighbours;
    private readonly decimal[][] _weights;
    private readonly double[] _flipThresholds;
    private readonly List<GenerationMeasures> _history = [];
    private readonly List<FoundOptimum> _found = [];
    private readonly HashSet<string> _seen = [];
    private readonly List<Arrival> _arrivals = [];
    private readonly List<Birth> _births = [];
    private readonly List<(Birth Birth, string Text, bool IsFirst)> _optimalBirths = [];
    private readonly ReferenceIslands _islands;
    private readonly int _window;
    private Individual[] _population;

    public Reference(RunSettings settings, int run = 0)
    {
        var source = settings.ForRun(run).BuildGraph();
        var (graph, layout) = (
            source.WithStoredArcs(),
            settings.ForRun(run).BuildLayout(source, settings.KeepsLayout ? settings.ChosenPartitions!.Value : 1)
        );
        bool isIsolated = settings.Coupling is { ExchangeEvery: null };
        (_settings, _run, _length) = (settings, run, settings.Problem.Length);
        _window = isIsolated ? 20 : settings.Coupling?.ExchangeEvery ?? 1;
        _neighbours =
        [
            .. Enumerable
                .Range(0, graph.Nodes)
                .Select(node =>
                    Array.FindAll(graph.Neighbours(node).ToArray(), other =>
                        !isIsolated || layout.OwnerOf(other) == layout.OwnerOf(node)
                    )
                ),
        ];
        _islands = new ReferenceIslands(settings, run, layout, _neighbours);
        _weights = [.. _neighbours.Select(each => each.Select(_ => 1m).ToArray())];
        double rate = settings.MutationRate ?? 1.0 / _length;
        _flipThresholds =
        [
            .. Enumerable
                .Range(0, _length)
                .Select(flips => Math.Round(Binomial.CDF(rate, _length, flips) * Math.Pow(2, 32))),
        ];
        _population = [.. Enumerable.Range(0, graph.Nodes).Select(FirstIndividual)];
        Evolve();
        long cut =
            Nodes()
                .Sum(node =>
                    graph.Neighbours(node).ToArray().Count(other => layout.OwnerOf(other) != layout.OwnerOf(node))
                ) / 2;
        Result = Conclude(graph) with { Islands = settings.Coupling is null ? null : _islands.Measures(cut) };
        int[] distances = Distances.From(graph, Result.N0 ?? 0, node =>
            settings.Coupling is not { ExchangeEvery: null } || layout.OwnerOf(node) == layout.OwnerOf(Result.N0 ?? 0)
        );
        var numbers = Result.OptimaFound.Index().ToDictionary(each => each.Item.Genome, each => each.Index);
        Trace = new TracePiece(
            [.. _islands.Messages],
            [
                .. _optimalBirths.Select(each => new OptimalBirth(each.Birth, 0, each.IsFirst)
                {
                    Optimum = numbers.GetValueOrDefault(each.Text, -1),
                    Distance = distances[each.Birth.Node],
                }),
            ],
            settings.TracesAncestry ? [.. _births] : [],
            []
        );
    }

    public RunResult Result { get; }

    public TracePiece Trace { get; }

    /// <summary>The last generation whose measures the coordinator may act on.</summary>
    private int Decided => (_history.Count - 1) / _window * _window;

    private int? Fht => _found.Count > 0 ? _found[0].Generation : null;

    private int? Fct => _history.FindIndex(row => row.OptimalShare == 1) is >= 0 and var generation ? generation : null;

    public static RunResult Run(RunSettings settings, int run = 0) => new Reference(settings, run).Result;

    /// <summary>Asserts that the product's result is the reference's, in everything but its time.</summary>
    public static void AssertMatches(RunResult expected, RunResult actual)
    {
        Assert.Equal(expected.History.Count, actual.History.Count);
        foreach (var (want, got) in expected.History.Zip(actual.History))
        {
            // The reference adds in node order and takes the system's logarithm, so the last digits may differ.
            Assert.Equal(want.MeanFitness, got.MeanFitness, 1e-11 * Math.Max(1, Math.Abs(want.MeanFitness)));
            Assert.Equal(want.GenotypicEntropy, got.GenotypicEntropy, 1e-12);
            Assert.Equal(want.PhenotypicEntropy, got.PhenotypicEntropy, 1e-12);
            Assert.Equal(
                want with
                {
                    MeanFitness = got.MeanFitness,
                    GenotypicEntropy = got.GenotypicEntropy,
                    PhenotypicEntropy = got.PhenotypicEntropy,
                },
                got
            );
        }

        Results.AssertSame(expected with { History = actual.History }, actual);
    }

    private static double Entropy<T>(IEnumerable<T> values)
        where T : notnull
    {
        int[] counts = [.. values.CountBy(value => value).Select(entry => entry.Value)];
        double total = counts.Sum();
        return -counts.Sum(count => count / total * Math.Log(count / total));
    }

    private void Evolve()
    {
        Nodes()
            .ToList()
            .ForEach(node =>
                Note(new Birth(0, node, -1, -1, ArrivalKind.Initial, 0, _population[node].Fitness), _population[node])
            );
        Measure(0);
        for (int generation = 1; generation <= _settings.Generations && !ShouldStop(); generation++)
        {
            _islands.Exchange(generation - 1, _population);
            UpdateWeights((decimal)_history[^1].Alpha);
            _population = [.. Nodes().Select(node => Update(node, generation))];
            Measure(generation);
        }
    }

    private bool ShouldStop() =>
        (_settings.Stop == StopRule.Hit && Fht <= Decided) || (_settings.Stop == StopRule.Converged && Fct <= Decided);

    private Individual Seen(int viewer, int neighbour) =>
        _islands.Ghost(viewer, neighbour)?.Individual ?? _population[neighbour];

    private void Note(Birth birth, Individual born)
    {
        bool isFirst = birth.Generation == 0 || !IsOptimal(_population[birth.Node]);
        _births.Add(birth);
        _optimalBirths.AddRange(IsOptimal(born) ? [(birth, born.Text, isFirst)] : []);
        _arrivals.AddRange(
            IsOptimal(born) && isFirst
                ? [new(birth.Node, birth.Generation, birth.Source < 0 ? null : birth.Source, birth.Kind)]
                : []
        );
    }

    private Individual FirstIndividual(int node)
    {
        var key = ReferenceRandom.Key(_settings.Seed, _run, purpose: 2, generation: 0);
        ulong[] optimum = new ulong[(_length + 63) / 64];
        bool isPlanted = _settings.Plant == _settings.Graph.NameOf(node) && _settings.Problem.TryWriteOptimum(optimum);
        return Evaluated([
            .. Enumerable
                .Range(0, _length)
                .Select(bit =>
                    (
                        (
                            isPlanted
                                ? optimum[bit / 64] >> (bit % 64)
                                : ReferenceRandom.Word(key, node, bit / 32) >> (bit % 32)
                        ) & 1
                    ) == 1
                ),
        ]);
    }

    private Individual Update(int node, int generation)
    {
        var key = ReferenceRandom.Key(_settings.Seed, _run, purpose: 3, generation);
        int source = Choose(node, generation, ReferenceRandom.Word(key, node, 0));
        uint countWord = ReferenceRandom.Word(key, node, 1);
        int flips =
            _settings.FreezeMutation && Fht <= Decided
                ? 0
                : _flipThresholds.TakeWhile(threshold => threshold <= countWord).Count();

        bool[] bits = Cross(node, generation, Seen(node, source).Bits);
        var flipped = new HashSet<int>();
        for (int flip = 0; flip < flips; flip++)
        {
            int range = _length - flips + flip + 1,
                position = ReferenceRandom.Below(ReferenceRandom.Word(key, node, 2 + flip), range);
            position = flipped.Contains(position) ? range - 1 : position;
            flipped.Add(position);
            bits[position] = !bits[position];
        }

        var offspring = Evaluated(bits);
        if (
            offspring.Fitness < _population[node].Fitness
            || (_settings.Replacement == ReplacementRule.Better && offspring.Fitness == _population[node].Fitness)
            || bits.SequenceEqual(_population[node].Bits)
        )
        {
            return _population[node];
        }

        var kind =
            bits.SequenceEqual(Seen(node, source).Bits) ? ArrivalKind.Cloning
            : flips > 0 ? ArrivalKind.Mutation
            : ArrivalKind.Crossover;
        int seen = _islands.Ghost(node, source)?.Generation ?? generation - 1;
        Note(new Birth(generation, node, source, seen, kind, flips, offspring.Fitness), offspring);
        _islands.Adopt(node, source);
        return offspring;
    }

    private int Choose(int node, int generation, uint word)
    {
        int first = Select(node, word);
        if (_settings.Selection == SelectionRule.Tournament)
        {
            int second = Select(
                node,
                ReferenceRandom.Word(ReferenceRandom.Key(_settings.Seed, _run, purpose: 10, generation), node, 0)
            );
            return Seen(node, second).Fitness > Seen(node, first).Fitness ? second : first;
        }

        int[] best =
            _settings.Selection == SelectionRule.Best
                ?
                [
                    .. _neighbours[node]
                        .DefaultIfEmpty(node)
                        .GroupBy(other => Seen(node, other).Fitness)
                        .MaxBy(tied => tied.Key)!,
                ]
                : [first];
        return best[ReferenceRandom.Below(word, best.Length)];
    }

    private bool[] Cross(int node, int generation, bool[] neighbours)
    {
        if (_settings.Crossover == CrossoverRule.None)
        {
            return [.. neighbours];
        }

        var key = ReferenceRandom.Key(_settings.Seed, _run, purpose: 11, generation);
        uint[] words =
        [
            .. Enumerable.Range(0, 2 + (_length / 32)).Select(index => ReferenceRandom.Word(key, node, index)),
        ];
        bool IsNeighbours(int bit) =>
            _settings.Crossover == CrossoverRule.Uniform
                ? ((words[bit / 32] >> (bit % 32)) & 1) == 1
                : (bit < 1 + ReferenceRandom.Below(words[0], _length - 1)) == (words[1] >= 1u << 31);
        return [.. _population[node].Bits.Select((own, bit) => IsNeighbours(bit) ? neighbours[bit] : own)];
    }

    private int Select(int node, uint word)
    {
        var (neighbours, weights) = (_neighbours[node], _weights[node]);
        decimal total = weights.Sum();
        if (total == 0)
        {
            return neighbours.Length == 0 ? node : neighbours[ReferenceRandom.Below(word, neighbours.Length)];
        }

        int arc = 0;
        for (decimal reached = weights[0]; reached * (1L << 32) <= total * word; reached += weights[arc])
        {
            arc++;
        }

        return neighbours[arc];
    }

    private void UpdateWeights(decimal alpha)
    {
        foreach (int node in alpha == 0 ? [] : Nodes())
        {
            for (int arc = 0; arc < _weights[node].Length; arc++)
            {
                decimal difference = (decimal)(_population[node].Fitness - Seen(node, _neighbours[node][arc]).Fitness);
                _weights[node][arc] = Math.Clamp(_weights[node][arc] + Math.Round(alpha * difference, 9), 0, 1);
            }
        }
    }

    private void Measure(int generation)
    {
        int[] optimal = [.. Nodes().Where(node => IsOptimal(_population[node]))];
        _found.AddRange(
            optimal
                .Where(node => _seen.Add(_population[node].Text))
                .Select(node => new FoundOptimum(generation, node, _population[node].Text))
        );
        _history.Add(
            new GenerationMeasures
            {
                Generation = generation,
                BestFitness = _population.Max(each => each.Fitness),
                MeanFitness = _population.Average(each => each.Fitness),
                OptimalShare = (double)optimal.Length / _population.Length,
                OptimaHeld = optimal.DistinctBy(node => _population[node].Text).Count(),
                GenotypicEntropy = Entropy(_population.Select(each => each.Bits.Count(bit => bit))),
                PhenotypicEntropy = Entropy(_population.Select(each => each.Fitness)),
            }
        );
        _history[^1] = _history[^1] with
        {
            Alpha =
                generation == 0
                    ? 0
                    : Math.Round(
                        _settings.Alpha.Choose(
                            generation,
                            generation == Decided
                                ? new(_history[^1].GenotypicEntropy, _history[^1].PhenotypicEntropy)
                                : null,
                            _history[^2].Alpha
                        ),
                        9
                    ),
        };
    }

    private RunResult Conclude(Graphs.Graph graph) =>
        new()
        {
            Run = _run,
            Seed = _settings.Seed,
            Nodes = graph.Nodes,
            Edges = graph.Arcs.Length / 2,
            JoiningEdges = graph.JoiningEdges,
            Generations = _history.Count - 1,
            Fht = Fht,
            Fct = Fct,
            N0 = _found.FirstOrDefault()?.Node,
            Optima = _found.Count,
            OptimaPeak = _history.Max(row => row.OptimaHeld),
            OptimaFinal = _history[^1].OptimaHeld,
            BestFitness = _history.Max(row => row.BestFitness),
            Seconds = 0,
            Digest =
                $"{Nodes().Aggregate(UInt128.Zero, (sum, node) => sum + XxHash128.HashToUInt128(MemoryMarshal.AsBytes(_population[node].Words.AsSpan()), node)):x32}",
            History = _history,
            OptimaFound = [.. _found.Take(10_000)],
            Arrivals = _settings.RecordArrivals ? _arrivals : [],
        };

    private IEnumerable<int> Nodes() => Enumerable.Range(0, _neighbours.Length);

    private bool IsOptimal(Individual individual) =>
        individual.Fitness >= (_settings.Target ?? _settings.Problem.Optimum);

    private Individual Evaluated(bool[] bits)
    {
        ulong[] words = new ulong[(bits.Length + 63) / 64];
        for (int bit = 0; bit < bits.Length; bit++)
        {
            words[bit / 64] |= bits[bit] ? 1UL << (bit % 64) : 0;
        }

        return new Individual(bits, words, _settings.Problem.Evaluate(words));
    }

    internal sealed record Individual(bool[] Bits, ulong[] Words, double Fitness)
    {
        public string Text => field ??= string.Concat(Bits.Select(bit => bit ? '1' : '0'));
    }
}
