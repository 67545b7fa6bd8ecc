using System.Collections;
using System.Runtime.CompilerServices;
using SsEa.Evolution.Exchange;
using SsEa.Evolution.Observers;
using SsEa.Evolution.Vectorised.Selections;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems.Genomes;
using SsEa.Settings;
using SsEa.Specs;
using SsEa.Tracing;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The science of one partition, without any messaging. After <see cref="Populate"/> and the opening payloads, each
/// generation is <see cref="Count"/> and <see cref="Breed"/>, with <see cref="Unpack"/> between them at the end of
/// a window.
/// </summary>
internal sealed class Subpopulation
{
    private const int GenomesScoredAgain = 16;

    private readonly ResolvedSettings _run;
    private readonly Subgraph _graph;
    private readonly Population _population;

    private readonly EdgeWeights? _weights;
    private readonly OnesTally? _ones;
    private readonly HeldOptima _optima;
    private readonly LinkExchange _exchange;
    private readonly ArrivalLog? _arrivals;
    private readonly Tracer? _tracer;
    private readonly IAdoptionObserver[] _observers;
    private readonly BestKeeper _best;
    private readonly Breeding _breeding;
    private BitArray? _unrestored;

    /// <param name="run">The run.</param>
    /// <param name="graph">The partition's nodes.</param>
    /// <param name="allowsVectorStep">False to take the plain step even where the vector step would do.</param>
    public Subpopulation(ResolvedSettings run, Subgraph graph, bool allowsVectorStep = true)
    {
        run = run.ForIsland(graph.Partition);
        graph = run.Settings.SelectsSelf ? graph.WithSelfArcs() : graph;
        int? requestedGhosts = RequestedGhosts.CapacityFor(run, graph);
        _run = run;
        _graph = graph;
        _population = new Population(run, graph.Nodes, requestedGhosts ?? graph.GhostCount);
        _weights = run.Settings.IsWeighted ? new EdgeWeights(graph, _population) : null;
        var randomPicks = _weights ?? UniformPickerOn(graph, run.Settings.SelectsSelf);
        var requested = requestedGhosts is null ? null : new RequestedGhosts(run, graph, randomPicks);
        IGhosts ghosts = requested is null ? new MirroredGhosts(graph) : requested;
        var ledger = run.Settings.IsTraced ? new MessageLedger(graph, run.Coupling.IsLoose) : null;

        _optima = new HeldOptima(_population, graph.Frontier, run.Genomes.ListedOptima);
        _best = new BestKeeper(_population, graph.Frontier);
        _ones = _population.Pool.KnowsOnes ? new OnesTally(_population) : null;
        _arrivals = run.Settings.RecordArrivals ? new ArrivalLog(graph, _population, ghosts) : null;
        _tracer = ledger is null ? null : new Tracer(run, graph, _population, ghosts, ledger);
        _observers = [.. new IAdoptionObserver?[] { _ones, _arrivals, _tracer }.OfType<IAdoptionObserver>()];
        _exchange = run.Coupling.Migrates
            ? new MigrantExchange(run, graph, _population, ledger, ShowImmigrant)
            : new BoundaryExchange(run, graph, _population, ghosts, ledger);
        var picker = requested ?? randomPicks;
        _breeding = new Breeding(run, graph, _population, _weights, ghosts, picker, _observers, allowsVectorStep);
    }

    /// <summary>The generation that the nodes hold now.</summary>
    public int Generation { get; private set; }

    /// <summary>Makes generation 0: random genomes, and the planted optimum.</summary>
    public void Populate()
    {
        FirstGeneration.Populate(_population, _run);
        _arrivals?.ObserveFirstGeneration();
        _tracer?.ObserveFirstGeneration();
    }

    /// <summary>
    /// Instead of <see cref="Populate"/>: gives some of the nodes the state that they had in a generation.
    /// </summary>
    public void Restore(int generation, NodeStates states)
    {
        Generation = generation;
        _unrestored ??= new BitArray(_population.Size, true);
        for (int i = 0; i < states.Nodes.Length; i++)
        {
            int cell = _graph.CellOf(states.Nodes[i]);
            if (cell < 0 || !_unrestored[cell])
            {
                throw new InvalidDataException($"The stored state of node {states.Nodes[i]} does not fit this run.");
            }

            _unrestored[cell] = false;
            _weights?.SetWeights(cell, states.WeightsOf(i));
            _population.Cells[cell] = _population.Store(states.GenomeOf(i), states.Fitness[i]);
        }

        if (states.Ghosts is { } ghosts)
        {
            _exchange.Restore(ghosts);
        }
    }

    /// <summary>The states of the nodes from a cell on, until they fill about so many bytes.</summary>
    public NodeStates Save(int firstCell, int bytes)
    {
        var states = new NodeStates.Builder();
        for (int cell = firstCell; cell < _population.Size && states.Bytes < bytes; cell++)
        {
            states.Add(
                _population.Nodes[cell],
                _population.FitnessIn(cell),
                _population.GenomeIn(cell),
                _weights?.WeightsOf(cell)
            );
        }

        return states.Build() with
        {
            Ghosts = firstCell == 0 && _run.Coupling.IsLoose && Generation > 0 ? _exchange.Save() : null,
        };
    }

