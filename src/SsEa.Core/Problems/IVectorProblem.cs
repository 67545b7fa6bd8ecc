namespace SsEa.Problems;

/// <summary>
/// A problem that scores a vector of mutants at a time, from their flips. Its fitness lies between 0 and a known
/// optimum, and one flip changes it by -1, 0 or 1. That lets the whole step work on integers.
/// </summary>
internal interface IVectorProblem : IProblem
{
    /// <summary>Whether the fitness is the number of ones, which then need no tally of their own.</summary>
    bool CountsOnes => false;

    /// <summary>
    /// With up to so many flips, a parent that is h below the optimum has only h flips that gain, and all others lose.
    /// So near the optimum most mutants need not be looked at.
    /// </summary>
    int FlipsWithoutDetour { get; }

    /// <summary>Sets each of <see cref="Mutants.Gains"/> to the mutant's fitness minus its parent's.</summary>
    void FindGains(Mutants mutants);
}
