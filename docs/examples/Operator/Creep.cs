using SsEa.Operators;

namespace MyOperators;

public sealed class Creep(double step = 0.01) : IMutationOperator<double>
{
    public void Mutate(Span<double> child, OperatorContext context)
    {
        int gene = context.Below(child.Length);
        var (lower, upper) = context.BoundsOf(gene);
        child[gene] += step * (upper - lower) * ((2 * context.Fraction()) - 1);
    }
}
