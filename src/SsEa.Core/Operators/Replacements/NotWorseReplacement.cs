using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Replacements;

/// <summary>The paper's replacement, under which a population drifts among equally fit genomes.</summary>
internal sealed class NotWorseReplacement : IReplacement
{
    public static Kind<IReplacement> Kind { get; } =
        new("not-worse", "The child wins if it is at least as fit", [], _ => new NotWorseReplacement());

    [MethodImpl(Compile.Stage)]
    public bool Accepts(double childFitness, double ownFitness, NodeDraws random) => childFitness >= ownFitness;
}
