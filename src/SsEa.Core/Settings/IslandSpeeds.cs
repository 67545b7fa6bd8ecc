using System.Globalization;
using SsEa.Specs;

namespace SsEa.Settings;

/// <summary>The share of the generations in which each island breeds. The list repeats over the islands.</summary>
internal sealed record IslandSpeeds
{
    /// <summary>With more, a generation times a speed might be rounded.</summary>
    private const int DecimalPlaces = 20;

    private readonly decimal[] _speeds;

    private IslandSpeeds(decimal[] speeds) => _speeds = speeds;

    public static IslandSpeeds Full { get; } = new([1]);

    public int Count => _speeds.Length;

    public static IslandSpeeds Parse(string name, string text) =>
        new(IslandLists.Shortest(Array.ConvertAll(IslandLists.NumbersIn(name, text), each => SpeedOf(name, each))));

    /// <summary>How often an island has bred by the end of a generation.</summary>
    public int BredBy(int island, int generation) => (int)(generation * _speeds[island % _speeds.Length]);

    public bool Breeds(int island, int generation) => BredBy(island, generation) > BredBy(island, generation - 1);

    public bool Equals(IslandSpeeds? other) => other is not null && _speeds.AsSpan().SequenceEqual(other._speeds);

    public override int GetHashCode() => _speeds[0].GetHashCode();

    public override string ToString() =>
        string.Join(',', _speeds.Select(speed => Values.Invariant($"{speed:0.####################}")));

    private static decimal SpeedOf(string name, string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double speed) && speed is > 0 and <= 1
            ? Values.Decimal($"{name}: each speed", text, 0, 1, DecimalPlaces)
            : throw new InputException(
                $"{name}: each speed must be a number above 0 and at most 1, not {Spelling.Quote(text)}."
            );
}
