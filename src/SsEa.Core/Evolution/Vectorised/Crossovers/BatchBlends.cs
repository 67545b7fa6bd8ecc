using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Operators.Crossovers;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Crossovers;

/// <summary>The vector form of <see cref="BlendCrossover"/>.</summary>
internal sealed class BatchBlends(double alpha, RealGenomes reals, ResolvedSettings run, int capacity) : IBatchCrossover
{
    private readonly DrawRows _draws = new(capacity, (reals.Length + 1) / 2);
    private readonly Column<double> _lower = new(reals.Lower);
    private readonly Column<double> _upper = new(reals.Upper);

    [MethodImpl(Compile.Stage)]
    public void Cross(in Couples couples, Column<ulong> children, int generation)
    {
        var rows = _draws.Draw(run.Stream(Purpose.Crossover, generation), couples.Nodes, couples.Count);
        var genes = couples.Pool.Bits.As<double>();
        var lower = _lower;
        var upper = _upper;
        var reach = new Vector<double>(alpha);
        var width = new Vector<double>(1 + (2 * alpha));
        for (nint i = 0, length = reals.Length; i < couples.Count; i++)
        {
            var words = rows.From(i * ((length + 1) / 2)).As<int>();
            var parent = genes.From(couples.ParentSlots[i] * length);
            var mate = genes.From(couples.MateSlots[i] * length);
            var child = children.From(i * length);
            for (nint gene = 0; gene < length; gene += Vector<double>.Count)
            {
                var share = (width * Variates.Fractions(words.Load(gene))) - reach;
                var blend = parent.Load(gene) + (share * (mate.Load(gene) - parent.Load(gene)));
                child.Store(gene, RealGenomes.Clip(blend, lower.Load(gene), upper.Load(gene)));
            }
        }
    }
}
