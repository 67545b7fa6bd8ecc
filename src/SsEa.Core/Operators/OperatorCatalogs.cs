using SsEa.Operators.Crossovers;
using SsEa.Operators.Migrations;
using SsEa.Operators.Mutations;
using SsEa.Operators.Replacements;
using SsEa.Operators.Selections;
using SsEa.Problems.Genomes;
using SsEa.Specs;

namespace SsEa.Operators;

/// <summary>
/// The operators that a spec can name. Each partition creates its own, so one may keep buffers. What it returns must
/// depend only on its arguments.
/// </summary>
internal static class OperatorCatalogs
{
    public const string PaperWeightRule = "difference";

    public static Catalog<ISelection> Selections { get; } =
        new(
            "selection",
            SharedKey.Self.AddTo(
                UniformSelection.Kind,
                TournamentSelection.Kind,
                RankSelection.Kind,
                BestSelection.Kind
            )
        );

    public static Catalog<ICrossover> Crossovers { get; } =
        new(
            "crossover",
            [
                NoCrossover.Kind,
                .. SharedKey.Rate.AddTo(
                    UniformCrossover.Kind,
                    OnePointCrossover.Kind,
                    TwoPointCrossover.Kind,
                    BlendCrossover.Kind,
                    SbxCrossover.Kind,
                    OrderCrossover.Kind,
                    PmxCrossover.Kind
                ),
            ]
        );

    public static Catalog<IMutation> Mutations { get; } =
        new(
            "mutation",
            FlipMutation.Kind,
            RealMutation.Gaussian,
            RealMutation.Polynomial,
            PermutationMutation.Inversion,
            PermutationMutation.Swap,
            PermutationMutation.Insertion
        );

    public static Catalog<IReplacement> Replacements { get; } =
        new("replacement", NotWorseReplacement.Kind, BetterReplacement.Kind, AlwaysReplacement.Kind);

    public static Catalog<IMigration> Migrations { get; } =
        new("migration", ClassicMigration.None, ClassicMigration.Best, ClassicMigration.Random);

    /// <summary>The paper's rule is built into the weights themselves, so it creates nothing.</summary>
    public static Catalog<IWeightRule?> WeightRules { get; } =
        new(
            "weight-rule",
            new Kind<IWeightRule?>(
                PaperWeightRule,
                "Eq. 13: a weight grows by alpha times the node's lead over the neighbour",
                [],
                _ => null
            )
        );

    public static IEnumerable<Catalog> All =>
        [Selections, Crossovers, Mutations, Replacements, Migrations, WeightRules];

    public static string DefaultMutationOf(GenomeKind genomes) =>
        genomes switch
        {
            RealGenomes => RealMutation.Gaussian.Name,
            Permutations => PermutationMutation.Inversion.Name,
            _ => FlipMutation.Kind.Name,
        };
}
