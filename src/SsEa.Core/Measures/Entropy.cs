using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Measures;

internal static class Entropy
{
    private const int SmallCounts = 32;

    /// <summary>−Σ p ln p, where each p is a count's share of the total.</summary>
    [MethodImpl(Compile.Stage)]
    public static double Of(ReadOnlySpan<int> counts, int total)
    {
        // Where most values differ, the same few small counts come again and again.
        Span<double> known = stackalloc double[SmallCounts];
        double entropy = 0;
        foreach (int count in counts)
        {
            if (count >= SmallCounts)
            {
                entropy -= TermOf(count, total);
            }
            else if (count > 0)
            {
                entropy -= known[count] == 0 ? known[count] = TermOf(count, total) : known[count];
            }
        }

        return entropy;
    }

    [MethodImpl(Compile.Inline)]
    private static double TermOf(int count, int total) =>
        (double)count / total * PortableMath.Log((double)count / total);
}
