using System.Text.RegularExpressions;
using SsEa.Files.Text;

namespace SsEa.Files.Networks.Formats;

/// <summary>
/// Matrix Market: each entry that is not zero is an edge. A square matrix joins nodes 1 to n; any other joins its
/// rows to its columns.
/// </summary>
internal sealed partial class MatrixMarket(TextFile file, NetworkBuilder network)
{
    private const string Example = "%%MatrixMarket matrix coordinate pattern symmetric";

    private bool _isArray;
    private string _field = "pattern";
    private string _symmetry = "general";
    private int _rows;
    private int _columns;
    private long _zeros;

    public static GraphFormat Format { get; } =
        new("mtx", "Matrix Market", input => new MatrixMarket(input.File, input.Network).Read(input.Head), Write)
        {
            OtherNames = ["matrix-market", "matrixmarket"],
            Extensions = [".mtx", ".mm"],
            Recognises = head => head.Preamble.Any(line => Mark().IsMatch(line.Text)),
            MayBe = head => head.Rows.Count == 0 || head.Rows[0].Words.Length == 3,
        };

    private bool IsGeneral => _symmetry == "general";

    private static void Write(GraphOutput output)
    {
        var graph = output.Graph;
        string field = graph.Weights is null ? "pattern" : "real";
        output.Line($"%%MatrixMarket matrix coordinate {field} {(graph.IsDirected ? "general" : "symmetric")}");
        output.NamesAsComments('%');
        output.Line($"{graph.Nodes} {graph.Nodes} {graph.EdgeCount}");
        output.Edges(output.Numbers(1), "", " ", higherFirst: !graph.IsDirected);
        if (graph.Weights?.Count(weight => weight == 0) is > 0 and var zeros)
        {
            output.Warnings.Add($"{zeros} weight(s) are 0, which in a matrix means no edge. GraphML keeps such edges.");
        }
    }

    [GeneratedRegex(
        @"^\s*%+\s*Matrix\s?Market\s+(?:matrix|vector|tensor|graph)\b|^\s*%%?MatrixMarket",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Mark();

    [GeneratedRegex(
        @"market\s+matrix\s+(coordinate|array)\s+(pattern|real|double|integer|unsigned-integer|complex)\s+"
            + @"(general|symmetric|skew-symmetric|hermitian)\s*$"
    )]
    private static partial Regex Banner();

    private void Read(FileHead head)
    {
        // Collections serve files that have lost their banner. Their counts still vouch for them.
        bool hasBanner = head.Rows.Count == 0 || head.Preamble.Any(line => Mark().IsMatch(line.Text));
        if (hasBanner)
        {
            ReadBanner();
        }

        long entries = ReadSize(),
            read = 0;
        int sizeLine = file.LineNumber,
            row = FirstRowOf(0),
            column = 0;
        for (; TryReadRow(out var words); read++)
        {
            if (read == entries)
            {
                throw file.Refusal($"there are more entries than the {entries} that line {sizeLine} announces");
            }

            if (_isArray)
            {
                Add(row, column, words);
                row = row + 1 < _rows ? row + 1 : FirstRowOf(++column);
            }
            else
            {
                Add(words.Node(_rows), words.Node(_columns), words);
            }
        }

        if (read < entries)
        {
            throw file.Refusal($"the file ends after {read} of the {entries} entries that line {sizeLine} announces");
        }

        bool mayBeArcs = IsGeneral && _rows == _columns;
        network.AreArcs = mayBeArcs && !hasBanner ? null : mayBeArcs;
        network.IsMatrix = mayBeArcs && network.Reading.EdgeWeights;
        if (_zeros > 0 && !_isArray)
        {
            network.Note($"Dropped {_zeros} listed entries whose value is zero, which means no edge.");
        }
    }

    private void ReadBanner()
    {
        ReadOnlySpan<char> line;
        while (file.TryReadLine(out line) && !Mark().IsMatch(line) && line.Trim() is [] or ['%' or '#', ..]) { }

        var banner = Banner().Match(line.ToString().ToLowerInvariant());
        _isArray = banner.Groups[1].Value == "array";
        _field = banner.Groups[2].Value;
        _symmetry = banner.Groups[3].Value;
        if (!banner.Success || (_isArray && _field == "pattern"))
        {
            throw file.Unexpected($"a banner such as '{Example}'", line);
        }

        if (network.Reading.EdgeWeights && (_field == "complex" || _symmetry == "skew-symmetric"))
        {
            throw file.Refusal(
                "a complex or skew-symmetric matrix has no weights from 0 up, which --edge-weights needs"
            );
        }
    }

    /// <summary>Returns the number of entries.</summary>
    private long ReadSize()
    {
        TryReadRow(out var words);
        _rows = (int)words.Count("rows", FileLimits.Nodes);
        _columns = (int)words.Count("columns", FileLimits.Nodes);
        long entries =
            !_isArray ? words.Count("entries", Limits.Edges)
            : IsGeneral ? (long)_rows * _columns
            : (_rows - FirstRowOf(0)) * (_rows - FirstRowOf(0) + 1L) / 2;
        words.RequireEnd();
        if (_rows == _columns)
        {
            network.NumberNodes(_rows);
            return entries;
        }

        if (!IsGeneral || _rows + _columns > FileLimits.Nodes)
        {
            throw file.Refusal(
                $"a matrix of {_rows} rows and {_columns} columns "
                    + (IsGeneral ? $"makes more than the {FileLimits.Nodes} nodes allowed" : $"cannot be {_symmetry}")
            );
        }

        network.NumberRowsAndColumns(_rows, _columns);
        network.Note($"The matrix is not square, so it joins row1 to row{_rows} with column1 to column{_columns}.");
        return entries;
    }

    /// <summary>An array goes column by column, and leaves out what its symmetry implies.</summary>
    private int FirstRowOf(int column) =>
        IsGeneral ? 0
        : _symmetry == "skew-symmetric" ? column + 1
        : column;

    private bool TryReadRow(out Words words)
    {
        while (file.TryReadLine(out var line))
        {
            words = new Words(file, line);
            if (words.Rest is not ([] or ['%' or '#', ..]))
            {
                return true;
            }
        }

        words = new Words(file, "");
        return false;
    }

    private void Add(int row, int column, Words values)
    {
        // Some collections put weights in a file that they call a pattern.
        double? real = _field == "pattern" && values.IsEmpty ? null : values.Value();
        double imaginary = _field == "complex" ? values.Value() : 0;
        values.RequireEnd();
        if (real == 0 && imaginary == 0)
        {
            _zeros++;
            return;
        }

        network.HasWeights |= imaginary != 0;
        network.Add(row, _rows == _columns ? column : _rows + column, weight: real);
    }
}
