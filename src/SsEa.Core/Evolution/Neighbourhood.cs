using System.Runtime.CompilerServices;
using SsEa.Evolution.Exchange;
using SsEa.Operators.Selections;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>Shows a selection the neighbours of one own node at a time. A neighbour's handle is its cell.</summary>
internal sealed class Neighbourhood(
    RunSettings settings,
    Subgraph graph,
    Population population,
    EdgeWeights? weights,
    IGhosts ghosts
) : INeighbours
{
    private const int FewNeighbours = 9;

    // Stored arcs include the one to the node itself where it is a candidate.
    private readonly bool _skipsSelf = !settings.SelectsSelf && graph.GraphNodes > 1;
    private readonly bool _isImplicit = graph.IsImplicit;
    private readonly int[] _arcStarts = graph.ArcStarts;
    private readonly int[] _arcs = graph.Arcs;
    private readonly List<int> _fittest = [];

    // On the implicit complete graph, the fittest are found once for each synchronous generation. A node that is the
    // only one among them cannot pick itself, and so picks among the fittest of the others.
    private readonly List<int> _runnersUp = [];
    private int _rankedGeneration = -1;

    private int _generation;
    private int _cell;
    private int _firstArc;

    private int[] CellsByRank => field ??= [.. Enumerable.Range(0, graph.GraphNodes).Select(graph.CellOfRank)];

    private Comparer<int> ByNode =>
        field ??= Comparer<int>.Create((one, other) => graph.NodeIn(one).CompareTo(graph.NodeIn(other)));

    public int Count { get; private set; }

    public int this[int index]
    {
        [MethodImpl(Compile.Inline)]
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            return _isImplicit
                ? graph.CellOfRank(_skipsSelf && index >= graph.FirstRank + _cell ? index + 1 : index)
                : _arcs[_firstArc + index];
        }
    }

    /// <summary>Moves to an own cell, while a generation is bred.</summary>
    [MethodImpl(Compile.Inline)]
    public INeighbours Of(int generation, int cell)
    {
        _generation = generation;
        _cell = cell;
        _firstArc = _isImplicit ? 0 : _arcStarts[cell];
        Count = _isImplicit ? graph.GraphNodes - (_skipsSelf ? 1 : 0) : _arcStarts[cell + 1] - _firstArc;
        return this;
    }

    [MethodImpl(Compile.Stage)]
    public double FitnessOf(int neighbour) => population.FitnessIn(neighbour);

    [MethodImpl(Compile.Stage)]
    public int PickFittestOf(int picks, SelectionDraws random)
    {
        int winner = Pick(random.Word(0));
        for (int pick = 1; pick < picks; pick++)
        {
            // This arithmetic spares a branch that could not be predicted.
            int rival = Pick(random.Word(pick));
            winner += (rival - winner) * (population.FitnessIn(rival) > population.FitnessIn(winner) ? 1 : 0);
        }

        return winner;
    }

    /// <summary><see cref="PickAtRandom"/> for some own cells, each by its word.</summary>
    [MethodImpl(Compile.Stage)]
    public void PickForEach(ReadOnlySpan<int> cells, Column<int> words, Column<int> picks, int generation)
    {
        bool isUniformOverArcs = weights is null && !_isImplicit && ghosts is MirroredGhosts;
        var arcStarts = _arcStarts;
        var arcs = _arcs;
        for (int i = 0; i < cells.Length; i++)
        {
            int cell = cells[i];
            picks[i] = isUniformOverArcs
                ? arcs[arcStarts[cell] + RandomStream.Below(words[i], arcStarts[cell + 1] - arcStarts[cell])]
                : Of(generation, cell).PickAtRandom(words[i]);
        }
    }

    /// <summary>Starts loading the genomes that an own cell may soon select, if they are few.</summary>
    [MethodImpl(Compile.Inline)]
    public void Prefetch(int cell)
    {
        if (!_isImplicit && _arcStarts[cell + 1] - _arcStarts[cell] <= FewNeighbours)
        {
            var bits = population.Pool.Bits;
            var cells = population.Cells;
            int words = population.Pool.Words;
            foreach (int neighbour in _arcs.AsSpan(_arcStarts[cell].._arcStarts[cell + 1]))
            {
                GenomePool.Prefetch(bits, cells[neighbour].Slot, words);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    public int IndexAtRandom(int word) => weights?.SpinRouletteWheel(_cell, word) ?? RandomStream.Below(word, Count);

    [MethodImpl(Compile.Stage)]
    public int PickAtRandom(int word) => Pick(word);

    [MethodImpl(Compile.Stage)]
    public int PickFittest(int word)
    {
        if (_isImplicit)
        {
            return PickFittestOfAll(word);
        }

        FindFittest(_arcs.AsSpan(_firstArc, Count), _fittest);
        return _fittest[RandomStream.Below(word, _fittest.Count)];
    }

    [MethodImpl(Compile.Inline)]
    private int Pick(int word)
    {
        int pick = this[IndexAtRandom(word)];
        return pick < population.Size ? pick : ghosts.CellOfPick(_cell, pick, _generation);
    }

    private int PickFittestOfAll(int word)
    {
        if (_rankedGeneration != _generation || settings.IsSequential)
        {
            _rankedGeneration = _generation;
            FindFittest(CellsByRank, _fittest);
        }

        int own = _fittest.BinarySearch(_cell, ByNode);
        if (own < 0 || !_skipsSelf)
        {
            return _fittest[RandomStream.Below(word, _fittest.Count)];
        }

        if (_fittest.Count == 1)
        {
            FindFittest(Array.FindAll(CellsByRank, cell => cell != _cell), _runnersUp);
            return _runnersUp[RandomStream.Below(word, _runnersUp.Count)];
        }

        int other = RandomStream.Below(word, _fittest.Count - 1);
        return _fittest[other < own ? other : other + 1];
    }

    [MethodImpl(Compile.Inline)]
    private void FindFittest(ReadOnlySpan<int> cells, List<int> fittest)
    {
        double highest = double.NegativeInfinity;
        fittest.Clear();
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
