using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Randomness;

/// <summary>
/// Turns a random word into a binomial number of flips. Flipping that many distinct bits, chosen uniformly, is the
/// same as flipping each bit independently, at the cost of one draw instead of one for each bit.
/// </summary>
internal sealed class FlipCountTable
{
    private const double WordValues = 4294967296.0;

    /// <summary>Steps tested before asking whether any lane needs more. At the usual rate, 1 in 1,700 does.</summary>
    private const int StepsAtOnce = 6;

    // The count is _fewest plus the number of steps below the word. Both are shifted to compare as signed numbers.
    private readonly int _fewest;
    private readonly Column<int> _steps;

    public FlipCountTable(int length, double rate)
    {
        var (first, weights) = Binomial(length, rate);
        double total = weights.Aggregate(0.0, (sum, weight) => sum + weight),
            below = 0;
        long[] thresholds = [.. weights.Select(weight => (long)Math.Round((below += weight) / total * WordValues))];
        _fewest = first + thresholds.Count(threshold => threshold == 0);

        int[] steps =
        [
            .. thresholds
                .Where(threshold => threshold is > 0 and < (long)WordValues)
                .Select(threshold => (int)(threshold - 1 + int.MinValue)),
        ];
        int padding = StepsAtOnce - (steps.Length % StepsAtOnce);
        _steps = new Column<int>([.. steps, .. Enumerable.Repeat(int.MaxValue, padding)]);
    }

    [MethodImpl(Compile.Inline)]
    public int CountOf(int word)
    {
        // The first steps are taken without a branch, which could not be predicted.
        int signed = word ^ int.MinValue;
        var steps = _steps;
        int passed =
            (signed > steps[0] ? 1 : 0)
            + (signed > steps[1] ? 1 : 0)
            + (signed > steps[2] ? 1 : 0)
            + (signed > steps[3] ? 1 : 0);
        while (signed > steps[passed])
        {
            passed++;
        }

        return _fewest + passed;
    }

    /// <summary>The same for a column of words.</summary>
    [MethodImpl(Compile.Stage)]
    public void CountsOf(Column<int> words, Column<int> counts, nint count)
    {
        var steps = _steps;
        for (nint i = 0; i < count; i += Lanes.Count)
        {
            Vector<int> word = words.Load(i) ^ new Vector<int>(int.MinValue),
                flips = new(_fewest),
                passed;
            nint step = 0;
            do
            {
                // A true comparison is -1.
                flips -= Passes(word, steps[step]) + Passes(word, steps[step + 1]) + Passes(word, steps[step + 2]);
                passed = Passes(word, steps[step + 5]);
                flips -= Passes(word, steps[step + 3]) + Passes(word, steps[step + 4]) + passed;
                step += StepsAtOnce;
            } while (passed != Vector<int>.Zero);

            counts.Store(i, flips);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static Vector<int> Passes(Vector<int> word, int step) => Vector.GreaterThan(word, new Vector<int>(step));

    /// <summary>
    /// The binomial probabilities that are not negligible, up to a common factor, and the count of the first. They
    /// are built outwards from the most likely count, so nothing underflows at any length or rate.
    /// </summary>
    private static (int First, List<double> Weights) Binomial(int length, double rate)
    {
        const double Negligible = 1e-20;
        int mode = Math.Min(length, (int)((length + 1) * rate)),
            first = mode;
        List<double> weights = [1];
        for (; first > 0 && weights[^1] > Negligible; first--)
        {
            weights.Add(weights[^1] * first * (1 - rate) / ((length - first + 1) * rate));
        }

        weights.Reverse();
        for (int count = mode; count < length && weights[^1] > Negligible; count++)
        {
            weights.Add(weights[^1] * (length - count) * rate / ((count + 1) * (1 - rate)));
        }

        return (first, weights);
    }
}
