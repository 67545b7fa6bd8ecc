using SsEa.Specs;

namespace SsEa.Operators.Replacements;

/// <summary>The paper's replacement, under which a population drifts among equally fit genomes.</summary>
internal sealed class NotWorseReplacement : IReplacement
{
    public static Kind<IReplacement> Kind { get; } =
        new("not-worse", "The child wins if it is at least as fit", [], _ => new NotWorseReplacement());

    public bool Accepts(double childFitness, double ownFitness) => childFitness >= ownFitness;
}
