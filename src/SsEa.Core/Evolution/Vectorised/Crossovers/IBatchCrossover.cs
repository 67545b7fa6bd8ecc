using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Crossovers;

/// <summary>The vector form of a crossover.</summary>
internal interface IBatchCrossover
{
    /// <summary>Writes the children end to end. It may overwrite a vector's worth of words after them.</summary>
    void Cross(in Couples couples, Column<ulong> children, int generation);
}

/// <summary>The parents and mates of some children.</summary>
/// <param name="Count">How many they are.</param>
/// <param name="Nodes">The node whose draws each takes.</param>
/// <param name="ParentSlots">Where each one's parent is in the pool.</param>
/// <param name="MateSlots">Where its mate is.</param>
/// <param name="Pool">The pool.</param>
internal readonly record struct Couples(
    int Count,
    Column<int> Nodes,
    Column<int> ParentSlots,
    Column<int> MateSlots,
    GenomePool Pool
);
