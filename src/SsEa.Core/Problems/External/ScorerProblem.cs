using SsEa.Specs;

namespace SsEa.Problems.External;

/// <summary>A problem that the program of <c>--scorer</c> scores.</summary>
internal sealed class ScorerProblem(int length, double? optimum)
    : ExternalProblem(
        Values.Invariant($"scorer:b={length}{(optimum is null ? "" : ",optimum=")}{optimum}"),
        length,
        optimum
    )
{
    public static Kind<IProblem> Kind { get; } =
        new(
            "scorer",
            "Whatever the program of --scorer answers",
            [new("b", null, "bits; required"), new("optimum", null, "the highest fitness, if it is known")],
            arguments => new ScorerProblem(
                arguments.Integer("b", 1, Limits.GenomeBits),
                arguments.Has("optimum") ? arguments.Number("optimum", -Limits.Fitness, Limits.Fitness) : null
            )
        );
}
