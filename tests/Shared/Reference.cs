using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using SsEa.Graphs;
using SsEa.Measures;
using SsEa.Problems;
using SsEa.Problems.Genomes;
using SsEa.Schedules;
using SsEa.Tracing;

namespace SsEa.Testing;

/// <summary>
/// The model of <c>docs/model.md</c>, node by node and bit by bit, with no care for speed. It takes the graph, its
/// layout, the policy's α and the problem's plain <c>Evaluate</c> from the product, and nothing else.
/// </summary>
internal sealed partial class Reference
{
    private readonly RunSettings _settings;
    private readonly int _run;
    private readonly double _sign;
    private readonly ReferenceOperators _operators;
    private readonly Partitioning.Layout _layout;
    private readonly (RunSettings Settings, ReferenceOperators Operators, decimal Speed)[] _ofIslands;
    private readonly int[] _bred;
    private readonly List<IslandGeneration> _islandHistory = [];
    private readonly HashSet<(int Node, int Generation)> _immigrants = [];
    private readonly int[][] _neighbours;
    private readonly decimal[][] _weights;

    private readonly List<GenerationMeasures> _history = [];
    private readonly List<FoundOptimum> _found = [];
    private readonly HashSet<string> _seen = [];
    private readonly List<Arrival> _arrivals = [];

    private readonly List<(Birth Birth, string Text, bool IsFirst)> _optimalBirths = [];
    private readonly List<(Birth Birth, string Text)> _allBirths = [];
    private readonly List<(Loss Loss, double After)> _changes = [];
    private readonly List<(int Generation, int Step, Individual Individual)> _records = [];
    private readonly List<int> _stepsOfFound = [];
    private readonly Dictionary<(int Island, int Generation), (int Step, int Generation)> _times = [];
    private readonly ReferenceIslands _islands;
    private readonly int _window;
    private readonly Individual[] _population;
    private long? _hitEvaluations;

    public Reference(RunSettings settings, int run = 0, Schedule? schedule = null)
    {
        var source = settings.ForRun(run).BuildGraph();
        var (graph, layout) = (
            source.WithStoredArcs(),
            settings.ForRun(run).BuildLayout(source, settings.KeepsLayout ? settings.ChosenPartitions!.Value : 1)
        );
        bool isIsolated = settings.Coupling is { ExchangeEvery: null };
        bool cutsEdges = isIsolated || settings.Coupling is { MigrationSpec: not "none" };
        (_settings, _run, _operators) = (settings, run, new ReferenceOperators(settings));
        (_layout, _bred) = (layout, new int[layout.Partitions]);
        _ofIslands = [.. Enumerable.Range(0, layout.Partitions).Select(OfIsland)];

        _sign = settings.Minimize || settings.Problem.IsMinimized ? -1 : 1;
        _window =
            isIsolated ? 20
            : settings.IsBarrierFree ? 1
            : settings.Coupling?.ExchangeEvery ?? 1;
        _neighbours =
        [
            .. Enumerable
                .Range(0, graph.Nodes)
                .Select(node =>
                    Array.FindAll(graph.Neighbours(node).ToArray(), other =>
                        !cutsEdges || layout.OwnerOf(other) == layout.OwnerOf(node)
                    )
                ),
        ];
        _islands = new ReferenceIslands(settings, run, layout, _neighbours, IsOptimal, _operators.WordsInAGenome);
        _neighbours =
        [
            .. _neighbours.Select(
                (others, node) =>
                    SettingsAt(node).SelectionSpec.Contains("self=true", StringComparison.Ordinal)
                        ? [.. others.Append(node).Order()]
                        : others
            ),
        ];
        _weights = [.. _neighbours.Select((others, node) => FirstWeights(graph, node, others))];

        _population = [.. Enumerable.Range(0, graph.Nodes).Select(FirstIndividual)];
        NoteFirstGeneration();
        if (settings.IsBarrierFree)
        {
            Follow(schedule!);
        }
        else
        {
            Evolve();
        }

        long cut =
            Nodes()
                .Sum(node =>
                    graph.Neighbours(node).ToArray().Count(other => layout.OwnerOf(other) != layout.OwnerOf(node))
                ) / (graph.IsDirected ? 1 : 2);
        Result = WithTiming(Conclude(graph), schedule) with
        {
            Islands = settings.Coupling is null ? null : _islands.Measures(cut),
        };
        int[] distances = Distances.From(graph, Result.N0 ?? 0, node =>
            !cutsEdges || layout.OwnerOf(node) == layout.OwnerOf(Result.N0 ?? 0)
        );
        var numbers = Result
            .OptimaFound.Index()
            .ToDictionary(each => KeyOf(each.Item.Genome), each => (each.Index, Step: _stepsOfFound[each.Index]));
        Trace = new TracePiece(
            [.. _islands.Messages.Select(Retimed)],
            [
                .. _optimalBirths.Select(each => new OptimalBirth(each.Birth, 0, each.IsFirst)
                {
                    Optimum =
                        numbers.TryGetValue(KeyOf(each.Text), out var listed) && listed.Step <= each.Birth.Step
                            ? listed.Index
                            : -1,
                    Distance = Fht is null || each.Birth.Step < _stepsOfFound[0] ? -1 : distances[each.Birth.Node],
                }),
            ],
            settings.TracesAncestry ? [.. _allBirths.Select(each => each.Birth)] : [],
            []
        )
        {
            Bests =
            [
                .. _allBirths
                    .Where(each => FollowsBest && each.Birth.Fitness == BestBy(each.Birth.Step))
                    .Select(each => new BestBirth(each.Birth, 0)),
            ],
            Losses =
            [
                .. _changes
                    .Where(each =>
                        each.Loss.Fitness >= Threshold
                            ? each.After < Threshold
                            : FollowsBest
                                && each.After != each.Loss.Fitness
                                && each.Loss.Fitness == BestBy(each.Loss.Step)
                    )
                    .Select(each => each.Loss),
            ],
        };
    }

