using SsEa.Problems;

namespace MyProblems;

public sealed class RoyalRoad(int blocks = 8) : IProblem
{
    public int Length => 8 * blocks;
    public double? Optimum => blocks;

    public double Evaluate(ReadOnlySpan<ulong> genome) =>
        System.Runtime.InteropServices.MemoryMarshal.AsBytes(genome).Count(byte.MaxValue);
}
