using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>
/// Weighs what a table can mean. From its first rows it chooses one reading: a clear one, or else the plain one, that
/// the first two columns are an edge. After the last row it says which other reading is suspect. Where no reading is
/// possible, it refuses. Each warning and refusal names the option that selects the other reading.
/// </summary>
internal sealed class Readings
{
    private const string AsMatrix = "--graph-format matrix";
    private const string AsLists = "--graph-format adjlist";

    private readonly GraphInput _input;
    private readonly ColumnChoice? _choice;
    private readonly HeaderFinder _headers;

    public Readings(GraphInput input, string separators)
    {
        _input = input;
        _choice = input.Reading.Columns is { } columns ? ColumnChoice.Parse("--graph-columns", columns) : null;
        _headers = new HeaderFinder(input, separators, _choice);
    }

    public MatrixShape Matrix => field ??= new MatrixShape(Sample);

    /// <summary>Whether the first rows give each of some numbers a name, instead of joining nodes.</summary>
    public bool AreFirstRowsNumberedLabels =>
        Sample.HasDistinctStarts && Sample.Profile().Shared(Endpoints.FirstTwo) == 0;

    private ListShape Lists => field ??= new ListShape(Sample);

    private TableSample Sample => _headers.Sample;

    private TextFile File => _input.File;

    private TableLayout Plain => new(_headers.Separator, Endpoints.FirstTwo) { LastSkipped = _headers.Declaration };

    /// <summary>Whether neither the user nor a comment has said that the rows are edges.</summary>
    private bool MayHaveOtherShape => _choice is null && !IsCalledEdgeList && !TableComments.CountEdges(_input.Head);

    private bool IsCalledEdgeList =>
        _input.Reading.Format is { } format && GraphFormat.Named("--graph-format", format).Name == "edgelist";

    /// <summary>Whether the user has left it open what the first row is.</summary>
    private bool IsFirstRowOpen => _input.Reading.Skip != 0;

    public TableLayout Impose(TableShape shape) =>
        Plain with
        {
            Shape = shape,
            LastSkipped = shape == TableShape.Matrix ? Matrix.LastSkipped : _headers.Declaration,
        };

    public TableLayout Choose()
    {
        if (
            TableComments.IsKonect(_input.Head)
            && !_input.Head.First.AsSpan().ContainsAny(',', ';')
            && _choice is not { Names: not [] }
        )
        {
            return WithUsersColumns(
                new TableLayout(RowSplitter.Blanks, Endpoints.FirstTwo) { AreEndpointsSure = true }
            );
        }

        if (_headers.FindNamed() is { } named)
        {
            return WithUsersColumns(named);
        }

        if (MayHaveOtherShape && ClearShape() is { } shape)
        {
            _input.Network.Note(
                "Read the table as "
                    + $"{(shape == TableShape.Matrix ? "an adjacency matrix" : "adjacency lists")}, by its content."
            );
            return Impose(shape);
        }

        var layout = (IsFirstRowOpen ? _headers.Guess() : null) ?? WithoutHeader();
        return _choice is null ? WithClearColumns(layout) : WithUsersColumns(layout);
    }

    /// <summary>
    /// Whether a first row that has an edge's shape counts the rows below it. It warns if it only may.
    /// </summary>
    public bool Counts(CountLine counts, long rows, long highest)
    {
        var network = _input.Network;
        bool FitsNodes(long nodes) => nodes == network.Nodes || nodes - highest is 0 or 1;

        // Counts may be those of edges that are listed both ways, or those of arcs that are listed once.
        bool MayFitEdges(long? edges) =>
            edges == rows
            || (edges == 2 * rows && edges > highest)
            || (2 * edges == rows && IsListedBothWays(Sample.From(1)));

        var (nodes, edges) = counts.Claims[0];
        string line = $"line {counts.Line.Number}, {counts.Text},";
        bool isMatrixSize = counts.Numbers.Length == 3;
        if (edges == rows && nodes >= highest && highest > 0 && (isMatrixSize || FitsNodes(nodes)))
        {
            network.Note($"Took {line} for the counts of nodes and edges. If it is an edge, give --graph-skip 0.");
            return true;
        }

        if (
            counts.Claims.Any(claim =>
                (FitsNodes(claim.Nodes) && (isMatrixSize || MayFitEdges(claim.Edges)))
                || (claim.Edges == rows && rows > 3 && claim.Nodes > highest + 1)
            )
        )
        {
            network.Note(
                $"Took {line} for an edge. If it counts the nodes and edges, give --graph-skip {counts.Line.Number}."
            );
        }

        return false;
    }

