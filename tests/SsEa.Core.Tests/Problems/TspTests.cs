using SsEa.Problems;

namespace SsEa.Core.Tests.Problems;

public sealed class TspTests : IDisposable
{
    private const string Square =
        "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 3\n3 4 3\n4 4 0\nEOF\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>TSPLIB's burma14 (G. Reinelt), whose length comes out only if degrees are truncated.</summary>
    [Fact]
    public void An_optimal_tour_on_the_earth_has_its_published_length()
    {
        string[] places = (
            "16.47 96.10,16.47 94.44,20.09 92.54,22.39 93.37,25.23 97.24,22.00 96.05,20.47 97.02,"
            + "17.20 96.29,16.30 97.38,14.05 98.12,16.53 97.38,21.52 95.59,19.41 97.13,20.09 94.55"
        ).Split(',');

        Assert.Equal(3323, OfCities("GEO", places).Evaluate([0, 1, 13, 2, 3, 4, 5, 11, 6, 12, 7, 10, 8, 9]));
    }

    [Theory]
    [InlineData("EUC_2D", "1.5 2", 3)]
    [InlineData("CEIL_2D", "1 2", 3)]
    [InlineData("MAN_2D", "1.3 -2.3", 4)]
    [InlineData("MAX_2D", "1.3 -2.6", 3)]
    [InlineData("ATT", "10 0", 4)]
    [InlineData("EUC_3D", "2 3 6", 7)]
    [InlineData("MAN_3D", "2 3 6e0", 11)]
    [InlineData("MAX_3D", "2 3 6", 6)]
    [InlineData("XRAY1", "350 3 6", 1000)]
    [InlineData("XRAY2", "350 3 6", 800)]
    public void Each_weight_type_gives_its_distance_from_the_origin(string type, string place, int distance) =>
        Assert.Equal(2 * distance, OfCities(type, [place.Count(' ') == 1 ? "0 0" : "0 0 0", place]).Evaluate([0, 1]));

    /// <summary>Each pair's weight is another power of two, so a tour's length shows which it used.</summary>
    [Theory]
    [InlineData("FULL_MATRIX", "0 1 2 4\n1 0 8 16\n2 8 0 32\n4 16 32 0")]
    [InlineData("UPPER_ROW", "1 2 4 8\n16 32")]
    [InlineData("LOWER_ROW", "1 2 8 4 16 32")]
    [InlineData("UPPER_DIAG_ROW", "0 1 2 4 0 8 16 0 32 0")]
    [InlineData("LOWER_DIAG_ROW", "0 1 0 2 8 0 4 16 32 0")]
    [InlineData("UPPER_COL", "1 2 8 4 16 32")]
    [InlineData("LOWER_COL", "1 2 4 8 16 32")]
    [InlineData("UPPER_DIAG_COL", "0 1 0 2 8 0 4 16 32 0")]
    [InlineData("LOWER_DIAG_COL", "0 1 2 4 0 8 16 0 32 0")]
    public void Each_matrix_layout_gives_the_same_instance(string layout, string weights)
    {
        var problem = Read(
            $"TYPE : TSP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : {layout}\n"
                + $"EDGE_WEIGHT_SECTION\n{weights}\nEOF"
        );

        Assert.Equal(
            (45, 51, 30),
            (problem.Evaluate([0, 1, 2, 3]), problem.Evaluate([0, 1, 3, 2]), problem.Evaluate([0, 2, 1, 3]))
        );
    }

    [Fact]
    public void A_file_that_is_cut_off_anywhere_in_its_cities_is_refused_with_its_line() =>
        Assert.All(Enumerable.Range(1, Square.IndexOf("\nEOF", StringComparison.Ordinal)), length =>
            Assert.Matches(@"line \d+: ", Assert.Throws<InputException>(() => Read(Square[..length])).Message)
        );

    [Theory]
    [InlineData("TSP", "ATSP", "line 1: expected TYPE: TSP")]
    [InlineData("EUC_2D", "SPECIAL", "line 3: expected EUC_2D")]
    [InlineData("3 4 3", "2 4 3", "line 7: city 2 is listed twice")]
    [InlineData("3 4 3", "3 4", "line 7: city 3 has 1 coordinate")]
    [InlineData("EOF", "FIXED_EDGES_SECTION", "line 9: SsEa cannot keep to")]
    public void A_fault_is_refused_with_its_line(string right, string wrong, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Read(Square.Replace(right, wrong))).Message);

    private IPermutationProblem OfCities(string type, string[] places) =>
        Read(
            $"DIMENSION: {places.Length}\nEDGE_WEIGHT_TYPE: {type}\nNODE_COORD_SECTION\n"
                + $"{string.Concat(places.Select((place, city) => $" {city + 1} {place}\n"))}"
        );

    private IPermutationProblem Read(string text) =>
        (IPermutationProblem)Problem.Parse($"tsp:file={_scratch.Write("f.tsp", text)}");
}
