using System.Text.RegularExpressions;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>The weights in a table of edges, and what becomes of its other columns.</summary>
internal sealed partial class TableWeights(GraphInput input, TableLayout layout)
{
    private readonly NetworkBuilder _network = input.Network;
    private readonly int? _column = layout.WeightColumn ?? ColumnNames.WeightIn(layout.Names, layout.Endpoints);
    private bool _areAttributes;
    private bool _areTimes = true;
    private long _zeros;

    /// <summary>Where they were, as the end of a description.</summary>
    public string Description =>
        _areAttributes ? "; weights in attributes"
        : input.Reading.EdgeWeights && _column is { } column ? $"; weights in column {layout.NameOf(column)}"
        : "";

    /// <summary>A row's weight, or null if it has none or none is wanted.</summary>
    public double? In(RowSplitter cells, ReadOnlySpan<char> row, int line)
    {
        if (!input.Reading.EdgeWeights)
        {
            // A matrix that was stacked into rows has a 0 for no edge.
            _zeros += layout.Names is not [] && _column < cells.Count && cells[_column.Value] is "0" or "0.0" ? 1 : 0;
            return null;
        }

        if (layout.WeightColumn is null && (_column is null || layout.Names is []) && row.TrimEnd(" \t\"") is [.., '}'])
        {
            _areAttributes = true;
            return _network.Weights.In(Attribute().Match(row.ToString()).Groups[1].ValueSpan, line);
        }

        if (_column is null && layout.Names.Length > 2)
        {
            throw input.File.Refusal(
                $"no column is called weight. Give {layout.Endpoints.Option},WEIGHT with the "
                    + "name or number of the one that holds the weights",
                layout.Header?.Number ?? line
            );
        }

        double? weight = _column < cells.Count ? _network.Weights.In(cells[_column.Value], line) : null;

        // Seconds or milliseconds since 1970, of the years 1979 to 2096.
        _areTimes &= weight is (>= 3e8 and <= 4e9) or (>= 3e11 and <= 4e12);
        return weight;
    }

    /// <summary>Says which column was taken if that was a choice, and which were ignored.</summary>
    public void Note(RowSplitter cells, int width)
    {
        _network.HasWeights |= cells.HadAttributes || layout.WeightColumn is not null;
        bool isCalledWeight =
            _column < layout.Names.Length && ColumnNames.Plain(layout.Names[_column.Value]) == "weight";
        if (
            input.Reading.EdgeWeights
            && layout.WeightColumn is null
            && !_areAttributes
            && !isCalledWeight
            && (width > 3 || _areTimes)
            && _column is { } column
        )
        {
            _network.Note(
                $"Took column {layout.NameOf(column)} for the weights"
                    + (_areTimes ? ", though it looks like times" : "")
                    + ". A third column in --graph-columns chooses another."
            );
        }

        if (_zeros > 0)
        {
            _network.Note(
                $"{_zeros} row(s) have the weight 0, and are edges all the same. Remove them if they mean no edge."
            );
        }

        if (input.Reading is { EdgeWeights: false, Columns: null } && width > 2)
        {
            var (from, to) = layout.Endpoints;
            string which =
                layout.Names is not []
                    ? $"other than {Spelling.Quote(layout.Names[from])} and {Spelling.Quote(layout.Names[to])}"
                : layout.Endpoints == Endpoints.FirstTwo ? "after the second"
                : $"other than {from + 1} and {to + 1}";
            _network.Note(
                $"Ignored the columns {which}; every edge starts with weight 1."
                    + (isCalledWeight ? " --edge-weights keeps the weights." : "")
            );
        }
    }

    /// <summary>The weight in a dictionary of Python's, as networkx writes one after each edge.</summary>
    [GeneratedRegex("""[{,]\s*["']weight["']\s*:\s*(?:np\.\w+\()?([^,)}]*)""")]
    private static partial Regex Attribute();
}