    /// <summary>The warnings about a table that was read as edges.</summary>
    /// <param name="layout">The reading that was taken.</param>
    /// <param name="profile">What its columns held.</param>
    /// <param name="first">Its first row.</param>
    public IEnumerable<string> Doubts(TableLayout layout, ColumnProfile profile, FirstRow first)
    {
        // Another shape or other columns would change all else that can be said.
        string? other = layout.AreEndpointsSure
            ? null
            : (MayHaveOtherShape ? SuspectShape(layout) : null) ?? SuspectColumns(layout, profile);
        return other is null
            ? new[] { SuspectHeader(layout, profile, first), SuspectModes(layout, profile) }.OfType<string>()
            : [other];
    }

    private static bool IsListedBothWays(TableSample sample)
    {
        var arcs = sample.Column(0).Zip(sample.Column(1)).ToHashSet();
        return !sample.IsWhole || arcs.All(arc => arcs.Contains((arc.Second, arc.First)));
    }

    private static string? SuspectColumns(TableLayout layout, ColumnProfile profile) =>
        new NodeColumns(profile).BetterThan(layout.Endpoints) is var (ends, reason)
            ? $"Took {layout.Endpoints} for the nodes, but {reason}. If {ends} hold the nodes, give {ends.Option}."
            : null;

    /// <summary>A shape other than edges, if edges are hardly possible.</summary>
    private TableShape? ClearShape()
    {
        if (Matrix is { IsNumeric: true } matrix && (matrix.HasTextNames || !_input.IsChosen))
        {
            bool isNamedAsEdges = matrix.Columns <= 3 && matrix.ColumnNames.Any(ColumnNames.IsOther);
            bool looksSo =
                matrix.Columns > 2
                && !isNamedAsEdges
                && (matrix.IsBinary || (matrix.HasEmptyDiagonal && (matrix.Columns > 3 || matrix.IsSymmetric)));
            bool isWide = matrix.Columns > FileLimits.UnnamedColumns && matrix.Header is null;
            bool mayBeEdges = matrix.Header is not null && !matrix.HasTextNames && matrix.Columns <= 3;
            if (
                matrix.HasOneMode
                && !mayBeEdges
                && (looksSo || isWide || (matrix.AreNamesAlike && matrix.HasTextNames && matrix.Header is not null))
            )
            {
                return TableShape.Matrix;
            }

            if (
                matrix.Columns > 2
                && (matrix.IsBinary || isWide)
                && (matrix.HasRowNames && matrix.Header is not null || isWide)
            )
            {
                return _input.Reading.Bipartite
                    ? TableShape.Matrix
                    : throw File.Refusal(
                        "this looks like a matrix whose rows and columns are different nodes. "
                            + $"If it is, give {AsMatrix} --bipartite",
                        Sample.Lines[0].Number
                    );
            }
        }

        bool isOneWidthMore = Sample.Rows.All(row => row.Length is 2 or 3);
        bool hasColons = Sample.Column(0).All(cell => cell.EndsWith(':'));
        bool areLists =
            Lists is { IsPossible: true, IsClosed: true }
            && (hasColons || (!Sample.IsEven && (!isOneWidthMore || Lists.IsMutual)));
        return areLists && CountLine.In(Sample) is not { IsSure: true, Numbers: not [0] } ? TableShape.Lists : null;
    }

