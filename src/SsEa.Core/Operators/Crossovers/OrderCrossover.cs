using System.Runtime.CompilerServices;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Crossovers;

/// <summary>
/// Davis's OX: from the second cut on, round the end, come the missing genes in the other's order from there.
/// </summary>
internal sealed class OrderCrossover : PermutationCrossover
{
    private int[] _missing = [];

    public static Kind<ICrossover> Kind { get; } =
        new(
            "order",
            "Permutations: a middle from one, and the rest in the other's order",
            [],
            _ => new OrderCrossover()
        );

    [MethodImpl(Compile.Stage)]
    protected override void FillRest(Span<int> child, ReadOnlySpan<int> other, Segment middle, ReadOnlySpan<int> places)
    {
        if (_missing.Length != child.Length)
        {
            _missing = new int[child.Length];
        }

        int count = ListMissing(other[middle.To..], places, _missing);
        ListMissing(other[..middle.To], places, _missing.AsSpan(count));

        int tail = child.Length - middle.To;
        _missing.AsSpan(0, tail).CopyTo(child[middle.To..]);
        _missing.AsSpan(tail, middle.From).CopyTo(child);
    }

    /// <summary>
    /// Every gene is written, and only a missing one is kept. That spares a branch which cannot be predicted.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static int ListMissing(ReadOnlySpan<int> genes, ReadOnlySpan<int> places, Span<int> missing)
    {
        int count = 0;
        foreach (int gene in genes)
        {
            missing[count] = gene;
            count += places[gene] == Outside ? 1 : 0;
        }

        return count;
    }
}
