using SsEa.Operators;
using SsEa.Policies;
using SsEa.Randomness;

namespace SsEa.OwnCode;

/// <summary>Hands a user's weight rule plain numbers, and checks its answers.</summary>
internal sealed class OwnWeightRule(IWeightRule own, OperatorContext context)
{
    private double[] _weights = [];
    private double[] _fitness = [];

    /// <summary>Changes one node's weights. They and α are in weight units.</summary>
    public void Update(
        Span<int> weights,
        ReadOnlySpan<double> neighbourScores,
        double ownScore,
        long alpha,
        NodeDraws random
    )
    {
        if (_weights.Length < weights.Length)
        {
            _weights = new double[2 * weights.Length];
            _fitness = new double[2 * weights.Length];
        }

        for (int rank = 0; rank < weights.Length; rank++)
        {
            _weights[rank] = Weights.ValueOf(weights[rank]);
            _fitness[rank] = context.InOwnValues(neighbourScores[rank]);
        }

        own.Update(
            _weights.AsSpan(0, weights.Length),
            _fitness.AsSpan(0, weights.Length),
            context.InOwnValues(ownScore),
            Weights.ValueOf(alpha),
            context.Start(random, Purpose.WeightRule)
        );
        for (int rank = 0; rank < weights.Length; rank++)
        {
            weights[rank] = double.IsNaN(_weights[rank])
                ? throw new InvalidOperationException($"{own.GetType().Name} gave a weight that is not a number.")
                : (int)Weights.InUnits(Math.Clamp(_weights[rank], 0, 1));
        }
    }
}
