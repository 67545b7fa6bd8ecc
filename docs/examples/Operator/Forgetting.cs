using SsEa.Operators;

namespace MyOperators;

public sealed class Forgetting(double rate = 0.1) : IWeightRule
{
    public void Update(
        Span<double> weights,
        ReadOnlySpan<double> neighbourFitness,
        double ownFitness,
        double alpha,
        OperatorContext context
    )
    {
        for (int arc = 0; arc < weights.Length; arc++)
        {
            double lead = context.Gain(ownFitness, neighbourFitness[arc]);
            weights[arc] += (alpha * lead) + (rate * (1 - weights[arc]));
        }
    }
}
