using System.Collections;
using System.Runtime.CompilerServices;
using SsEa.Evolution.Exchange;
using SsEa.Evolution.Judges;
using SsEa.Evolution.Selections;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Tracing;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The science of one partition, without any messaging. After <see cref="Populate"/> and the opening parcels, each
/// generation is <see cref="TakeCensus"/> and <see cref="Breed"/>, with <see cref="Unpack"/> between them at the end of
/// a window.
/// </summary>
internal sealed class Subpopulation
{
    private readonly Rules _rules;
    private readonly Subgraph _graph;
    private readonly Population _population;
    private readonly Judge _judge;
    private readonly WeightedSelection? _weighted;
    private readonly OnesTally? _ones;
    private readonly HeldOptima _optima;
    private readonly Customs _customs;
    private readonly ArrivalLog? _arrivals;
    private readonly Tracer? _tracer;
    private readonly Breeder _breeder;
    private BitArray? _unrestored;

    public Subpopulation(Rules rules, Subgraph graph)
    {
        int? orderedGhosts = OrderedGhosts.CapacityFor(rules, graph);
        (_rules, _graph, _judge) = (rules, graph, Judge.For(rules));
        _population = new Population(rules, _judge.Scale, graph.Nodes, orderedGhosts ?? graph.GhostCount);
        _optima = new HeldOptima(_population, graph.Frontier, Limits.ListedOptima(rules.Problem.Length));
        _weighted = rules.IsWeighted ? new WeightedSelection(graph, _population, _judge.LevelsAreInOrder) : null;
        var selection = SelectionOn(graph);
        IGhosts ghosts = orderedGhosts is null
            ? new MirroredGhosts(graph, selection)
            : new OrderedGhosts(rules, graph, selection);
        var ledger = rules.IsTraced ? new MessageLedger(graph, rules.Coupling.IsLoose) : null;
        _customs = new Customs(rules, graph, _population, ghosts, ledger);
        _arrivals = rules.RecordArrivals ? new ArrivalLog(graph, _population, ghosts) : null;
        _tracer = ledger is null ? null : new Tracer(rules, graph, _population, ghosts, ledger);
        _ones = _population.Pool.KnowsOnes ? new OnesTally(_population) : null;
        IWitness[] witnesses = [.. new IWitness?[] { _ones, _arrivals, _tracer }.OfType<IWitness>()];
        _breeder = new Breeder(rules, _population, ghosts.Selection, _judge, witnesses);
    }

    /// <summary>The generation that the nodes hold now.</summary>
    public int Generation { get; private set; }

    /// <summary>Makes generation 0: random genomes, and the planted optimum.</summary>
    public void Populate()
    {
        FirstGeneration.Populate(_population, _rules, _judge);
        _arrivals?.WatchFirstGeneration();
        _tracer?.WatchFirstGeneration();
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
            _weighted?.SetWeights(cell, states.WeightsOf(i));
            _population.Cells[cell] = _population.Store(states.GenomeOf(i), states.Fitness[i]);
        }

        if (states.Ghosts is { } ghosts)
        {
            _customs.Restore(ghosts);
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
                _weighted?.WeightsOf(cell)
            );
        }

        return states.Build() with
        {
            Ghosts = firstCell == 0 && _rules.Coupling.IsLoose && Generation > 0 ? _customs.Save() : null,
        };
    }

    /// <summary>
    /// The parcels that stand for the generation before the first, one for each border. They hold no genomes.
    /// </summary>
    public Parcel[] Open()
    {
        if (_unrestored?.HasAnySet() is true)
        {
            throw new InvalidDataException("Some nodes have no genome to start from.");
        }

        _ones?.Start();
        _population.CountLevels();
        return _customs.Open(Generation);
    }

    /// <summary>The parcels of the first generation, whether made or restored: one for each border.</summary>
    public Parcel[] Pack() => _customs.Pack(Generation, _population.Cells);

    /// <summary>Takes in the parcel that came across a border: an opening one, or this generation's.</summary>
    public void Unpack(int border, Parcel parcel) => _customs.Receive(border, Generation, parcel);

    /// <param name="steering">The generation's orders.</param>
    /// <param name="send">
    /// At the end of a window, takes the parcels as soon as the frontier is bred. They travel while the rest is.
    /// </param>
    public void Breed(Steering steering, Action<Parcel[]>? send = null)
    {
        int interior = Math.Min((_graph.Frontier + Block.PlaceMask) & ~Block.PlaceMask, _population.Size);
        _customs.UnpackDue(Generation);
        Generation = steering.Generation;
        _breeder.Breed(steering, 0, interior);
        send?.Invoke(_customs.Pack(Generation, _population.Next));
        _breeder.Breed(steering, interior, _population.Size);
        _population.Commit();
    }

    /// <summary>
    /// Describes this generation. Call it once for each: it also clears away what the generation dropped.
    /// </summary>
    /// <param name="goesOn">Whether the next generation is bred before the coordinator has seen this one.</param>
    public Census TakeCensus(bool goesOn = false)
    {
        var (values, counts) = _population.Scale.Report(_population.Ghosts);
        int optimal = 0;
        for (int i = values.Length - 1; i >= 0 && values[i] >= _population.Optimum; i--)
        {
            optimal += counts[i];
        }

        var (held, discoveries) = optimal > 0 ? _optima.Report() : ([], []);
        var ones = _ones?.Report() ?? OnesHistogram.Of(_population.Scale.Counts.Span);
        return new Census(
            FitnessHistogram.Of(values, counts),
            ones,
            optimal,
            held,
            discoveries,
            _arrivals?.Report() ?? []
        )
        {
            Traffic = _customs.Report(),
            Trace = _tracer?.Report(Generation),
            Digest = goesOn && _rules.StopsAtFct && optimal == _population.Size ? TakeDigest() : null,
        };
    }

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

    private ISelection SelectionOn(Subgraph graph)
    {
        ISelection picks = _weighted
            ?? (
                graph.IsImplicit
                    ? new PanmicticSelection(graph)
                    : (ISelection)new UniformSelection(graph.ArcStarts, graph.Arcs)
            );
        return _rules.Selection switch
        {
            SelectionRule.Tournament => new TournamentSelection(_rules, _population, picks),
            SelectionRule.Best => new BestSelection(graph, _population),
            _ => picks,
        };
    }
}
