namespace SsEa.Operators.Replacements;

/// <summary>
/// When a child takes its node's place. Arrivals, traces and the IOH export assume that a node's fitness never falls.
/// </summary>
internal interface IReplacement
{
    bool Accepts(double childFitness, double ownFitness);
}
