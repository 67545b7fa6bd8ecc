using System.Collections;
using System.Runtime.CompilerServices;
using SsEa.Evolution.Exchange;
using SsEa.Evolution.Judges;
using SsEa.Evolution.Selections;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The science of one partition, without any messaging. After <see cref="Populate"/> and the opening parcels, each
/// generation is <see cref="Pack"/>, <see cref="TakeCensus"/>, <see cref="Unpack"/> and <see cref="Breed"/>.
/// </summary>
internal sealed class Subpopulation
{
    private readonly Rules _rules;
    private readonly Population _population;
    private readonly Judge _judge;
    private readonly WeightedSelection? _weighted;
    private readonly IGhosts _ghosts;
    private readonly Crossing[] _crossings;
    private readonly ArrivalLog? _arrivals;
    private readonly Breeder _breeder;
    private BitArray? _unrestored;

    public Subpopulation(Rules rules, Subgraph graph)
    {
        int? orderedGhosts = OrderedGhosts.CapacityFor(rules, graph);
        (_rules, _judge) = (rules, Judge.For(rules.Problem));
        _population = new Population(rules.Problem, _judge.Scale, graph.Nodes, orderedGhosts ?? graph.GhostCount);
        _weighted = rules.IsWeighted ? new WeightedSelection(graph, _population, _judge.LevelsAreInOrder) : null;
        ISelection selection = _weighted
            ?? (graph.IsImplicit ? new PanmicticSelection(graph) : (ISelection)new UniformSelection(graph));
        _ghosts = orderedGhosts is null
            ? new MirroredGhosts(graph, selection)
            : new OrderedGhosts(rules, graph, selection);
        _crossings = Array.ConvertAll(graph.Borders, border => new Crossing(border, _population));
        _arrivals = rules.RecordArrivals ? new ArrivalLog(_population, _ghosts) : null;
        _breeder = new Breeder(rules, _population, _ghosts.Selection, _judge, _arrivals);
    }

    /// <summary>The generation that the nodes hold now.</summary>
    public int Generation { get; private set; }

    /// <summary>Makes generation 0: random genomes, and the planted optimum.</summary>
    public void Populate()
    {
        FirstGeneration.Populate(_population, _rules, _judge);
        _arrivals?.WatchFirstGeneration();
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
            int cell = _population.Nodes.Span.BinarySearch(states.Nodes[i]);
            if (cell < 0 || !_unrestored[cell])
            {
                throw new InvalidDataException($"The stored state of node {states.Nodes[i]} does not fit this run.");
            }

            _unrestored[cell] = false;
            _population.Claim(cell);
            states.GenomeOf(i).CopyTo(_population.GenomeIn(cell));
            _weighted?.SetWeights(cell, states.WeightsOf(i));
            _population.Settle(cell, states.Fitness[i]);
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

        return states.Build();
    }

    /// <summary>
    /// The parcels that stand for the generation before the first, one for each border. They hold no genomes.
    /// </summary>
    public Parcel[] Open()
    {
        if (_population.OnesTally.Span.ToArray().Sum() != _population.Size)
        {
            throw new InvalidDataException("Some nodes have no genome to start from.");
        }

        int[][]? wants = _ghosts.Plan(Generation + 1);
        return [.. _crossings.Select((_, border) => Crossing.Opening(wants?[border]))];
    }

    /// <summary>This generation's parcel for each border. It answers the parcels of the generation before.</summary>
    public Parcel[] Pack()
    {
        int[][]? wants = _ghosts.Plan(Generation + 2);
        var parcels = new Parcel[_crossings.Length];
        for (int border = 0; border < parcels.Length; border++)
        {
            parcels[border] = _crossings[border].Pack(wants?[border]);
        }

        return parcels;
    }

    /// <summary>Takes in the parcel that came across a border: an opening one, or this generation's.</summary>
    public void Unpack(int border, Parcel parcel) =>
        _crossings[border].Unpack(parcel, _ghosts.FirstGhost(border, Generation + 1));

    public void Breed(Steering steering)
    {
        _breeder.Breed(steering);
        Generation = steering.Generation;
    }

    /// <summary>
    /// Describes this generation. Call it once for each: it also clears away what the generation dropped.
    /// </summary>
    public Census TakeCensus()
    {
        var (held, discoveries) = _population.Optima.Report();
        var (values, counts) = _population.Scale.Report(_population.Cells.Span[_population.Size..]);
        int optimal = 0;
        for (int i = values.Length - 1; i >= 0 && values[i] >= _population.Optimum; i--)
        {
            optimal += counts[i];
        }

        var ones = OnesHistogram.Of(_population.OnesTally.Span);
        return new Census(
            FitnessHistogram.Of(values, counts),
            ones,
            optimal,
            held,
            discoveries,
            _arrivals?.Report() ?? []
        );
    }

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
}
