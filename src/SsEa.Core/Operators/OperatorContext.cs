using SsEa.Operators.Selections;
using SsEa.Problems.Genomes;
using SsEa.Randomness;

namespace SsEa.Operators;

/// <summary>
/// What an operator of your own is handed in each call. Its draws follow from the seed, the run, the generation and the
/// node, so they are the same on any machine. Use no other source of randomness.
/// </summary>
public sealed class OperatorContext
{
    private readonly GenomeKind _genomes;
    private SelectionDraws _ofSelection;
    private NodeDraws? _draws;
    private Purpose _purpose;
    private int _drawn;

    internal OperatorContext(GenomeKind genomes, double mutationRate, bool isMinimized)
    {
        _genomes = genomes;
        MutationRate = mutationRate;
        IsMinimized = isMinimized;
    }

    /// <summary>The generation that is being bred, from 1.</summary>
    public int Generation => _draws?.Generation ?? _ofSelection.Generation;

    /// <summary>The run's <c>--mutation-rate</c>, or its default.</summary>
    public double MutationRate { get; }

    /// <summary>Whether a lower fitness is better.</summary>
    public bool IsMinimized { get; }

    /// <summary>
    /// How much better one fitness is than another, in the problem's direction. It is negative if it is worse.
    /// </summary>
    /// <param name="fitness">The one.</param>
    /// <param name="other">The other.</param>
    public double Gain(double fitness, double other) => fitness == other ? 0 : InOwnValues(fitness - other);

    /// <summary>The least and the greatest value of a gene.</summary>
    /// <param name="gene">From 0.</param>
    public (double Lower, double Upper) BoundsOf(int gene) =>
        _genomes switch
        {
            RealGenomes reals => (reals.Lower[gene], reals.Upper[gene]),
            Permutations => (0, _genomes.Length - 1),
            _ => (0, 1),
        };

    /// <summary>A random whole number from 0 to <paramref name="bound"/> − 1.</summary>
    /// <param name="bound">At least 1.</param>
    public int Below(int bound)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bound);
        return RandomStream.Below(NextWord(), bound);
    }

    /// <summary>A uniform random number between 0 and 1, and never either. It has 32 random bits.</summary>
    public double Fraction() => Variates.Fraction(NextWord());

    /// <summary>A normal random number with the mean 0 and the deviation 1.</summary>
    public double Normal() => Variates.Normal(NextWord(), NextWord());

    /// <summary>True with some probability.</summary>
    /// <param name="probability">From 0 to 1.</param>
    public bool Happens(double probability) => Variates.Happens(NextWord(), probability);

    internal OperatorContext Start(NodeDraws draws, Purpose purpose)
    {
        _draws = draws;
        _purpose = purpose;
        _drawn = 0;
        return this;
    }

    internal OperatorContext Start(SelectionDraws draws)
    {
        _ofSelection = draws;
        _draws = null;
        _drawn = 0;
        return this;
    }

    internal int NextWord() => _draws?.Word(_purpose, _drawn++) ?? _ofSelection.Word(_drawn++);

    /// <summary>
    /// Inside SsEa a higher fitness is always better, so that of a minimised problem is negated there.
    /// </summary>
    internal double InOwnValues(double fitness) => (IsMinimized ? -fitness : fitness) + 0.0;
}
