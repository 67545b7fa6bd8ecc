namespace SsEa.Measures;

/// <summary>How a node first became optimal.</summary>
public enum ArrivalKind
{
    /// <summary>It was optimal in generation 0.</summary>
    Initial,

    /// <summary>It copied a neighbour's optimum unchanged.</summary>
    Cloning,

    /// <summary>It mutated its copy of a neighbour's genome into an optimum.</summary>
    Mutation,

    /// <summary>It crossed its own genome with a neighbour's into another, optimal one, and no bit flipped.</summary>
    Crossover,

    /// <summary>An optimal immigrant from another island took its place.</summary>
    Migration,
}

/// <summary>The first time that a node held an optimum.</summary>
/// <param name="Node">The node.</param>
/// <param name="Generation">The first generation in which it was optimal.</param>
/// <param name="Source">The node whose genome it copied; null in generation 0.</param>
/// <param name="Kind">Whether the copy was changed.</param>
public readonly record struct Arrival(int Node, int Generation, int? Source, ArrivalKind Kind);
