using SsEa.Files.Tsplib;
using SsEa.Randomness;

namespace SsEa.Problems.Benchmarks;

/// <summary>TSPLIB's distance functions, with its rounding, on which the published tour lengths rest.</summary>
internal static class TspDistance
{
    private const double TsplibsPi = 3.141592;
    private const double EarthsRadius = 6378.388;

    public static int Between(WeightType type, City one, City other)
    {
        double x = Math.Abs(one.X - other.X);
        double y = Math.Abs(one.Y - other.Y);
        double z = Math.Abs(one.Z - other.Z);
        double squares = (x * x) + (y * y) + (z * z);
        return type switch
        {
            WeightType.Euc2D or WeightType.Euc3D => Nearest(Math.Sqrt(squares)),
            WeightType.Max2D or WeightType.Max3D => Nearest(Longest(x, y, z)),
            WeightType.Man2D or WeightType.Man3D => Nearest(x + y + z),
            WeightType.Ceil2D => (int)Math.Ceiling(Math.Sqrt(squares)),
            WeightType.Att => (int)Math.Ceiling(Math.Sqrt(squares / 10)),
            WeightType.Geo => OnTheEarth(one, other),
            WeightType.Xray1 => Nearest(100 * Longest(ShorterWayRound(x), y, z)),
            WeightType.Xray2 => Nearest(100 * Longest(ShorterWayRound(x) / 1.25, y / 1.5, z / 1.15)),
            _ => throw new InvalidDataException("The stored instance has an unknown weight type."),
        };
    }

    private static int Nearest(double distance) => (int)(distance + 0.5);

    private static double Longest(double x, double y, double z) => Math.Max(x, Math.Max(y, z));

    private static double ShorterWayRound(double degrees) => Math.Min(degrees, Math.Abs(degrees - 360));

    /// <summary>X is the latitude, and Y the longitude.</summary>
    private static int OnTheEarth(City one, City other)
    {
        double across = PortableMath.Cos(Radians(one.Y) - Radians(other.Y));
        double apart = PortableMath.Cos(Radians(one.X) - Radians(other.X));
        double together = PortableMath.Cos(Radians(one.X) + Radians(other.X));
        return (int)(
            (EarthsRadius * PortableMath.Acos(0.5 * (((1 + across) * apart) - ((1 - across) * together)))) + 1
        );
    }

    /// <summary>
    /// From degrees and minutes, written DDD.MM. TSPLIB's specification rounds the degrees, but its lengths truncate
    /// them.
    /// </summary>
    private static double Radians(double coordinate)
    {
        double degrees = Math.Truncate(coordinate);
        return TsplibsPi * (degrees + (5 * (coordinate - degrees) / 3)) / 180;
    }
}
