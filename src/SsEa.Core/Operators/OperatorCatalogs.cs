using SsEa.Operators.Crossovers;
using SsEa.Operators.Mutations;
using SsEa.Operators.Replacements;
using SsEa.Operators.Selections;
using SsEa.Specs;

namespace SsEa.Operators;

/// <summary>
/// The operators that a spec can name. Each partition creates its own, so one may keep buffers. What it returns must
/// depend only on its arguments.
/// </summary>
internal static class OperatorCatalogs
{
    public static Catalog<ISelection> Selections { get; } =
        new("selection", UniformSelection.Kind, TournamentSelection.Kind, BestSelection.Kind);

    public static Catalog<ICrossover> Crossovers { get; } =
        new("crossover", NoCrossover.Kind, UniformCrossover.Kind, OnePointCrossover.Kind);

    public static Catalog<IMutation> Mutations { get; } = new("mutation", FlipMutation.Kind);

    public static Catalog<IReplacement> Replacements { get; } =
        new("replacement", NotWorseReplacement.Kind, BetterReplacement.Kind);

    public static IEnumerable<Catalog> All => [Selections, Crossovers, Mutations, Replacements];
}
