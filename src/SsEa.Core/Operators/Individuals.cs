using SsEa.Operators.Migrations;

namespace SsEa.Operators;

/// <summary>
/// The residents or the immigrants of an island. They can be read only during the call that gets them.
/// </summary>
public sealed class Individuals
{
    private readonly IGroup _group;
    private readonly OperatorContext _context;

    internal Individuals(IGroup group, OperatorContext context)
    {
        _group = group;
        _context = context;
    }

    /// <summary>How many they are.</summary>
    public int Count => _group.Count;

    /// <summary>One's fitness, in the problem's own values.</summary>
    /// <param name="index">From 0 to <see cref="Count"/> − 1.</param>
    public double FitnessOf(int index) => _context.InOwnValues(_group.FitnessOf(Checked(index)));

    /// <summary>One's genome in 64-bit words, such as for the Hamming distance between two.</summary>
    /// <param name="index">From 0 to <see cref="Count"/> − 1.</param>
    public ReadOnlySpan<ulong> GenomeOf(int index) => _group.GenomeOf(Checked(index));

    private int Checked(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
        return index;
    }
}
