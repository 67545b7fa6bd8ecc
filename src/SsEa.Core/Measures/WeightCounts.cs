using SsEa.Policies;

namespace SsEa.Measures;

/// <summary>The weights of some arcs, as exact counts.</summary>
/// <param name="Arcs">How many there are.</param>
/// <param name="Sum">Their total, in weight units.</param>
/// <param name="Zeros">How many have the weight 0.</param>
internal readonly record struct WeightCounts(long Arcs, long Sum, long Zeros)
{
    public double? Mean => Arcs == 0 ? null : Sum / ((double)Arcs * Weights.One);

    public double? ZeroShare => Arcs == 0 ? null : (double)Zeros / Arcs;

    public static WeightCounts operator +(WeightCounts left, WeightCounts right) =>
        new(left.Arcs + right.Arcs, left.Sum + right.Sum, left.Zeros + right.Zeros);
}
