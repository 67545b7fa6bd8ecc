using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Replacements;

/// <summary>A tie loses, so there is no drift.</summary>
internal sealed class BetterReplacement : IReplacement
{
    public static Kind<IReplacement> Kind { get; } =
        new("better", "The child wins only if it is fitter", [], _ => new BetterReplacement());

    [MethodImpl(Compile.Stage)]
    public bool Accepts(double childFitness, double ownFitness, NodeDraws random) => childFitness > ownFitness;
}
