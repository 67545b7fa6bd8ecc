using System.Text.RegularExpressions;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>Reads a table in which each row is an edge.</summary>
internal sealed partial class EdgeReader
{
    private readonly GraphInput _input;
    private readonly TextFile _file;
    private readonly NetworkBuilder _network;
    private readonly TableLayout _layout;
    private readonly Readings _readings;
    private readonly TableComments _comments;
    private readonly TableNodes _nodes;
    private readonly OddNames _oddNames;
    private readonly EdgeRows _rows;
    private readonly ColumnProfile _profile = new();
    private readonly int _typeColumn;
    private readonly int? _weightColumn;
    private readonly bool _isOfRuns;
    private FirstRow? _first;
    private long _lowest = long.MaxValue;
    private long _highest = -1;

    public EdgeReader(GraphInput input, TableLayout layout, Readings readings)
    {
        _input = input;
        _file = input.File;
        _network = input.Network;
        _layout = layout;
        _readings = readings;
        _comments = new TableComments(input);
        _nodes = new TableNodes(_network, _comments.IsBipartite || input.Reading.Bipartite);
        _oddNames = new OddNames(input, layout);
        _rows = new EdgeRows(input, layout, _comments.AreKonect, _oddNames);
        _typeColumn = Array.FindIndex(layout.Names, name => ColumnNames.Plain(name) == "type");
        _weightColumn = layout.WeightColumn ?? ColumnNames.WeightIn(layout.Names, layout.Endpoints);
        _isOfRuns = ColumnNames.AreOfKeptWeights(layout.Names) && input.Reading.Columns is null;
    }

    private RowSplitter Cells => _rows.Cells;

    public void Read()
    {
        // A first row that may count the others is held back until they have been counted.
        var heldBack = _layout.Counts is { IsSure: false } counts ? counts : null;
        while (_rows.TryRead(out var row))
        {
            if (_file.LineNumber != heldBack?.Line.Number)
            {
                ReadRow(row, _file.LineNumber);
            }
        }

        bool isCounted =
            _layout.Counts is { IsSure: true }
            || (heldBack is not null && _readings.Counts(heldBack, _network.ListedEdges, _highest));
        if (isCounted)
        {
            HoldTo(_layout.Counts!);
        }
        else if (heldBack is not null)
        {
            Cells.Split(heldBack.Line.Text);
            AddEdge(_nodes.First(Cells[0]), _nodes.Second(Cells[1]), heldBack.Line.Text, heldBack.Line.Number);
        }

        if (_first is not null)
        {
            RefuseTgf();
            SettleHeader();
            _oddNames.Settle(_network.ListedEdges, _first);
            _readings.Doubts(_layout, _profile, _first).ToList().ForEach(_network.Note);
        }

        _comments.Check();
        _rows.NoteSkipped();
        NoteColumns();
        _network.ReadAs = Describe(isCounted);
    }

    /// <summary>The weight in a dictionary of Python's, as networkx writes one after each edge.</summary>
    [GeneratedRegex("""[{,]\s*["']weight["']\s*:\s*(?:np\.\w+\()?([^,)}]*)""")]
    private static partial Regex WeightAttribute();

    private void ReadRow(ReadOnlySpan<char> row, int line)
    {
        var from = Name(_layout.Endpoints.From);
        var to = Name(_layout.Endpoints.To);
        long one = Words.Whole(from);
        long other = Words.Whole(to);

        // In a large file each of these misses the cache. Asked for early, they wait together, and beside other work.
        int source = _network.FindSmall(from, one);
        int target = _network.FindSmall(to, other);
        _lowest = Math.Min(_lowest, Math.Min(one, other));
        _highest = Math.Max(_highest, Math.Max(one, other));
        if (one < 0 || other < 0)
        {
            _oddNames.See(from, to, row);
            RequireOnlyValuesBeside(row);
        }

        if (_first is null)
        {
            _first = new FirstRow(line, Cells.ToArray(), _layout.Endpoints);
        }
        else
        {
            _first.See(from, to);
        }

        if (_isOfRuns && !Cells[0].SequenceEqual(_first.Cells[0]))
        {
            throw _file.Refusal(
                "the weights of a second run start here. Give the result folder to ssea graph export, with --run"
            );
        }

        _profile.Add(Cells);
        AddEdge(source < 0 ? _nodes.First(from) : source, target < 0 ? _nodes.Second(to) : target, row, line);
    }

