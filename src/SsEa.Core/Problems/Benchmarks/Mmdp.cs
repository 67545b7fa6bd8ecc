using SsEa.Specs;

namespace SsEa.Problems.Benchmarks;

/// <summary>
/// Goldberg, Deb and Horn's massively multimodal deceptive problem, in millionths. It has 2^L optima.
/// </summary>
internal static class Mmdp
{
    private const int Size = 6;

    public static Kind<IProblem> Kind { get; } =
        new("mmdp", "The massively multimodal deceptive problem", [new("L", "20", "blocks of 6 bits")], From);

    private static Unitation From(Arguments arguments)
    {
        int blocks = arguments.Integer("L", 1, Limits.GenomeBits / Size);
        return new Unitation(
            Values.Invariant($"mmdp:L={blocks}"),
            blocks,
            [1_000_000, 0, 360_384, 640_576, 360_384, 0, 1_000_000],
            unit: 1_000_000
        );
    }
}
