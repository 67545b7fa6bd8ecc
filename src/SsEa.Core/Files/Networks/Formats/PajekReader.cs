using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Formats;

/// <summary>Reads the one network of a Pajek file or project, section by section.</summary>
internal sealed class PajekReader(TextFile file, NetworkBuilder network)
{
    private readonly HashSet<int> _described = [];
    private Section _section;
    private int _verticesLine;
    private bool _hasEdgeSection;
    private bool? _areArcs;
    private int _firstMode;
    private long _entries;
    private EdgeClaim? _sectionClaim;
    private int _unclosedLine;
    private string? _skipped;

    private enum Section
    {
        None,
        Vertices,
        Pairs,
        Lists,
        Matrix,
        Skipped,
    }

    // A two-mode matrix has the first mode's nodes as its rows, and the others as its columns.
    private int Rows => _firstMode > 0 ? _firstMode : network.Nodes;

    private int Columns => network.Nodes - _firstMode;

    public void Read()
    {
        file.LongestLine = FileLimits.List;
        network.PrefersLabels = true;
        while (file.TryReadLine(out var line))
        {
            line = line.Trim();
            if (line is ['*', .. var heading])
            {
                EndSection();
                StartSection(heading.TrimStart());
            }
            else if (line is not ([] or ['%' or '#', ..] or ['/', '*', ..]))
            {
                ReadLine(new Words(file, line));
            }
        }

        EndSection();
        if (!_hasEdgeSection)
        {
            throw file.Refusal("the file ends before any *Edges, *Arcs or *Matrix, so it may be cut short");
        }

        if (_unclosedLine > 0)
        {
            network.Note($"The label on line {_unclosedLine} has no closing quote, so it runs to the line's end.");
        }

        if (_skipped is not null)
        {
            network.Note($"Ignored the project's parts that are not the network, such as {_skipped}.");
        }
    }

    private void StartSection(ReadOnlySpan<char> heading)
    {
        int length = 0;
        while (length < heading.Length && char.IsAsciiLetter(heading[length]))
        {
            length++;
        }

        string keyword = heading[..length].ToString().ToLowerInvariant();
        var words = new Words(file, heading[length..]);
        switch (keyword)
        {
            case "vertices" when _section == Section.Skipped:
                break;
            case "network" or "vertices" when _verticesLine > 0:
                throw file.Refusal(
                    $"a second network starts, after that of line {_verticesLine}. Keep one in the file"
                );
            case "network":
                _section = Section.None;
                break;
            case "vertices":
                StartVertices(words);
                break;
            case "edges" or "arcs" or "links" or "edgeslist" or "arcslist" or "edgelist" or "arclist" or "matrix":
                StartEdges(keyword, words);
                break;
            case "partition" or "vector" or "permutation" or "cluster" or "hierarchy":
                _skipped ??= $"the {keyword} on line {file.LineNumber}";
                _section = Section.Skipped;
                break;
            default:
                throw file.Unexpected("a section such as *Vertices, *Edges or *Arcs", $"*{heading}");
        }
    }

    private void StartVertices(Words words)
    {
        network.NumberNodes((int)words.Count("vertices", FileLimits.Nodes));
        if (words.Rest is not ([] or ['%' or '#', ..]))
        {
            _firstMode = (int)words.Count("vertices of the first mode", Math.Max(0, network.Nodes - 1));
        }

        _section = Section.Vertices;
        _verticesLine = file.LineNumber;
    }

    private void StartEdges(string keyword, Words words)
    {
        if (_verticesLine == 0)
        {
            throw file.Refusal($"{Spelling.Quote($"*{keyword}")} needs a line '*Vertices NODES' above it");
        }

        _hasEdgeSection = true;
        _entries = 0;
        _section = keyword switch
        {
            "matrix" => Section.Matrix,
            "edges" or "arcs" or "links" => Section.Pairs,
            _ => Section.Lists,
        };
        if (_section == Section.Pairs && Words.Whole(words.Rest) is >= 0 and var count)
        {
            _sectionClaim = new EdgeClaim(file, file.LineNumber, count);
        }

        // Infomap's links are arcs if its user says so.
        _areArcs = keyword == "links" ? null : keyword[0] == 'a' || (_section == Section.Matrix && _firstMode == 0);
        network.IsMatrix = _section == Section.Matrix && network.Reading.EdgeWeights;
    }

    private void EndSection()
    {
        _sectionClaim?.Require(_entries);
        _sectionClaim = null;
        if (_section == Section.Matrix && _entries < (long)Rows * Columns)
        {
            throw file.Refusal($"the matrix ends after {_entries} of its {Rows} by {Columns} entries");
        }
    }

    private void ReadLine(Words words)
    {
        switch (_section)
        {
            case Section.None:
                throw file.Unexpected("a line '*Vertices NODES'", words.Rest);
            case Section.Vertices:
                ReadVertex(words);
                break;
            case Section.Matrix:
                ReadMatrixRow(words);
                break;
            case Section.Pairs or Section.Lists:
                ReadEdges(words);
                break;
        }
    }

    private void ReadVertex(Words words)
    {
        int node = words.Node(network.Nodes);
        if (!_described.Add(node))
        {
            throw file.Refusal($"vertex {node + 1} is described twice. If edges start here, put *Edges above them");
        }

        network.Label(node, Pajek.LabelIn(words.Rest, out bool isClosed));
        _unclosedLine = isClosed || _unclosedLine > 0 ? _unclosedLine : file.LineNumber;
    }

    private void ReadEdges(Words words)
    {
        // "3: 1 2" is an edge of relation 3.
        if (words.Rest.IndexOf(':') is > 0 and var colon && Words.Whole(words.Rest[..colon].TrimEnd()) >= 0)
        {
            words = new Words(file, words.Rest[(colon + 1)..]);
        }

        int from = words.Node(network.Nodes);
        if (_section == Section.Pairs)
        {
            int to = words.Node(network.Nodes);
            _entries++;

            // A weight may be followed, or replaced, by how to draw the edge.
            Add(from, to, words.Rest is [(>= '0' and <= '9') or '-' or '+' or '.', ..] ? words.Value() : null);
            return;
        }

        while (words.Rest is not ([] or ['%' or '#', ..]))
        {
            Add(from, words.Node(network.Nodes), weight: null);
        }
    }

    /// <summary>A long row may go on over several lines, but the next must start a line.</summary>
    private void ReadMatrixRow(Words words)
    {
        for (bool startsLine = true; !words.IsEmpty; startsLine = false)
        {
            var (row, column) = Math.DivRem(_entries++, Math.Max(1, Columns));
            if (row >= Rows || (column == 0 && !startsLine))
            {
                throw file.Refusal($"the matrix must have {Rows} rows of {Columns} entries, as *Vertices has it");
            }

            if (words.Value() is not 0 and var weight)
            {
                Add((int)row, _firstMode + (int)column, weight);
            }
        }
    }

    private void Add(int from, int to, double? weight)
    {
        if (_firstMode > 0 && (from < _firstMode) == (to < _firstMode))
        {
            throw file.Refusal(
                $"vertices {from + 1} and {to + 1} are of one mode, but line {_verticesLine} declares "
                    + "a two-mode network"
            );
        }

        network.Add(from, to, _areArcs, weight);
    }
}
