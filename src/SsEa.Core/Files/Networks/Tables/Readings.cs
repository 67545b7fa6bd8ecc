using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>How well a table bears out one reading, against the plain one.</summary>
internal enum Fit
{
    /// <summary>Nothing speaks for it.</summary>
    None,

    /// <summary>It is likely, but the plain reading is possible.</summary>
    Suspect,

    /// <summary>The plain reading is hardly possible.</summary>
    Clear,
}

/// <summary>
/// Weighs what a table can mean. From its first rows it chooses one reading: a clear one, or else the plain one, that
/// the first two columns are an edge. After the last row it says which other reading is suspect. Where no reading is
/// possible, it refuses. Each warning and refusal names the option that selects the other reading.
/// </summary>
internal sealed class Readings
{
    private const string AsLists = "If each row is a node and its neighbours, give --graph-format adjlist";
    private const string OfTwoModes =
        "a matrix whose rows and columns are different nodes. If it is one, give --graph-format matrix --bipartite";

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

    private ListShape Lists => field ??= new ListShape(Sample);

    private TableSample Sample => _headers.Sample;

    private TableLayout Plain => new(_headers.Separator, Endpoints.FirstTwo) { LastSkipped = _headers.Declaration };

    private bool IsCalledEdgeList =>
        _input.Reading.Format is { } format && GraphFormat.Named("--graph-format", format).Name == "edgelist";

    /// <summary>Whether neither the user nor a comment has said that the rows are edges.</summary>
    private bool IsShapeOpen => _choice is null && !IsCalledEdgeList && !TableComments.CountEdges(_input.Head);

    /// <summary>Whether the user has not said that the first row is an edge.</summary>
    private bool IsFirstRowOpen => _input.Reading.Skip != 0;

    public TableLayout Impose(TableShape shape) =>
        Plain with
        {
            Shape = shape,
            LastSkipped = shape == TableShape.Matrix ? Matrix.LastSkipped : _headers.Declaration,
        };

    public TableLayout Choose()
    {
        if (_headers.FindNamed() is { } named)
        {
            return WithUsersColumns(named);
        }

        if (IsShapeOpen && ClearShape() is { } shape)
        {
            string title = shape == TableShape.Matrix ? "an adjacency matrix" : "adjacency lists";
            _input.Network.Note($"Read the table as {title}, by its content.");
            return Impose(shape);
        }

        var layout = (IsFirstRowOpen ? new HeaderGuess(_input, _headers).Find() : null) ?? WithoutHeader();
        return _choice is null ? WithClearColumns(layout) : WithUsersColumns(layout);
    }

    /// <summary>
    /// Whether a first row that has an edge's shape counts the rows below it. It warns if it only may.
    /// </summary>
    public bool Counts(CountLine counts, Tally tally)
    {
        string line = $"line {counts.Line.Number}, {counts.Text},";
        var fit = counts.FitTo(tally, Sample);
        if (fit != Fit.None)
        {
            _input.Network.Note(
                fit == Fit.Clear
                    ? $"Took {line} for the counts of nodes and edges. If it is an edge, give --graph-skip 0."
                    : $"Took {line} for an edge. If it counts the nodes and edges, "
                        + $"give --graph-skip {counts.Line.Number}."
            );
        }

        return fit == Fit.Clear;
    }

    /// <summary>The warnings about a table that was read as edges.</summary>
    /// <param name="layout">The reading that was taken.</param>
    /// <param name="profile">What its columns held.</param>
    /// <param name="first">Its first row.</param>
    /// <param name="loneMark">The last line with only a #, or 0.</param>
    public IEnumerable<string> Doubts(TableLayout layout, ColumnProfile profile, FirstRow first, int loneMark)
    {
        // In a large file of TGF, the mark between the nodes and the edges lies beyond the first rows.
        if (
            !layout.AreEndpointsSure
            && !_input.IsChosen
            && loneMark > Sample.Lines[^1].Number
            && !Sample.IsWhole
            && Sample.AreLabels
        )
        {
            throw Refusal($"this looks like TGF, which cannot be read. {OtherFormats.TgfAdvice(loneMark)}", loneMark);
        }

        // Another shape or other columns would change all else that can be said.
        var columns = new NodeColumns(profile);
        if (!layout.AreEndpointsSure && (SuspectShape(layout) ?? SuspectColumns(layout, columns)) is { } other)
        {
            return [other];
        }

        return new[] { SuspectHeader(layout, profile, first), SuspectModes(layout, columns) }.OfType<string>();
    }

