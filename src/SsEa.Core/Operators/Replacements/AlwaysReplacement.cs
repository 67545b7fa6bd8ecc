using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Operators.Replacements;

/// <summary>Generational replacement, under which even an optimum can be lost.</summary>
internal sealed class AlwaysReplacement : IReplacement
{
    public static Kind<IReplacement> Kind { get; } =
        new("always", "The child wins even if it is worse", [], _ => new AlwaysReplacement());

    public bool Accepts(double childFitness, double ownFitness, NodeDraws random) => true;
}
