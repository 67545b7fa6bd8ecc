using SsEa.Specs;

namespace SsEa.Policies;

internal enum Diversity
{
    Genotypic,
    Phenotypic,
}

/// <summary>
/// An integral controller: in each generation α rises by the gain times the entropy's shortfall from a target, or
/// falls likewise. Entropy peaks at a small positive α and falls again beyond it, so a wide limit would trap α there.
/// </summary>
internal sealed record AlphaFeedback(double Target, Diversity Entropy, double Gain, double Limit) : AlphaPolicy
{
    public static Kind<AlphaPolicy> Kind { get; } =
        new(
            "feedback",
            "Steers alpha so as to hold an entropy",
            [
                new("target", null, "that entropy; required"),
                new("entropy", "genotypic", "genotypic or phenotypic"),
                new("gain", "0.005", "the step for each nat of shortfall"),
                new("limit", "0.05", "the greatest size of alpha"),
            ],
            arguments => new AlphaFeedback(
                arguments.Number("target", 0, 100),
                arguments.Choice("entropy", ("genotypic", Diversity.Genotypic), ("phenotypic", Diversity.Phenotypic)),
                arguments.Number("gain", 0, 1000),
                arguments.Number("limit", 0, 1000)
            )
        );

    private protected override string Spec =>
        Values.Invariant($"feedback:target={Target},entropy={Values.Word(Entropy)},gain={Gain},limit={Limit}");

    internal override double Choose(int generation, Entropies? now, double previous) =>
        (Entropy == Diversity.Genotypic ? now?.Genotypic : now?.Phenotypic) is { } entropy
            ? Math.Clamp(previous + (Gain * (Target - entropy)), -Limit, Limit)
            : previous;
}
