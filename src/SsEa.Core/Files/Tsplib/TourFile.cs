using SsEa.Files.Text;

namespace SsEa.Files.Tsplib;

/// <summary>Reads and writes TSPLIB's tours. City i of a file is number i − 1 of a genome.</summary>
internal static class TourFile
{
    private const int EndOfTour = -1;

    /// <summary>Each tour of a file.</summary>
    /// <param name="file">The file, at its start.</param>
    /// <param name="cities">How many a tour must visit.</param>
    public static IEnumerable<int[]> Read(TextFile file, int cities)
    {
        var text = new TsplibText(file);
        while (text.ReadKeyword() is var (key, value))
        {
            if (key == "DIMENSION" && text.DimensionOf(value) != cities)
            {
                throw file.Refusal($"the tour has {value} cities, but the problem has {cities}");
            }

            if (key == "TYPE" && !value.StartsWith("TOUR", StringComparison.OrdinalIgnoreCase))
            {
                throw file.Unexpected("TYPE: TOUR", value);
            }

            while (key == "TOUR_SECTION" && ReadTour(text, file, cities) is { } tour)
            {
                yield return tour;
            }
        }
    }

    public static IEnumerable<string> Lines(string name, string comment, int[] tour) =>
        [
            $"NAME : {name}",
            $"COMMENT : {comment}",
            "TYPE : TOUR",
            $"DIMENSION : {tour.Length}",
            "TOUR_SECTION",
            .. tour.Select(city => $"{city + 1}"),
            $"{EndOfTour}",
            "EOF",
        ];

    /// <summary>Null after the section's last tour. A tour that is whole may lack its closing −1.</summary>
    private static int[]? ReadTour(TsplibText text, TextFile file, int cities)
    {
        var tour = new List<int>();
        bool[] isVisited = new bool[cities];
        while (text.IsAtNumber() && text.ReadNumber() is var number and not EndOfTour)
        {
            int city = text.CityOf(number, cities);
            if (isVisited[city])
            {
                throw file.Refusal($"the tour is no permutation: it visits city {city + 1} twice");
            }

            isVisited[city] = true;
            tour.Add(city);
        }

        return tour.Count switch
        {
            0 => null,
            var count when count < cities => throw file.Refusal(
                $"the tour ends after {count} of the problem's {cities} cities"
            ),
            _ => [.. tour],
        };
    }
}