    private void AddEdge(int from, int to, ReadOnlySpan<char> row, int line)
    {
        var type = _typeColumn >= 0 && _typeColumn < Cells.Count ? Cells[_typeColumn] : "";
        bool? isArc =
            type.IsEmpty ? null
            : type.Equals("directed", StringComparison.OrdinalIgnoreCase) ? true
            : type.Equals("undirected", StringComparison.OrdinalIgnoreCase) ? false
            : null;
        double? weight = _input.Reading.EdgeWeights ? WeightOf(row, line) : null;
        _network.Add(from, to, isArc, weight, line);
    }

    private double? WeightOf(ReadOnlySpan<char> row, int line)
    {
        if (_layout.WeightColumn is null && row.TrimEnd(" \t\"") is [.., '}'])
        {
            return _network.WeightIn(WeightAttribute().Match(row.ToString()).Groups[1].ValueSpan, line);
        }

        if (_weightColumn is not { } column)
        {
            return _layout.Names.Length <= 2
                ? null
                : throw _file.Refusal(
                    $"no column is called weight. Give {_layout.Endpoints.Option},WEIGHT with "
                        + "the name or number of the one that holds the weights",
                    _layout.Header?.Number ?? line
                );
        }

        return column < Cells.Count ? _network.WeightIn(Cells[column], line) : null;
    }

    private ReadOnlySpan<char> Name(int column)
    {
        var name = Cells[column];
        if (name.IsEmpty)
        {
            throw _file.Refusal($"column {column + 1} is empty, where an edge needs a node's name");
        }

        return _rows.IsSpreadsheet && Formulas.IsGuarded(name) ? name[1..] : name;
    }

    /// <summary>
    /// Without names, only the look of a row says where its nodes are. "Ann,knows,Bob" has them elsewhere.
    /// </summary>
    private void RequireOnlyValuesBeside(ReadOnlySpan<char> row)
    {
        bool isVouchedFor =
            _layout.AreEndpointsSure
            || _layout.Names is not []
            || (_input.IsChosen && _layout.Separator != RowSplitter.Blanks);
        for (int column = 2; column < Cells.Filled && !isVouchedFor; column++)
        {
            if (!TableLayout.IsValue(Cells[column]))
            {
                throw _file.Refusal(
                    $"expected two node names and then only numbers, but found {Spelling.Quote(row.ToString())}. "
                        + (
                            _first is null
                                ? $"If this is a title, give --graph-skip {_file.LineNumber}. Else give "
                                : "Give "
                        )
                        + "--graph-columns with the columns of the nodes, and put names with blanks in quotes"
                );
            }
        }
    }

    /// <summary>Checks the counts above the edges, and adds the nodes that they count and no edge names.</summary>
    private void HoldTo(CountLine counts)
    {
        long rows = _network.ListedEdges;
        bool HoldsNodes(long nodes) => counts.HasTwoModes || _input.Reading.Bipartite || nodes >= _network.Nodes;
        var fitting = counts
            .Claims.Where(claim =>
                HoldsNodes(claim.Nodes) && ((claim.Edges ?? rows) == rows || 2 * claim.Edges == rows)
            )
            .ToList();
        if (counts.Numbers is [var only] && only == rows)
        {
            return;
        }

        if (fitting is not [var (nodes, _), ..])
        {
            throw _file.Refusal(
                $"{counts.Text} does not count the {_network.Nodes} nodes and {rows} edges below it, "
                    + "so the file may be cut short. "
                    + $"To pass over it, give --graph-skip {counts.Line.Number}"
                    + (
                        counts.Line.Words.Length > 1
                            ? ". If it is an edge, give --graph-skip 0 --graph-columns 1,2"
                            : ""
                    ),
                counts.Line.Number
            );
        }

        long first = _lowest == 0 ? 0 : 1;
        long missing = nodes - _network.Nodes;
        if (
            missing > 0
            && !_input.Reading.Bipartite
            && _lowest >= 0
            && _highest < first + nodes
            && missing <= FileLimits.UnlistedNodes
            && (counts.Numbers.Length > 1 || _highest == first + nodes - 1)
        )
        {
            for (long node = first; node < first + nodes; node++)
            {
                _network.Node($"{node}");
            }

            _network.Note($"Added {missing} isolated node(s), as line {counts.Line.Number} counts {nodes} nodes.");
        }
        else if (missing > 0 && !_input.Reading.Bipartite)
        {
            _network.Note(
                $"Line {counts.Line.Number} counts {nodes} nodes, "
                    + $"but the edges name only {_network.Nodes}. The others are left out."
            );
        }
    }

