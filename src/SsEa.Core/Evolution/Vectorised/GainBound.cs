using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>The most levels that a mutant of an <see cref="IVectorProblem"/> can gain on its parent.</summary>
/// <param name="HighestLevel">That of the optimum.</param>
/// <param name="FlipsWithoutDetour">See <see cref="IVectorProblem.FlipsWithoutDetour"/>.</param>
internal readonly record struct GainBound(int HighestLevel, int FlipsWithoutDetour)
{
    /// <summary>
    /// Of any other problem nothing is known. Its bound is the flips, and no deficit of it is above 1.
    /// </summary>
    public static GainBound For(IProblem problem) =>
        problem is IVectorProblem { Optimum: { } highest } vector
            ? new((int)highest, vector.FlipsWithoutDetour)
            : new(0, -1);

    /// <summary>Each flip gains a level at most. If only h can, the others lose one each.</summary>
    [MethodImpl(Compile.Inline)]
    public Vector<int> Of(Vector<int> flips, Vector<int> parentLevel)
    {
        var surelyLosing = Vector.Max(flips - (new Vector<int>(HighestLevel) - parentLevel), Vector<int>.Zero);
        return flips - Vector.AndNot(surelyLosing << 1, Vector.GreaterThan(flips, new Vector<int>(FlipsWithoutDetour)));
    }
}
