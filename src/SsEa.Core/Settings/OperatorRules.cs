namespace SsEa;

/// <summary>How a node picks the neighbour that it breeds from.</summary>
public enum SelectionRule
{
    /// <summary>At random, uniformly or by edge weight, as in the paper.</summary>
    Uniform,

    /// <summary>The fitter of two such picks, or the first if they tie.</summary>
    Tournament,

    /// <summary>The fittest neighbour; of several, one at random.</summary>
    Best,
}

/// <summary>How the neighbour's genome is mixed with the node's own before mutation.</summary>
public enum CrossoverRule
{
    /// <summary>Not at all: the offspring starts as the neighbour's, as in the paper.</summary>
    None,

    /// <summary>Each bit comes from either with equal probability.</summary>
    Uniform,

    /// <summary>The bits before a random cut come from one, and the rest from the other.</summary>
    OnePoint,
}

/// <summary>When an offspring replaces its node's genome.</summary>
public enum ReplacementRule
{
    /// <summary>If it is at least as fit, as in the paper.</summary>
    NotWorse,

    /// <summary>Only if it is fitter.</summary>
    Better,
}
