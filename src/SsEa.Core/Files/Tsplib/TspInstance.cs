using System.Runtime.InteropServices;

namespace SsEa.Files.Tsplib;

/// <summary>TSPLIB's values of EDGE_WEIGHT_TYPE. Result folders store these numbers.</summary>
internal enum WeightType
{
    Explicit = 0,
    Euc2D = 1,
    Euc3D = 2,
    Max2D = 3,
    Max3D = 4,
    Man2D = 5,
    Man3D = 6,
    Ceil2D = 7,
    Geo = 8,
    Att = 9,
    Xray1 = 10,
    Xray2 = 11,
}

/// <summary>A city. Its z is 0 in the plane.</summary>
internal readonly record struct City(double X, double Y, double Z);

/// <summary>An instance in the form in which it is stored and sent.</summary>
/// <param name="Numbers">The weight type, the number of cities, and then the cities or the weights.</param>
internal readonly record struct TspInstance(int[] Numbers)
{
    public WeightType Type => (WeightType)Numbers[0];

    public int Dimension => Numbers[1];

    public ReadOnlySpan<City> Cities => MemoryMarshal.Cast<int, City>(Numbers.AsSpan(2));

    public static TspInstance Of(WeightType type, City[] cities) =>
        new([(int)type, cities.Length, .. MemoryMarshal.Cast<City, int>(cities)]);

    /// <summary>An explicit instance, whose weights are still to be set.</summary>
    public static TspInstance Blank(int cities)
    {
        int[] numbers = new int[2 + (cities * (cities - 1) / 2)];
        numbers[1] = cities;
        return new(numbers);
    }

    /// <summary>The weight between two different cities of an explicit instance.</summary>
    public ref int Weight(int one, int other)
    {
        int row = Math.Max(one, other);
        return ref Numbers[2 + (row * (row - 1) / 2) + Math.Min(one, other)];
    }
}