    /// <summary>In a large file of TGF, the mark between nodes and edges lies beyond the head.</summary>
    private void RefuseTgf()
    {
        long above = _rows.LoneMark - _first!.Line;
        if (
            !_input.Head.IsWhole
            && !_layout.AreEndpointsSure
            && !_input.IsChosen
            && above > _input.Head.Rows.Count
            && _readings.AreFirstRowsNumberedLabels
        )
        {
            throw _file.Refusal(
                $"this looks like TGF, which cannot be read. {OtherFormats.TgfAdvice(_rows.LoneMark)}",
                _rows.LoneMark
            );
        }
    }

    private void SettleHeader()
    {
        if (_layout is not { IsGuessed: true, Header: { } header })
        {
            return;
        }

        string text = Spelling.Quote(header.Text);
        bool IsNode(int column) => column < _layout.Names.Length && _network.Has(_layout.Names[column]);
        if (_layout.Names[0] != "" && (IsNode(_layout.Endpoints.From) || IsNode(_layout.Endpoints.To)))
        {
            throw _file.Refusal(
                $"{text} may be a header or an edge. "
                    + $"Give --graph-skip {header.Number} if it is a header, or --graph-skip 0 if not",
                header.Number
            );
        }

        if (_input.Reading.Columns is null)
        {
            _network.Note($"Took line {header.Number}, {text}, for a header and not an edge.");
        }
    }

    private void NoteColumns()
    {
        _network.HasWeights |= Cells.HadAttributes;
        var ends = _layout.Endpoints;
        if (_input.Reading.EdgeWeights)
        {
            if (
                _layout.WeightColumn is null
                && _rows.Widest > 3
                && _weightColumn is { } column
                && ColumnNames.Plain(_layout.Names.ElementAtOrDefault(column) ?? "") != "weight"
            )
            {
                _network.Note(
                    $"Took column {_layout.NameOf(column)} for the weights. "
                        + "A third column in --graph-columns chooses another."
                );
            }
        }
        else if (_layout.WeightColumn is not null)
        {
            _network.HasWeights = true;
        }
        else if (_rows.Widest > 2 && _input.Reading.Columns is null)
        {
            string which =
                _layout.Names is not []
                    ? $"other than {Spelling.Quote(_layout.Names[ends.From])} and "
                        + $"{Spelling.Quote(_layout.Names[ends.To])}"
                : ends == Endpoints.FirstTwo ? "after the second"
                : $"other than {ends.From + 1} and {ends.To + 1}";
            bool hasWeights = _layout.Names.Any(name => ColumnNames.Plain(name) == "weight");
            _network.Note(
                $"Ignored the columns {which}; every edge starts with weight 1."
                    + (hasWeights ? " --edge-weights keeps the weights." : "")
            );
        }
    }

    private string Describe(bool isCounted) =>
        $"a table of edges{_layout.SeparatedIn(_file)}"
        + (
            _layout.Header is { } header ? $"; a header on line {header.Number}"
            : _layout.Names is [] ? "; no header"
            : "; a header in a comment"
        )
        + (isCounted ? $"; counts on line {_layout.Counts!.Line.Number}" : "")
        + $"; nodes in columns {_layout.NameOf(_layout.Endpoints.From)} and {_layout.NameOf(_layout.Endpoints.To)}"
        + (_comments.IsBipartite || _input.Reading.Bipartite ? ", as two modes" : "")
        + (
            !_input.Reading.EdgeWeights ? ""
            : _weightColumn is { } column && !Cells.HadAttributes ? $"; weights in column {_layout.NameOf(column)}"
            : "; weights in attributes"
        );
}
