using System.Runtime.InteropServices;
using SsEa.Files.Text;
using SsEa.Graphs;

namespace SsEa.Files.Networks.Formats;

/// <summary>
/// METIS: a header, then a line of neighbours for each node from 1. A blank line is an isolated node.
/// </summary>
internal sealed class Metis(TextFile file, NetworkBuilder network)
{
    private readonly List<int> _arcs = [];
    private readonly List<double?>? _weights = network.Reading.EdgeWeights ? [] : null;
    private readonly List<int> _starts = [0];
    private readonly List<int> _lines = [];
    private long _loops;

    public static GraphFormat Format { get; } =
        new("metis", "METIS", input => new Metis(input.File, input.Network).Read(), Write)
        {
            Extensions = [".graph", ".metis", ".chaco"],
            Recognises = MetisHeader.Recognises,
            MayBe = MetisHeader.MayBe,
        };

    private static void Write(GraphOutput output)
    {
        if (output.Graph.IsDirected)
        {
            throw new InputException("METIS cannot hold a directed graph. Use graphml or gexf.");
        }

        if (
            output.Graph.Weights?.All(weight => double.IsInteger(weight) && weight is >= 1 and <= int.MaxValue) is false
        )
        {
            throw new InputException("METIS can hold only weights that are whole numbers from 1. Use graphml or gexf.");
        }

        var edges = new List<Edge>((int)output.Graph.EdgeCount);
        edges.AddRange(output.Graph.Edges);
        var graph = new EdgeList(output.Graph.Nodes, edges) { Weights = output.Graph.Weights?.ToList() }.ToGraph();
        string[] numbers = output.Numbers(1);
        output.Line($"{graph.Nodes} {graph.Edges}{(graph.Weights is null ? "" : " 1")}");

        for (int node = 0; node < graph.Nodes; node++)
        {
            string separator = "";
            for (int arc = graph.ArcStarts[node]; arc < graph.ArcStarts[node + 1]; arc++)
            {
                output.Text.Write(separator);
                output.Text.Write(numbers[graph.Arcs[arc]]);
                output.Text.Write(graph.Weights is null ? "" : $" {(int)graph.Weights[arc]}");
                separator = " ";
            }

            output.Line("");
        }

        output.NamesAsComments('%');
    }

    private void Read()
    {
        network.AreArcs = false;
        var header = ReadHeader();
        var claim = new EdgeClaim(file, file.LineNumber, header.Edges);
        file.LongestLine = FileLimits.List;
        while (file.TryReadLine(out var line))
        {
            var words = new Words(file, line);
            if (words.Rest is ['%' or '#', ..] || (words.IsEmpty && _lines.Count == header.Nodes))
            {
                continue;
            }

            if (_lines.Count == header.Nodes)
            {
                throw file.Refusal(
                    $"METIS has one line for each node, and the header counts only {header.Nodes}. If this is an "
                        + "edge list, give --graph-format edgelist"
                );
            }

            ReadNode(header, words);
        }

        if (_lines.Count < header.Nodes)
        {
            throw file.Refusal(
                $"the file ends after {_lines.Count} of the {header.Nodes} nodes that its METIS header counts. An "
                    + "isolated node needs a blank line"
            );
        }

        AddMutualArcs();

        // Loops are against the format's rules, so programs that write them count them in every possible way.
        if (header.Edges != _arcs.Count / 2 && header.Edges != (_arcs.Count + _loops) / 2)
        {
            claim.Require(network.ListedEdges);
        }

        if (header.NodeValues > 0)
        {
            network.Note("Dropped the nodes' sizes and weights.");
        }
    }

    private MetisHeader ReadHeader()
    {
        ReadOnlySpan<char> line;
        while (file.TryReadLine(out line) && line.Trim() is [] or ['%' or '#', ..]) { }

        var header = MetisHeader.Parse(new FileHead.Line(file.LineNumber, line.ToString()).Words)
            ?? throw file.Unexpected("a METIS header, 'NODES EDGES' and perhaps fmt and ncon", line);
        var counts = new Words(file, line);
        network.NumberNodes((int)counts.Count("nodes", FileLimits.Nodes));
        counts.Count("edges", Limits.Edges);
        return header;
    }

    private void ReadNode(MetisHeader header, Words words)
    {
        int node = _lines.Count;
        for (int value = 0; value < header.NodeValues; value++)
        {
            words.Value();
        }

        while (!words.IsEmpty)
        {
            int neighbour = words.Node(network.Nodes);
            double? weight = header.HasEdgeWeights ? words.Value() : null;
            network.HasWeights |= weight is not (null or 1);
            if (neighbour == node)
            {
                network.Add(node, node, weight: weight);
                _loops++;
            }
            else
            {
                _arcs.Add(neighbour);
                _weights?.Add(weight);
            }
        }

        var own = CollectionsMarshal.AsSpan(_arcs)[_starts[^1]..];
        if (_weights is null)
        {
            own.Sort();
        }
        else
        {
            own.Sort(CollectionsMarshal.AsSpan(_weights)[_starts[^1]..]);
        }

        _starts.Add(_arcs.Count);
        _lines.Add(file.LineNumber);
    }

    /// <summary>Going through the nodes in order must use up each sorted list from its front.</summary>
    private void AddMutualArcs()
    {
        int[] cursors = [.. _starts];
        for (int node = 0; node < _lines.Count; node++)
        {
            for (int arc = _starts[node]; arc < _starts[node + 1]; arc++)
            {
                int other = _arcs[arc],
                    answer = cursors[other] < _starts[other + 1] ? _arcs[cursors[other]++] : int.MaxValue;
                if (answer != node)
                {
                    throw answer > node ? Unanswered(node, other) : Unanswered(other, answer);
                }

                if (node < other)
                {
                    network.Add(node, other, weight: _weights?[arc], line: _lines[node]);
                }
                else if (_weights?[arc] != _weights?[cursors[other] - 1])
                {
                    throw file.Refusal(
                        $"the edge to node {other + 1} has another weight on line {_lines[other]}",
                        _lines[node]
                    );
                }
            }
        }
    }

    private InputException Unanswered(int node, int other) =>
        file.Refusal(
            $"node {node + 1} lists node {other + 1}, whose line {_lines[other]} does not list it back. METIS needs "
                + "each edge in both lists",
            _lines[node]
        );
}
