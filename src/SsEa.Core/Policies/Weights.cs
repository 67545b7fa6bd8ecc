namespace SsEa.Policies;

/// <summary>Edge weights are whole numbers of billionths, so that ten steps of −0.1 give exactly 0.</summary>
internal static class Weights
{
    public const int DecimalPlaces = 9;

    public const int One = 1_000_000_000;

    /// <summary>Up to here, α in weight units is exact as a double.</summary>
    public const decimal MostAlpha = 1_000_000;

    /// <summary>Rounds to the nearest unit. For an α of nine decimal places that is exact.</summary>
    public static long InUnits(double value) => (long)Math.Round(value * One);

    public static double ValueOf(long units) => (double)units / One;
}
