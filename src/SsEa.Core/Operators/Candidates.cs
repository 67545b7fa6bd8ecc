using SsEa.Operators.Selections;

namespace SsEa.Operators;

/// <summary>Those that a node may select, in the order of their nodes' numbers. There is at least one.</summary>
public readonly ref struct Candidates
{
    private readonly INeighbours _neighbours;
    private readonly OperatorContext _context;

    internal Candidates(INeighbours neighbours, OperatorContext context)
    {
        _neighbours = neighbours;
        _context = context;
    }

    /// <summary>How many they are.</summary>
    public int Count => _neighbours.Count;

    /// <summary>A candidate's fitness, in the problem's own values.</summary>
    /// <param name="index">From 0 to <see cref="Count"/> − 1.</param>
    public double FitnessOf(int index) => _context.InOwnValues(_neighbours.FitnessOf(_neighbours[index]));

    /// <summary>
    /// The index of a random one: by edge weight if there are weights, or else uniformly. It takes one draw.
    /// </summary>
    public int PickAtRandom() => _neighbours.IndexAtRandom(_context.NextWord());
}
