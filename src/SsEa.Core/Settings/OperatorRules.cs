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

    /// <summary>By weights from 0 for the worst neighbour up to the best.</summary>
    Rank,
}

/// <summary>What the selected parent is crossed with.</summary>
public enum MateRule
{
    /// <summary>The node's own genome.</summary>
    Self,

    /// <summary>The genome of a second, independent selection.</summary>
    Selected,
}

/// <summary>How the neighbour's genome is mixed with a mate before mutation.</summary>
public enum CrossoverRule
{
    /// <summary>Not at all: the offspring starts as the neighbour's, as in the paper.</summary>
    None,

    /// <summary>Each gene comes from either with equal probability.</summary>
    Uniform,

    /// <summary>The genes before a random cut come from one, and the rest from the other.</summary>
    OnePoint,

    /// <summary>The genes between two random cuts come from one, and the rest from the other.</summary>
    TwoPoint,

    /// <summary>For reals: each gene is uniform between the two, and half their distance beyond.</summary>
    Blend,

    /// <summary>For reals: simulated binary crossover.</summary>
    Sbx,

    /// <summary>For permutations: a middle from one, and the rest in the other's order.</summary>
    Order,

    /// <summary>For permutations: partially mapped crossover.</summary>
    Pmx,
}

/// <summary>When an offspring replaces its node's genome.</summary>
public enum ReplacementRule
{
    /// <summary>If it is at least as fit, as in the paper.</summary>
    NotWorse,

    /// <summary>Only if it is fitter.</summary>
    Better,

    /// <summary>Even if it is worse.</summary>
    Always,
}
