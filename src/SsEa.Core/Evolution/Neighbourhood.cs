using System.Runtime.CompilerServices;
using SsEa.Evolution.Exchange;
using SsEa.Operators.Selections;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>Shows a selection the neighbours of one own node at a time. A neighbour's handle is its cell.</summary>
internal sealed class Neighbourhood(Subgraph graph, Population population, EdgeWeights? weights, IGhosts ghosts)
    : INeighbours
{
    private readonly List<int> _fittest = [];

    // On the implicit complete graph, the fittest are found once for each generation. A node that is the only one
    // among them cannot pick itself, and so picks among the fittest of the others.
    private readonly List<int> _runnersUp = [];
    private int _rankedGeneration = -1;

    private int _generation;
    private int _cell;

    private Comparer<int> ByNode =>
        field ??= Comparer<int>.Create((one, other) => graph.NodeIn(one).CompareTo(graph.NodeIn(other)));

    public int Count =>
        graph.IsImplicit ? Math.Max(1, graph.GraphNodes - 1) : graph.ArcStarts[_cell + 1] - graph.ArcStarts[_cell];

    public int this[int index]
    {
        [MethodImpl(Compile.Inline)]
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            if (!graph.IsImplicit)
            {
                return graph.Arcs[graph.ArcStarts[_cell] + index];
            }

            // All nodes but this one. The minimum only matters to a lone node, which is its own neighbour.
            int rank = index < graph.FirstRank + _cell ? index : index + 1;
            return graph.CellOfRank(Math.Min(rank, graph.GraphNodes - 1));
        }
    }

    /// <summary>Moves to an own cell, while a generation is bred.</summary>
    [MethodImpl(Compile.Inline)]
    public INeighbours Of(int generation, int cell)
    {
        _generation = generation;
        _cell = cell;
        return this;
    }

    [MethodImpl(Compile.Stage)]
    public double FitnessOf(int neighbour) => population.FitnessIn(neighbour);

    [MethodImpl(Compile.Stage)]
    public int PickAtRandom(int word)
    {
        int pick = this[weights?.SpinRouletteWheel(_cell, word) ?? RandomStream.Below(word, Count)];
        return pick < population.Size ? pick : ghosts.CellOfPick(_cell, pick, _generation);
    }

    [MethodImpl(Compile.Stage)]
    public int PickFittest(int word)
    {
        if (graph.IsImplicit)
        {
            return PickFittestOfAll(word);
        }

        FindFittest(graph.Arcs.AsSpan(graph.ArcStarts[_cell]..graph.ArcStarts[_cell + 1]), _fittest);
        return _fittest[RandomStream.Below(word, _fittest.Count)];
    }

    private int PickFittestOfAll(int word)
    {
        if (_rankedGeneration != _generation)
        {
            _rankedGeneration = _generation;
            int[] cells = [.. Enumerable.Range(0, graph.GraphNodes).Select(graph.CellOfRank)];
            FindFittest(cells, _fittest);
            FindFittest(cells.Length == 1 ? cells : Array.FindAll(cells, cell => cell != _fittest[0]), _runnersUp);
        }

        int own = _fittest.BinarySearch(_cell, ByNode);
        if (own < 0)
        {
            return _fittest[RandomStream.Below(word, _fittest.Count)];
        }

        if (_fittest.Count == 1)
        {
            return _runnersUp[RandomStream.Below(word, _runnersUp.Count)];
        }

        int other = RandomStream.Below(word, _fittest.Count - 1);
        return _fittest[other < own ? other : other + 1];
    }

    [MethodImpl(Compile.Inline)]
    private void FindFittest(ReadOnlySpan<int> cells, List<int> fittest)
    {
        double highest = double.NegativeInfinity;
        foreach (int cell in cells)
        {
            double fitness = population.FitnessIn(cell);
            if (fitness > highest)
            {
                highest = fitness;
                fittest.Clear();
            }

            if (fitness == highest)
            {
                fittest.Add(cell);
            }
        }
    }
}
