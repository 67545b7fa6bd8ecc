using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Measures;

internal static class Entropy
{
    /// <summary>−Σ p ln p, where each p is a count's share of the total.</summary>
    [MethodImpl(Compile.Stage)]
    public static double Of(ReadOnlySpan<int> counts, int total)
    {
        double entropy = 0;
        foreach (int count in counts)
        {
            if (count > 0)
            {
                double share = (double)count / total;
                entropy -= share * PortableMath.Log(share);
            }
        }

        return entropy;
    }
}
