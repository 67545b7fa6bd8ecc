using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Tsplib;

/// <summary>Reads a symmetric travelling salesman instance in TSPLIB's format.</summary>
internal sealed class TspFile
{
    private const int MostExplicitCities = 10_000;

    private static readonly (string Name, WeightType Type, int Coordinates)[] Types =
    [
        ("EUC_2D", WeightType.Euc2D, 2),
        ("EUC_3D", WeightType.Euc3D, 3),
        ("MAX_2D", WeightType.Max2D, 2),
        ("MAX_3D", WeightType.Max3D, 3),
        ("MAN_2D", WeightType.Man2D, 2),
        ("MAN_3D", WeightType.Man3D, 3),
        ("CEIL_2D", WeightType.Ceil2D, 2),
        ("GEO", WeightType.Geo, 2),
        ("ATT", WeightType.Att, 2),
        ("XRAY1", WeightType.Xray1, 3),
        ("XRAY2", WeightType.Xray2, 3),
        ("EXPLICIT", WeightType.Explicit, 0),
    ];

    /// <summary>
    /// Which cells a layout has, row by row. The matrix is symmetric, so one triangle's columns are the other's rows.
    /// </summary>
    private static readonly Dictionary<string, Func<int, int, bool>> Layouts = new()
    {
        ["FULL_MATRIX"] = (_, _) => true,
        ["UPPER_ROW"] = (row, column) => column > row,
        ["LOWER_ROW"] = (row, column) => column < row,
        ["UPPER_DIAG_ROW"] = (row, column) => column >= row,
        ["LOWER_DIAG_ROW"] = (row, column) => column <= row,
        ["UPPER_COL"] = (row, column) => column < row,
        ["LOWER_COL"] = (row, column) => column > row,
        ["UPPER_DIAG_COL"] = (row, column) => column <= row,
        ["LOWER_DIAG_COL"] = (row, column) => column >= row,
    };

    private readonly TextFile _file;
    private readonly TsplibText _text;
    private int? _dimension;
    private (string Name, WeightType Type, int Coordinates)? _type;
    private string? _layout;
    private TspInstance? _instance;

    private TspFile(TextFile file)
    {
        _file = file;
        _text = new TsplibText(file);
    }

    private int Dimension => _dimension ?? throw Lacking("DIMENSION");

    private (string Name, WeightType Type, int Coordinates) Type => _type ?? throw Lacking("EDGE_WEIGHT_TYPE");

    /// <summary>The <see cref="TspInstance.Numbers"/> of a file.</summary>
    public static int[] Read(string path)
    {
        using var file = new TextFile(path, allowsLegacy: true) { LongestLine = TextFile.MostInALine };
        var reader = new TspFile(file);
        while (reader._text.ReadKeyword() is var (key, value))
        {
            reader.Take(key, value.Split(' ')[0].ToUpperInvariant());
        }

        return reader._instance?.Numbers
            ?? throw file.Refusal("the file ends without the cities or their weights, so it may be cut short");
    }

    private void Take(string key, string value)
    {
        switch (key)
        {
            case "TYPE" when value != "TSP":
                throw _file.Unexpected("TYPE: TSP, a symmetric instance", value);
            case "DIMENSION":
                _dimension = _text.DimensionOf(value);
                break;
            case "EDGE_WEIGHT_TYPE":
                _type = Array.Find(Types, type => type.Name == value) is { Name: not null } known
                    ? known
                    : throw _file.Unexpected(Spelling.List(Types.Select(type => type.Name)), value);
                break;
            case "EDGE_WEIGHT_FORMAT":
                _layout =
                    value == "FUNCTION" || Layouts.ContainsKey(value)
                        ? value
                        : throw _file.Unexpected(Spelling.List(Layouts.Keys), value);
                break;
            case "NODE_COORD_SECTION" when Type.Type != WeightType.Explicit:
                RequireNoInstance();
                _instance = ReadCities();
                break;
            case "EDGE_WEIGHT_SECTION" when Type.Type == WeightType.Explicit:
                RequireNoInstance();
                _instance = ReadWeights();
                break;
            case "NODE_COORD_SECTION" or "DISPLAY_DATA_SECTION" or "TOUR_SECTION":
                _text.SkipSection();
                break;
            case var section when section.EndsWith("_SECTION", StringComparison.Ordinal):
                throw _file.Refusal($"SsEa cannot keep to the {Spelling.Quote(section)} of this instance");
        }
    }

    private TspInstance ReadCities()
    {
        // Every distance then fits in 32 bits.
        double most = Type.Type is WeightType.Xray1 or WeightType.Xray2 ? 1e7 : 3e8;
        var cities = new City[Dimension];
        bool[] isListed = new bool[Dimension];
        for (int read = 0; read < cities.Length; read++)
        {
            double[] numbers = _text.IsAtNumber()
                ? _text.ReadLineOfNumbers()
                : throw _text.CutShort(read, cities.Length, "cities");
            int city = _text.CityOf(numbers[0], cities.Length);
            if (numbers.Length != 1 + Type.Coordinates)
            {
                throw _file.Refusal(
                    $"city {city + 1} has {numbers.Length - 1} coordinate(s), but {Type.Name} needs {Type.Coordinates}"
                );
            }

            if (isListed[city] || numbers.Max(Math.Abs) > most)
            {
                throw _file.Refusal(
                    $"city {city + 1} {(isListed[city] ? "is listed twice" : $"has a coordinate beyond ±{most:0}")}"
                );
            }

            isListed[city] = true;
            cities[city] = new City(numbers[1], numbers[2], numbers.ElementAtOrDefault(3));
        }

        _text.RequireWholeNumber();
        return TspInstance.Of(Type.Type, cities);
    }

    private TspInstance ReadWeights()
    {
        var has = Layouts.GetValueOrDefault(_layout ?? "") ?? throw Lacking("EDGE_WEIGHT_FORMAT of a matrix");
        if (Dimension > MostExplicitCities)
        {
            throw _file.Refusal($"a matrix may have at most {MostExplicitCities} cities, not {Dimension}");
        }

        var instance = TspInstance.Blank(Dimension);
        var cells =
            from row in Enumerable.Range(0, Dimension)
            from column in Enumerable.Range(0, Dimension)
            where has(row, column)
            select (row, column);
        foreach (var (read, (row, column)) in cells.Index())
        {
            double weight = _text.IsAtNumber()
                ? _text.ReadNumber()
                : throw _text.CutShort(read, cells.Count(), "weights");
            if (row != column)
            {
                Put(weight, ref instance.Weight(row, column), isRepeated: column < row && has(column, row));
            }
        }

        _text.RequireWholeNumber();
        return instance;
    }

    private void Put(double weight, ref int cell, bool isRepeated)
    {
        if (!double.IsInteger(weight) || Math.Abs(weight) > int.MaxValue)
        {
            throw _file.Unexpected($"a whole weight within ±{int.MaxValue}", Values.Text(weight));
        }

        if (isRepeated && cell != weight)
        {
            throw _file.Refusal($"the matrix is not symmetric: it has {(int)weight} one way, and {cell} the other");
        }

        cell = (int)weight;
    }

    private void RequireNoInstance()
    {
        if (_instance is not null)
        {
            throw _file.Refusal("a second instance starts here, and a file may hold only one");
        }
    }

    private InputException Lacking(string keyword) => _file.Refusal($"the {keyword} must come before this section");
}