    private static string? SuspectColumns(TableLayout layout, NodeColumns columns) =>
        columns.BetterThan(layout.Endpoints) is var (ends, reason)
            ? $"Took {layout.Endpoints} for the nodes, but {reason}. If {ends} hold the nodes, give {ends.Option}."
            : null;

    private TableShape? ClearShape()
    {
        // Naming CSV or TSV says that rows of numbers are edges, if they can be.
        bool mayBeMatrix = !_input.IsChosen || Matrix.HasTextNames || Sample.IsWide;
        if (mayBeMatrix && Matrix.OneMode == Fit.Clear)
        {
            return TableShape.Matrix;
        }

        if (Lists.Fit == Fit.Clear && CountLine.In(Sample) is not { IsSure: true, Numbers: not [0] })
        {
            return TableShape.Lists;
        }

        if (mayBeMatrix && Matrix.TwoModes == Fit.Clear)
        {
            return _input.Reading.Bipartite
                ? TableShape.Matrix
                : throw Refusal(
                    $"this looks like {OfTwoModes}"
                        + (Sample.Count <= 3 && Sample.IsWide ? ". If each column is an edge, transpose it" : ""),
                    Sample.Lines[0].Number
                );
        }

        return null;
    }

    private string? SuspectShape(TableLayout layout)
    {
        string? other =
            !IsShapeOpen ? null
            : Matrix.OneMode != Fit.None ? "an adjacency matrix. If it is one, give --graph-format matrix"
            : Matrix.TwoModes != Fit.None ? OfTwoModes
            : layout.Header is null && Lists.Fit != Fit.None ? $"adjacency lists. {AsLists}"
            : null;
        return other is null ? null : $"Took each row for an edge, but the table looks like {other}.";
    }

    private string? SuspectHeader(TableLayout layout, ColumnProfile profile, FirstRow first)
    {
        bool mayBeHeader =
            IsFirstRowOpen
            && layout is { Names: [], Counts: not { IsSure: true } }
            && _input.Network.Claim is null
            && profile.Rows > 2;
        if (!mayBeHeader)
        {
            return null;
        }

        string? reason =
            layout.Separator != RowSplitter.Blanks && first.MayBeOfPandas ? "pandas names columns so"
            : first.IsAlone && !(profile[0].IsWhole && profile[1].IsWhole) ? "its names never recur"
            : null;
        return reason is null
            ? null
            : $"Took line {first.Line}, {Spelling.Quote(string.Join(' ', first.Cells))}, for an edge, though {reason}. "
                + $"If it is a header, give --graph-skip {first.Line}.";
    }

    private string? SuspectModes(TableLayout layout, NodeColumns columns)
    {
        var ends = layout.Endpoints;
        if (_input.Reading.Bipartite || TableComments.IsKonect(_input.Head) || !columns.ShareNumbers(ends))
        {
            return null;
        }

        string[] names = layout.Names is [] ? _headers.CommentCells(layout.Separator) : layout.Names;
        bool areNamed = ends.Last < names.Length && names.Length <= Sample.Widest;
        string? reason =
            areNamed && ColumnNames.AreTwoKinds(names[ends.From], names[ends.To]) ? "the columns name different things"
            : columns.CountApart(ends) ? "each column counts from the start"
            : null;
        return reason is null
            ? null
            : $"Took a number in {ends} for one node, but {reason}. If each has its own nodes, give --bipartite.";
    }