    /// <summary>The warning about a shape other than edges, if that is likely.</summary>
    private string? SuspectShape(TableLayout layout)
    {
        const string Taken = "Took each row for an edge, but the table looks like";
        if (Matrix is { IsNumeric: true, Columns: > 2 } matrix)
        {
            if (
                matrix.HasOneMode
                && (matrix.Columns > 4 || matrix.IsSymmetric || matrix.IsBinary || matrix.HasEmptyDiagonal)
            )
            {
                return $"{Taken} an adjacency matrix. If it is one, give {AsMatrix}.";
            }

            if (
                !matrix.HasOneMode
                && Sample.Count > 2
                && (
                    matrix.IsBinary
                    || (
                        matrix.Columns > 3
                        && matrix.IsSparse
                        && !matrix.HasRowNames
                        && Sample.Profile().Loops(layout.Endpoints) > 1
                    )
                )
            )
            {
                return $"{Taken} a matrix whose rows and columns are different nodes. "
                    + $"If it is one, give {AsMatrix} --bipartite.";
            }
        }

        bool areLists =
            layout.Header is null
            && Sample.Widest > 2
            && Lists is { IsPossible: true, IsClosed: true }
            && (
                Lists.IsMutual
                || (
                    Sample.IsWhole
                    && Sample.Widest > 3
                    && Sample.Rows.All(row => !row.AsSpan(1).Contains(row[0]))
                    && Sample.Column(Sample.Widest - 1).Distinct().Count() > Sample.Count / 3
                )
            );
        return areLists ? $"{Taken} adjacency lists. If each row is a node and its neighbours, give {AsLists}." : null;
    }

    /// <summary>The warning about a first row that was taken for an edge, but may be a header.</summary>
    private string? SuspectHeader(TableLayout layout, ColumnProfile profile, FirstRow first)
    {
        if (
            layout.Names is not []
            || layout.Counts is { IsSure: true }
            || !IsFirstRowOpen
            || _input.Network.Claim is not null
            || profile.Rows < 3
        )
        {
            return null;
        }

        // pandas calls its columns 0, 1 and so on, unless they have names.
        bool isOfPandas =
            layout.Separator != RowSplitter.Blanks
            && first.Line == 1
            && first.Cells[0] == "0"
            && TableSample.CountUp(first.Cells)
            && (
                !first.HasRecurred(0)
                || (first.Cells.Length > 2 && !Sample.From(1).Column(2).Any(cell => Words.Whole(cell) >= 0))
            );
        bool isAlone = !first.HasRecurred(0) && !first.HasRecurred(1) && !(profile[0].IsWhole && profile[1].IsWhole);
        return isOfPandas || isAlone
            ? $"Took line {first.Line}, {Spelling.Quote(string.Join(' ', first.Cells))}, for an edge, though "
                + (isOfPandas ? "pandas names columns so" : "its names never recur")
                + $". If it is a header, give --graph-skip {first.Line}."
            : null;
    }

    /// <summary>The warning about columns that may each number their own nodes.</summary>
    private string? SuspectModes(TableLayout layout, ColumnProfile profile)
    {
        var ends = layout.Endpoints;
        if (
            _input.Reading.Bipartite
            || TableComments.IsKonect(_input.Head)
            || !ColumnProfile.Covers(ends)
            || !profile[ends.From].IsWhole
            || !profile[ends.To].IsWhole
            || profile.Shared(ends) == 0
        )
        {
            return null;
        }

        string[] names = layout.Names is [] ? _headers.CommentCells(layout.Separator) : layout.Names;
        bool areTwoKinds =
            ends.Last < names.Length
            && names.Length <= Sample.Widest
            && ColumnNames.AreTwoKinds(names[ends.From], names[ends.To]);
        long fewer = Math.Min(profile[ends.From].Distinct, profile[ends.To].Distinct);
        long more = Math.Max(profile[ends.From].Distinct, profile[ends.To].Distinct);
        bool countApart =
            profile.IsComplete
            && profile[ends.From].IsDense
            && profile[ends.To].IsDense
            && profile.Loops(ends) > 0
            && fewer > 3
            && 4 * more > 5 * fewer + 4;
        return areTwoKinds || countApart
            ? $"Took a number in {ends} for one node, but "
                + (areTwoKinds ? "the columns name different things" : "each column counts from the start")
                + ". If each has its own nodes, give --bipartite."
            : null;
    }