    public RunResult Result { get; }

    public TracePiece Trace { get; }

    /// <summary>The last generation: each node's fitness in the problem's values, and its genome.</summary>
    public IEnumerable<(double Fitness, string Genome)> Population =>
        _population.Select(each => (Shown(each.Fitness), each.Text));

    /// <summary>The weight of each arc between two nodes, as the last generation was bred with it.</summary>
    public IEnumerable<(int Node, int Neighbour, decimal Weight)> Weights =>
        _neighbours.SelectMany(
            (others, node) =>
                others.Select((other, arc) => (node, other, _weights[node][arc])).Where(arc => arc.other != node)
        );

    private bool HasRealGenes => _settings.Genomes is RealGenomes;

    private bool FollowsBest => Threshold is null || _settings.Target is not null || !_operators.IsBits;

    /// <summary>Like every fitness here, it is negated if the problem is minimised.</summary>
    private double? Threshold =>
        (_sign * _settings.Target)
        ?? ((_sign * _settings.Problem.Optimum) - ((_settings.Problem as IRealProblem)?.Tolerance ?? 0));

    /// <summary>The last generation whose measures the coordinator may act on.</summary>
    private int Decided => (_history.Count - 1) / _window * _window;

    private long Evaluations => Nodes().Sum(node => 1L + _bred[_layout.OwnerOf(node)]);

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
            Assert.Equal(want.MeanFitness, got.MeanFitness, 1e-11 * double.MaxNumber(1, Math.Abs(want.MeanFitness)));
            Assert.Equal(want.GenotypicEntropy, got.GenotypicEntropy, 1e-12);
            Assert.Equal(want.MeanWeight ?? -1, got.MeanWeight ?? -1, 1e-15);
            Assert.Equal(want.PhenotypicEntropy, got.PhenotypicEntropy, 1e-12);
            Assert.Equal(
                want with
                {
                    MeanFitness = got.MeanFitness,
                    GenotypicEntropy = got.GenotypicEntropy,
                    MeanWeight = got.MeanWeight,
                    PhenotypicEntropy = got.PhenotypicEntropy,
                },
                got
            );
        }

        Assert.Equal(expected.IslandHistory.Count, actual.IslandHistory.Count);
        foreach (var (want, got) in expected.IslandHistory.Zip(actual.IslandHistory))
        {
            Assert.Equal(want.MeanFitness, got.MeanFitness, 1e-11 * double.MaxNumber(1, Math.Abs(want.MeanFitness)));
            Assert.Equal(want with { MeanFitness = got.MeanFitness }, got);
        }

        Results.AssertSame(expected with { History = actual.History, IslandHistory = actual.IslandHistory }, actual);
    }

    private static double Entropy<T>(IEnumerable<T> values)
        where T : notnull
    {
        int[] counts = [.. values.CountBy(value => value).Select(entry => entry.Value)];
        double total = counts.Sum();
        return -counts.Sum(count => count / total * Math.Log(count / total));
    }

    private static decimal[] FirstWeights(Graph graph, int node, int[] candidates)
    {
        double Given(int other) => graph.Weights?[graph.ArcStarts[node] + graph.Neighbours(node).IndexOf(other)] ?? 1;
        double largest = candidates.Where(other => other != node).Select(Given).DefaultIfEmpty().Max();
        return
        [
            .. candidates.Select(other =>
                other == node ? 1
                : largest == 0 ? 0
                : Math.Round((decimal)(Given(other) / largest), 9)
            ),
        ];
    }

    private void NoteFirstGeneration()
    {
        Nodes()
            .ToList()
            .ForEach(node =>
                Note(new Birth(0, node, -1, -1, ArrivalKind.Initial, 0, _population[node].Fitness), _population[node])
            );
        NoteEvents(0, 0);
        Measure(0);
    }

    private void Evolve()
    {
        for (
            int generation = 1;
            generation <= _settings.Generations
                && !(EvaluationsAfter(generation) > _settings.MaxEvaluations)
                && !ShouldStop();
            generation++
        )
        {
            Array.ForEach(Islands(), island => _islands.Send(island, generation - 1, _population));
            Array.ForEach(Islands(), island =>
                Step(island, generation, _islands.SentAfter(generation - 1, island), _history[^1].Alpha)
            );
            NoteEvents(generation, generation);
            Measure(generation);
        }
    }

    /// <summary>An island's own settings, from the text of each list.</summary>
    private (RunSettings, ReferenceOperators, decimal) OfIsland(int island)
    {
        var own = _settings.Lists.All.Aggregate(_settings, (settings, list) =>
            settings.With(list.Key, list.Values[island % list.Values.Length])
        );
        string[] speeds = (_settings.Coupling?.Speeds.ToString() ?? "1").Split(',');
        return (
            own,
            new ReferenceOperators(own),
            decimal.Parse(speeds[island % speeds.Length], CultureInfo.InvariantCulture)
        );
    }

    private RunSettings SettingsAt(int node) => _ofIslands[_layout.OwnerOf(node)].Settings;

    private int[] Islands() => [.. Enumerable.Range(0, _layout.Partitions)];

    private int BredAfter(int island, int generation) => (int)Math.Floor(generation * _ofIslands[island].Speed);

    private long EvaluationsAfter(int generation) =>
        Nodes().Sum(node => 1L + BredAfter(_layout.OwnerOf(node), generation));

    /// <summary>One generation of one island.</summary>
    private void Step(int island, int generation, IEnumerable<(int From, int Generation)> messages, double alpha)
    {
        foreach (var (node, immigrant, source, sent) in _islands.Receive(island, generation - 1, messages, _population))
        {
            Change(
                new Birth(generation, node, source, sent, ArrivalKind.Migration, 0, immigrant.Fitness) { Turn = -1 },
                immigrant
            );
            _immigrants.Add((node, generation));
            _population[node] = immigrant;
        }

        if (BredAfter(island, generation) == _bred[island])
        {
            return;
        }

        _bred[island]++;
        int[] nodes = _layout.NodesOf(island);
        UpdateWeights(nodes, (decimal)alpha);
        if (_settings.Update != UpdateOrder.Synchronous)
        {
            Sweep(nodes, generation);
            return;
        }

        foreach (
            var (node, next) in Array.ConvertAll(nodes, node =>
                (node, Update(node, generation, drawsOf: node, turn: 0))
            )
        )
        {
            _population[node] = next;
        }
    }

    private void Change(Birth birth, Individual born)
    {
        birth = Retimed(birth);
        Note(birth, born);
        _changes.Add(
            (
                new Loss(birth.Generation, birth.Node, _population[birth.Node].Fitness, birth.Turn)
                {
                    Step = birth.Step,
                },
                born.Fitness
            )
        );
    }

    private void Sweep(int[] nodes, int generation)
    {
        uint WordOf(int turn) =>
            WordsOf(nodes[turn], _settings.Update == UpdateOrder.FixedSweep ? 0 : generation)(15, 0);
        int[] order = _settings.Update switch
        {
            UpdateOrder.LineSweep => [.. Enumerable.Range(0, nodes.Length)],
            UpdateOrder.UniformChoice =>
            [
                .. nodes.Select((_, turn) => ReferenceRandom.Below(WordOf(turn), nodes.Length)),
            ],
            _ => ReferenceOperators.Shuffled(nodes.Length, WordOf),
        };
        foreach (var (turn, index) in order.Index())
        {
            _population[nodes[index]] = Update(nodes[index], generation, drawsOf: nodes[turn], turn);
        }
    }

    private Words WordsOf(int node, int generation) =>
        (purpose, index) =>
            ReferenceRandom.Word(ReferenceRandom.Key(_settings.Seed, _run, purpose, generation), node, index);

    /// <summary>All optimal reals count as one.</summary>
    private string KeyOf(string genome) => HasRealGenes ? "" : genome;

    private double Shown(double fitness) => double.IsFinite(fitness) ? (_sign * fitness) + 0.0 : double.NaN;

    private double BestBy(int step) =>
        _records.FindLast(record => record.Step <= step).Individual?.Fitness ?? double.NaN;

    private bool ShouldStop() =>
        (_settings.Stop == StopRule.Hit && Fht <= Decided)
        || (_settings.Stop == StopRule.Converged && Fct <= Decided)
        || (Decided == _history.Count - 1 && Decided - _records.LastOrDefault().Generation >= _settings.Stall);

    private Individual Seen(int viewer, int neighbour) =>
        _islands.Ghost(viewer, neighbour)?.Individual ?? _population[neighbour];

    private void Note(Birth birth, Individual born)
    {
        bool isFirst = birth.Generation == 0 || !IsOptimal(_population[birth.Node]);
        _allBirths.Add((birth, born.Text));
        _optimalBirths.AddRange(IsOptimal(born) ? [(birth, born.Text, isFirst)] : []);
        _arrivals.AddRange(
            IsOptimal(born) && isFirst && !_arrivals.Exists(arrival => arrival.Node == birth.Node)
                ? [new(birth.Node, birth.Generation, birth.Source < 0 ? null : birth.Source, birth.Kind)]
                : []
        );
    }

    private Individual FirstIndividual(int node)
    {
        ulong[] optimum = new ulong[_operators.WordsInAGenome];
        bool isPlanted = _settings.Plant == _settings.Graph.NameOf(node) && _settings.Problem.TryWriteOptimum(optimum);
        var given =
            isPlanted ? optimum
            : _settings.Start is { } start ? start.GenomeOf(_run, node)
            : [];
        return Evaluated(
            given.IsEmpty ? _operators.RandomGenome(index => WordsOf(node, 0)(2, index)) : _operators.Unpack(given)
        );
    }

    private Individual Update(int node, int generation, int drawsOf, int turn)
    {
        var words = WordsOf(drawsOf, generation);
        var (settings, operators, _) = _ofIslands[_layout.OwnerOf(node)];
        var own = _population[node];
        int parent = Choose(node, index => index == 0 ? words(3, 0) : words(10, index - 1));
        int mate = parent;
        double[] genes = [.. Seen(node, parent).Genes];
        if (
            settings.CrossoverSpec != "none"
            && words(13, 0) < ReferenceOperators.KeyIn(settings.CrossoverSpec, "rate", 1) * Math.Pow(2, 32)
        )
        {
            mate = _settings.Mate == MateRule.Selected ? Choose(node, index => words(12, index)) : node;
            genes = operators.Cross(genes, Seen(node, mate).Genes, index => words(11, index));
        }

        int mutations = _settings.FreezeMutation && Fht <= Decided ? 0 : operators.Mutate(genes, words);
        var offspring = Evaluated(genes);
        bool wins = settings.Replacement switch
        {
            ReplacementRule.NotWorse => offspring.Fitness >= own.Fitness,
            ReplacementRule.Better => offspring.Fitness > own.Fitness,
            _ => true,
        };
        if (!wins || genes.SequenceEqual(own.Genes))
        {
            return own;
        }

        int source = new[] { parent, mate }.FirstOrDefault(
            other => genes.SequenceEqual(Seen(node, other).Genes),
            parent
        );
        var kind =
            genes.SequenceEqual(Seen(node, source).Genes) ? ArrivalKind.Cloning
            : mutations > 0 ? ArrivalKind.Mutation
            : ArrivalKind.Crossover;
        int seen = _islands.Ghost(node, source)?.Generation
            ?? (
                _settings.Update == UpdateOrder.Synchronous && !_immigrants.Contains((source, generation))
                    ? generation - 1
                    : generation
            );
        Change(
            new Birth(generation, node, source, seen, kind, mutations, offspring.Fitness) { Turn = turn },
            offspring
        );

        _islands.Adopt(node, source);
        return offspring;
    }

    private int Choose(int node, Func<int, uint> word)
    {
        int[] candidates = [.. _neighbours[node].DefaultIfEmpty(node)];
        double FitnessOf(int other) => Seen(node, other).Fitness;
        switch (ReferenceOperators.NameIn(SettingsAt(node).SelectionSpec))
        {
            case "tournament":
                int size = (int)ReferenceOperators.KeyIn(SettingsAt(node).SelectionSpec, "size", 2);
                return Enumerable.Range(0, size).Select(pick => Select(node, word(pick))).MaxBy(FitnessOf);
            case "rank":
                var (one, other) = ReferenceOperators.TwoOf(candidates.Length, word(0), word(1));
                return new[] { candidates[one], candidates[other] }.MaxBy(FitnessOf);
            case "best":
                int[] best = [.. candidates.GroupBy(FitnessOf).MaxBy(tied => tied.Key)!];
                return best[ReferenceRandom.Below(word(0), best.Length)];
            default:
                return Select(node, word(0));
        }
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

    private void UpdateWeights(int[] nodes, decimal alpha)
    {
        foreach (int node in alpha == 0 ? [] : nodes)
        {
            for (int arc = 0; arc < _weights[node].Length; arc++)
            {
                // An infeasible genome is as far below a feasible one as can matter, and level with another.
                double gap = _population[node].Fitness - Seen(node, _neighbours[node][arc]).Fitness;
                double step = Math.Round(
                    (double)(alpha * 1e9m) * (double.IsNaN(gap) ? 0 : Math.Clamp(gap, -1e12, 1e12))
                );
                _weights[node][arc] = Math.Clamp(_weights[node][arc] + ((decimal)step / 1e9m), 0, 1);
            }
        }
    }

    private void NoteEvents(int step, int generation)
    {
        foreach (
            int node in Nodes().Where(node => IsOptimal(_population[node]) && _seen.Add(KeyOf(_population[node].Text)))
        )
        {
            _found.Add(new FoundOptimum(generation, node, _population[node].Text));
            _stepsOfFound.Add(step);
            _hitEvaluations ??= Evaluations;
        }

        var best = _population.MaxBy(each => each.Fitness)!;
        _records.AddRange(
            best.Fitness > (_records.LastOrDefault().Individual?.Fitness ?? double.NegativeInfinity)
                ? [(generation, step, best)]
                : []
        );
    }

    private void Measure(int generation)
    {
        int[] optimal = [.. Nodes().Where(node => IsOptimal(_population[node]))];
        var best = _records.FindLast(record => record.Generation == generation).Individual
            ?? _population.MaxBy(each => each.Fitness)!;
        decimal[] weights = _settings.IsWeighted ? [.. Weights.Select(arc => arc.Weight)] : [];
        double[] feasible = [.. _population.Select(each => each.Fitness).Where(double.IsFinite)];
        _history.Add(
            new GenerationMeasures
            {
                Generation = generation,
                BestFitness = Shown(best.Fitness),
                MeanFitness = MeanOf(_population),
                InfeasibleShare = (double)(_population.Length - feasible.Length) / _population.Length,
                OptimalShare = (double)optimal.Length / _population.Length,
                OptimaHeld = HasRealGenes ? -1 : optimal.DistinctBy(node => _population[node].Text).Count(),
                GenotypicEntropy = _operators.IsBits
                    ? Entropy(_population.Select(each => each.Genes.Sum()))
                    : double.NaN,
                PhenotypicEntropy = Entropy(_population.Select(each => each.Fitness)),
                Evaluations = Evaluations,
                MeanWeight = weights is [] ? null : (double)weights.Average(),
                ZeroWeightShare = weights is [] ? null : (double)weights.Count(weight => weight == 0) / weights.Length,
            }
        );
        foreach (int island in _settings.KeepsIslands ? Islands() : [])
        {
            var own = Array.ConvertAll(_layout.NodesOf(island), node => _population[node]);
            _islandHistory.Add(
                new(
                    generation,
                    island,
                    _bred[island],
                    Shown(own.Max(each => each.Fitness)),
                    MeanOf(own),
                    (double)own.Count(IsOptimal) / own.Length
                )
            );
        }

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
            Edges = graph.Arcs.Length / (graph.IsDirected ? 1 : 2),
            JoiningEdges = graph.JoiningEdges,
            Generations = _history.Count - 1,
            Fht = Fht,
            Fct = Fct,
            N0 = _found.FirstOrDefault()?.Node,
            Optima = HasRealGenes ? -1 : _found.Count,
            OptimaPeak = _history.Max(row => row.OptimaHeld),
            OptimaFinal = _history[^1].OptimaHeld,
            BestFitness = Shown(BestBy(int.MaxValue)),
            BestGenome = _records.LastOrDefault().Individual?.Text,
            BestGeneration = _records.Count > 0 ? _records[^1].Generation : null,
            Seconds = 0,
            Evaluations = _history[^1].Evaluations!.Value,
            HitEvaluations = _hitEvaluations,
            Digest = $"{Nodes().Aggregate(UInt128.Zero, (sum, node) => sum + HashOf(node)):x32}",
            History = _history,
            IslandHistory = _islandHistory,
            OptimaFound = [.. _found.Take(10_000)],
            Arrivals = _settings.RecordArrivals
                ? [.. _arrivals.OrderBy(arrival => (arrival.Generation, arrival.Node))]
                : [],
        };

    private UInt128 HashOf(int node) =>
        XxHash128.HashToUInt128(MemoryMarshal.AsBytes(_population[node].Words.AsSpan()), node);

    private double MeanOf(Individual[] some) =>
        Shown(some.Select(each => each.Fitness).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average());

    private IEnumerable<int> Nodes() => Enumerable.Range(0, _neighbours.Length);

    private bool IsOptimal(Individual individual) => individual.Fitness >= Threshold;

    private Individual Evaluated(double[] genes)
    {
        ulong[] words = _operators.Pack(genes);
        return new Individual(genes, words, (_sign * _settings.Problem.Evaluate(words)) + 0.0, _operators);
    }

    internal sealed record Individual(double[] Genes, ulong[] Words, double Fitness, ReferenceOperators Kind)
    {
        public string Text => field ??= Kind.Text(Genes);
    }
}
