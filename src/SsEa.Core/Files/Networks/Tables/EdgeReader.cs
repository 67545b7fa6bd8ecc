using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>Reads a table in which each row is an edge.</summary>
internal sealed class EdgeReader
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
    private readonly TableWeights _weights;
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
        _weights = new TableWeights(input, layout);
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

        var tally = new Tally(_network.Nodes, _network.ListedEdges, _lowest, _highest);
        bool isCounted =
            _layout.Counts is { IsSure: true } || (heldBack is not null && _readings.Counts(heldBack, tally));
        if (isCounted)
        {
            _layout.Counts!.Hold(_input, tally);
        }
        else if (heldBack is not null)
        {
            Cells.Split(heldBack.Line.Text);
            AddEdge(_nodes.First(Cells[0]), _nodes.Second(Cells[1]), heldBack.Line.Text, heldBack.Line.Number);
        }

        if (_first is not null)
        {
            SettleHeader();
            _oddNames.Settle(_network.ListedEdges, _first);
            _readings.Doubts(_layout, _profile, _first, _rows.LoneMark).ToList().ForEach(_network.Note);
        }

        _comments.Check();
        _rows.NoteSkipped();
        _weights.Note(Cells, _rows.Widest);
        _network.ReadAs = Describe(isCounted);
    }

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
        _network.Add(from, to, isArc, _weights.In(Cells, row, line), line);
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
        + _weights.Description;
}
