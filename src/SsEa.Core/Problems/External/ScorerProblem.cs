using SsEa.Problems.Genomes;
using SsEa.Specs;

namespace SsEa.Problems.External;

/// <summary>A problem that the program of <c>--scorer</c> scores.</summary>
internal sealed class ScorerProblem(GenomeKind genomes, double? optimum)
    : ExternalProblem(
        SpecText.Write(
            Name,
            [.. Keys.Write(genomes), .. optimum is null ? [] : new[] { (OptimumKey, Values.Text(optimum)) }]
        ),
        genomes,
        optimum
    ),
        IRemoteProblem
{
    private const string Name = "scorer";
    private const string OptimumKey = "optimum";

    private static readonly GenomeKeys Keys = new("b", "d", "lower", "upper", "tolerance", "permutation");

    public static Kind<IProblem> Kind { get; } =
        new(
            Name,
            "Whatever the program of --scorer answers",
            [.. Keys.Parameters, new(OptimumKey, null, "the best fitness, if it is known")],
            arguments => new ScorerProblem(
                Keys.Read(arguments),
                arguments.Has(OptimumKey) ? arguments.Number(OptimumKey, -Limits.Fitness, Limits.Fitness) : null
            )
        );
}
