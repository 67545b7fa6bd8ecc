namespace SsEa;

/// <summary>
/// How a generation's updates follow each other. In all orders but the first they are made in place, so each sees those
/// before it. Such a run stays in one partition, unless it has islands.
/// </summary>
public enum UpdateOrder
{
    /// <summary>All at once, from the previous generation, as in the paper.</summary>
    Synchronous,

    /// <summary>By node number.</summary>
    LineSweep,

    /// <summary>In one random order for the whole run.</summary>
    FixedSweep,

    /// <summary>In a new random order in each generation.</summary>
    RandomSweep,

    /// <summary>As many nodes as there are, drawn with replacement.</summary>
    UniformChoice,
}
