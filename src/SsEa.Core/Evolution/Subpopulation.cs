using System.Runtime.CompilerServices;
using SsEa.Evolution.Exchange;
using SsEa.Evolution.Selections;
using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Problems;
using SsEa.Randomness;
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
    private readonly Scorer _scorer;
    private readonly IGhosts _ghosts;
    private readonly Crossing[] _crossings;
    private readonly ArrivalLog? _arrivals;
    private readonly Breeder _breeder;

    public Subpopulation(Rules rules, Subgraph graph)
    {
        bool orders = OrderedGhosts.Suit(rules, graph);
        _rules = rules;
        _population = new Population(rules.Problem, graph.Nodes, orders ? graph.Nodes.Length : graph.GhostCount);
        _scorer = Scorer.For(rules.Problem);
        ISelection selection = rules.IsWeighted ? new WeightedSelection(graph, _population)
            : graph.IsImplicit ? new PanmicticSelection(graph)
            : new UniformSelection(graph);
        _ghosts = orders ? new OrderedGhosts(rules, graph, _population, selection) : new MirroredGhosts(graph, selection);
        _crossings = Array.ConvertAll(graph.Borders, border => new Crossing(border, _population));
        _arrivals = rules.RecordArrivals ? new ArrivalLog(_population, _ghosts) : null;
        _breeder = new Breeder(rules, _population, _ghosts.Selection, _scorer, _arrivals);
    }

    /// <summary>The generation that the nodes hold now.</summary>
    public int Generation { get; private set; }

    /// <summary>Makes generation 0: random genomes, and the planted optimum.</summary>
    [MethodImpl(Compile.Stage)]
    public void Populate()
    {
        var stream = _rules.Stream(Purpose.FirstGenomes, 0);
        ulong[] genome = new ulong[_population.Pool.Words];
        for (int cell = 0; cell < _population.Size; cell++)
        {
            int node = _population.Nodes[cell];
            for (int word = 0; word < genome.Length; word++)
            {
                genome[word] = node == _rules.Plant ? 0 : stream.Draw(node, word);
            }

            if (node == _rules.Plant)
            {
                _rules.Problem.TryWriteOptimum(genome);
            }

            genome[^1] &= Genome.LastWordMask(_rules.Problem.Length);
            _population.Settle(cell, genome, _scorer.Score(genome));
        }

        _arrivals?.WatchFirstGeneration();
    }

    /// <summary>The parcels that stand for the generation before the first, one for each border. They hold no genomes.</summary>
    public Parcel[] Open()
    {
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
    public void Unpack(int border, Parcel parcel) => _crossings[border].Unpack(parcel, _ghosts.FirstGhost(border, Generation + 1));

    public void Breed(Steering steering)
    {
        _breeder.Breed(steering);
        Generation = steering.Generation;
    }

    /// <summary>Describes this generation. Call it once for each: it also clears away what the generation dropped.</summary>
    public Census TakeCensus()
    {
        var (held, discoveries) = _population.Optima.Report();
        var (fitness, optimal) = _population.FitnessTally.Report(_population.Optimum);
        return new Census(fitness, OnesHistogram.Of(_population.OnesTally.Span), optimal, held, discoveries, _arrivals?.Report() ?? []);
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