    /// <summary>Rows of edges, perhaps below titles or counts.</summary>
    private TableLayout WithoutHeader()
    {
        var layout = Plain;
        int top = _headers.FirstOfOneWidth();
        bool hasTitles =
            IsFirstRowOpen
            && top > 0
            && Sample.Rows[..top].All(row => !TableLayout.IsFigure(row.FirstOrDefault()))
            && Sample.From(top).Rows.All(layout.Endpoints.AreNumbersIn);
        var sample = hasTitles ? Sample.From(top) : Sample;
        var counts = IsFirstRowOpen && !TableComments.CountEdges(_input.Head) ? CountLine.In(sample) : null;
        if (counts is { IsSure: false } && (IsCalledEdgeList || _choice is { Words: not ["1", "2", ..] }))
        {
            counts = null;
        }

        if (counts is { IsSure: true, HasTwoModes: true } && !_input.Reading.Bipartite)
        {
            throw File.Refusal(
                $"{counts.Text} may count the rows, columns and entries of a matrix. If it does, "
                    + "give --bipartite. If it is an edge, give --graph-skip 0 --graph-columns 1,2",
                counts.Line.Number
            );
        }

        return layout with
        {
            Titles = hasTitles ? Sample.Lines[..top] : [],
            Counts = counts,
            LastSkipped =
                counts is { IsSure: true } ? counts.Line.Number
                : hasTitles ? Sample.Lines[top - 1].Number
                : layout.LastSkipped,

            // In adjacency lists a third cell would be a neighbour.
            MayBeRagged = !sample.HasDistinctStarts || sample.Column(2).Any(cell => TableLayout.IsFraction(cell)),
        };
    }

    /// <summary>
    /// Where neither names nor numbers say that the first two columns are the nodes, the names that they share must.
    /// </summary>
    private TableLayout WithClearColumns(TableLayout layout)
    {
        var rows = Sample.From(Sample.Lines.Count(line => line.Number <= layout.LastSkipped));
        var ends = layout.Endpoints;
        bool isPlain = layout.Names is []
            ? rows.Rows.All(row =>
                ends.AreNumbersIn(row)
                || row.Skip(2)
                    .All(cell =>
                        TableLayout.IsValue(cell) || (_input.IsChosen && layout.Separator != RowSplitter.Blanks)
                    )
            ) && !rows.Column(0).All(cell => cell == "")
            : layout.AreEndpointsSure || layout.Names.Length == 2;
        if (isPlain || rows.Count == 0 || (layout.Names is [] && !rows.IsEven))
        {
            return layout;
        }

        var columns = new NodeColumns(rows.Profile());
        if (columns.Clear() is { } best)
        {
            _input.Network.Note($"Took {best} for the nodes, as only they share their names.");
            return layout with { Endpoints = best, AreEndpointsSure = layout.Names is [] };
        }

        if (layout.Names is not [] && !ColumnNames.IsOther(layout.Names[ends.From]) && columns.ArePossible(ends))
        {
            return layout;
        }

        bool mayBeLists = layout.Names is [] && Lists is { IsPossible: true, IsClosed: true };
        throw File.Refusal(
            $"nothing says which of the {rows.Widest} columns in {Spelling.Quote(rows.Lines[0].Text)} hold the nodes. "
                + (
                    mayBeLists
                        ? $"If each row is a node and its neighbours, give {AsLists}"
                        : "Give --graph-columns with their numbers, and put names with blanks in quotes"
                ),
            rows.Lines[0].Number
        );
    }

    private TableLayout WithUsersColumns(TableLayout layout) =>
        _choice is null ? layout
        : _choice.In(layout.Names) is { } columns
            ? layout with
            {
                Endpoints = new(columns[0], columns[1]),
                WeightColumn = columns is [_, _, var weight] ? weight : null,
                AreEndpointsSure = true,
            }
        : throw File.Refusal(
            "--graph-columns must name different columns, and each only one. Give their numbers",
            layout.Header?.Number ?? 1
        );
}
