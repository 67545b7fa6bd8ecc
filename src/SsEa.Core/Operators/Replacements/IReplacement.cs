using SsEa.Randomness;

namespace SsEa.Operators.Replacements;

/// <summary>When a child takes its node's place. A higher fitness is always better here.</summary>
internal interface IReplacement
{
    bool Accepts(double childFitness, double ownFitness, NodeDraws random);
}