    /// <summary>
    /// The fitness and genome of each own node from one number up to another, and its arcs if they are kept.
    /// </summary>
    public NodeStates StatesOf(int firstNode, int endNode)
    {
        var states = new NodeStates.Builder();
        foreach (int cell in _graph.CellsOf(firstNode, endNode))
        {
            int[] ranks = _run.Settings.KeepsWeights ? _graph.RanksOfOthers(cell) : [];
            states.Add(
                _population.Nodes[cell],
                _population.FitnessIn(cell),
                _population.GenomeIn(cell),
                Array.ConvertAll(ranks, rank => _weights?[cell, rank] ?? Weights.One),
                Array.ConvertAll(ranks, rank => _graph.NodeIn(_graph.NeighboursOf(cell)[rank]))
            );
        }

        return states.Build();
    }

    /// <summary>
    /// Scores the best genome and a few others again, and describes the first whose fitness is not what it was.
    /// </summary>
    public string? FindInconsistency()
    {
        var evaluator = new Evaluator(_run.Settings);
        var sample = Enumerable
            .Range(0, Math.Min(GenomesScoredAgain, _population.Size))
            .Select(index => index * Math.Max(1, _population.Size / GenomesScoredAgain))
            .Select(cell => (Genome: _population.GenomeIn(cell).ToArray(), Fitness: _population.FitnessIn(cell)));
        foreach (var (genome, fitness) in _best.Last is { } best ? sample.Prepend(best) : sample)
        {
            double before = _run.Settings.Signed(fitness);
            double now = _run.Settings.Signed(evaluator.Evaluate(genome));
            if (before != now)
            {
                return Values.Invariant(
                    $"{before} and then {now} for {Spelling.Quote(_population.Genomes.Format(genome))}"
                );
            }
        }

        return null;
    }

    /// <summary>
    /// The payloads that stand for the generation before the first, one for each receiver. They hold no genomes.
    /// </summary>
    public BoundaryPayload[] Open()
    {
        if (_unrestored?.HasAnySet() is true)
        {
            throw new InvalidDataException("Some nodes have no genome to start from.");
        }

        _ones?.Recount();
        _population.CountLevels();
        return _exchange.Open(Generation);
    }

    /// <summary>The payloads of this generation, one for each receiver.</summary>
    public BoundaryPayload[] Pack() => _exchange.Pack(Generation, _population.Cells);

    /// <summary>
    /// Takes in a payload from one of the senders. Unless it says when it was sent, it is this generation's or an
    /// opening one.
    /// </summary>
    public void Unpack(int link, BoundaryPayload payload, int? sent = null) =>
        _exchange.Receive(new Delivery(link, sent ?? Generation, payload) { Received = Generation });

    /// <param name="parameters">What the coordinator has decided for the generation.</param>
    /// <param name="send">
    /// At the end of a window, takes the payloads as soon as the frontier is bred. They travel while the rest is.
    /// </param>
    public void Breed(GenerationParameters parameters, Action<BoundaryPayload[]>? send = null)
    {
        _exchange.SettleDue(Generation);
        Generation = parameters.Generation;
        if (_run.Coupling.HasSlowIslands && !_run.Coupling.Speeds.Breeds(_graph.Partition, Generation))
        {
            _population.CountLevels();
            send?.Invoke(Pack());
            return;
        }

        try
        {
            // Any node can emigrate, but only the frontier has neighbours elsewhere.
            int rest = _breeding.Begin(parameters, _exchange is BoundaryExchange ? _graph.Frontier : _population.Size);
            send?.Invoke(_exchange.Pack(Generation, _population.Next));
            _breeding.Finish(parameters, rest);
        }
        finally
        {
            Block.OfThisThread.Release();
        }

        _population.Commit();
    }

    /// <summary>
    /// Describes this generation. Call it once for each: it also clears away what the generation dropped.
    /// </summary>
    /// <param name="goesOn">Whether the next generation is bred before the coordinator has seen this one.</param>
    public PartitionCounts Count(bool goesOn = false)
    {
        var (values, counts) = _population.Scale.Report(_population.Ghosts);
        int optimal = 0;
        for (int i = values.Length - 1; i >= 0 && values[i] >= _population.Optimum; i--)
        {
            optimal += counts[i];
        }

        var (held, discoveries) = optimal > 0 ? _optima.Report() : ([], []);
        var ones =
            _population.Genomes is BitStrings
                ? _ones?.Report() ?? OnesHistogram.Of(_population.Scale.Counts.Span)
                : new OnesHistogram(0, [_population.Size]);
        return new PartitionCounts(
            FitnessHistogram.Of(values, counts),
            ones,
            optimal,
            held,
            discoveries,
            _arrivals?.Report() ?? []
        )
        {
            Best = _best.Report(values[^1]),
            Traffic = _exchange.Report(),
            Weights = _weights?.Count() ?? default,

            Digest = goesOn && _run.Settings.StopsAtFct && optimal == _population.Size ? TakeDigest() : null,
        };
    }

    /// <summary>
    /// What a traced run's generation adds to the trace. Call it once for each, after <see cref="Count"/>.
    /// </summary>
    public TracePiece? TakeTrace() => _tracer?.Report(Generation);

    /// <summary>The rest of a trace, once the run is over.</summary>
    public TracePiece? FinishTrace() => _tracer?.Finish(Generation);

    [MethodImpl(Compile.Stage)]
    public Digest TakeDigest()
    {
        var digest = default(Digest);
        for (int cell = 0; cell < _population.Size; cell++)
        {
            digest += Digest.Of(_population.Nodes[cell], _population.GenomeIn(cell));
        }

        return digest;
    }

    private static IParentPicker UniformPickerOn(Subgraph graph, bool selectsSelf) =>
        graph.IsImplicit ? new PanmicticPicker(graph, selectsSelf) : new UniformPicker(graph.ArcStarts, graph.Arcs);

    private void ShowImmigrant(Immigration immigration) =>
        Array.ForEach(_observers, observer => observer.Observe(immigration));
}
