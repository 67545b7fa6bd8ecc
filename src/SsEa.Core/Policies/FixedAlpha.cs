namespace SsEa.Policies;

/// <summary>The same α in every generation, as in the paper.</summary>
internal sealed record FixedAlpha(decimal Value) : AlphaPolicy
{
    private protected override string Spec => Write(Value);

    internal override double Choose(int generation, Entropies? now, double previous) => (double)Value;
}