    /// <summary>Rows of edges, perhaps below titles or counts.</summary>
    private TableLayout WithoutHeader()
    {
        int titles = IsFirstRowOpen ? Sample.TitlesAboveNumbers : 0;
        var rows = Sample.From(titles);
        var counts = IsFirstRowOpen && !TableComments.CountEdges(_input.Head) ? CountLine.In(rows) : null;
        bool isEdgeForUser = IsCalledEdgeList || _choice is { Words: not ["1", "2", ..] };
        if (counts is { IsSure: true, HasTwoModes: true } && !_input.Reading.Bipartite)
        {
            throw Refusal(
                $"{counts.Text} may count the rows, columns and entries of a matrix. If it does, give --bipartite. "
                    + "If it is an edge, give --graph-skip 0 --graph-columns 1,2",
                counts.Line.Number
            );
        }

        return Plain with
        {
            Titles = Sample.Lines[..titles],
            Counts = counts is { IsSure: false } && isEdgeForUser ? null : counts,
            LastSkipped =
                counts is { IsSure: true } ? counts.Line.Number
                : titles > 0 ? Sample.Lines[titles - 1].Number
                : _headers.Declaration,

            // In adjacency lists a third cell would be a neighbour.
            MayBeRagged = !rows.HasDistinctStarts || rows.Column(2).Any(cell => TableLayout.IsFraction(cell)),
        };
    }

    /// <summary>Where nothing else says which columns are the nodes, the names that they share must.</summary>
    private TableLayout WithClearColumns(TableLayout layout)
    {
        var rows = Sample.From(Sample.Lines.Count(line => line.Number <= layout.LastSkipped));
        if (layout.AreEndpointsSure || layout.Names.Length == 2 || (layout.Names is [] && MayBePlain(rows)))
        {
            return layout;
        }

        var columns = new NodeColumns(rows.Profile());
        if (!rows.IsWide && columns.Clear() is { } best)
        {
            _input.Network.Note($"Took {best} for the nodes, as only they share their names.");
            return layout with { Endpoints = best, AreEndpointsSure = layout.Names is [] };
        }

        var ends = layout.Endpoints;
        if (layout.Names is not [] && !ColumnNames.IsOther(layout.Names[ends.From]) && columns.ArePossible(ends))
        {
            return layout;
        }

        string advice =
            layout.Names is [] && Lists.Fit != Fit.None
                ? AsLists
                : "Give --graph-columns with their numbers, and put names with blanks in quotes";
        throw Refusal(
            $"nothing says which of the {rows.Widest} columns in "
                + $"{Spelling.Quote(rows.Lines[0].Text)} hold the nodes. {advice}",
            rows.Lines[0].Number
        );
    }

    /// <summary>Rows of different widths pass, because the reader names the line that is at fault.</summary>
    private bool MayBePlain(TableSample rows)
    {
        bool allowsText = _input.IsChosen && _headers.Separator != RowSplitter.Blanks;
        bool IsPlain(string[] row) =>
            allowsText || Endpoints.FirstTwo.AreNumbersIn(row) || row.Skip(2).All(cell => TableLayout.IsValue(cell));
        return rows.Count == 0
            || !rows.IsEven
            || (!rows.IsWide && rows.Rows.All(IsPlain) && rows.Column(0).Any(cell => cell != ""));
    }

    private TableLayout WithUsersColumns(TableLayout layout)
    {
        if (_choice is null)
        {
            return layout;
        }

        int[] columns = _choice.In(layout.Names)
            ?? throw Refusal(
                "--graph-columns must name different columns, and each only one. Give their numbers",
                layout.Header?.Number ?? 1
            );
        return layout with
        {
            Endpoints = new(columns[0], columns[1]),
            WeightColumn = columns is [_, _, var weight] ? weight : null,
            AreEndpointsSure = true,
        };
    }

    private InputException Refusal(string reason, int line) => _input.File.Refusal(reason, line);
}
