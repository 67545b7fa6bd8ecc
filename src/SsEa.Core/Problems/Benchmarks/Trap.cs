using SsEa.Specs;

namespace SsEa.Problems.Benchmarks;

/// <summary>
/// Concatenated traps: a block of all ones scores b, and any other b − 1 − its ones, which leads away.
/// </summary>
internal static class Trap
{
    public static Kind<IProblem> Kind { get; } =
        new("trap", "Concatenated deceptive traps", [new("L", "20", "blocks"), new("b", "5", "bits in a block")], From);

    private static Unitation From(Arguments arguments)
    {
        int size = arguments.Integer("b", 1, Limits.GenomeBits),
            blocks = arguments.Integer("L", 1, Limits.GenomeBits / size);
        return new Unitation(
            Values.Invariant($"trap:L={blocks},b={size}"),
            blocks,
            [.. Enumerable.Range(0, size).Reverse(), size],
            unit: 1
        );
    }
}
