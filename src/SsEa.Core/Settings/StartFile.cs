using System.Text.RegularExpressions;
using SsEa.Files.Networks.Tables;
using SsEa.Files.Text;
using SsEa.Files.Tsplib;
using SsEa.Graphs;
using SsEa.Problems.Genomes;
using SsEa.Specs;

namespace SsEa.Settings;

/// <summary>
/// Reads the file of <c>--start</c>: a table with a <c>genome</c> column, a list of genomes, or TSPLIB's tours.
/// </summary>
internal sealed partial class StartFile
{
    private const int LongestLine = 1 << 24;

    /// <summary>What is read must fit into one array, and into memory beside the run.</summary>
    private const long MostWords = 1 << 27;

    private readonly TextFile _file;
    private readonly GraphSource _graph;
    private readonly GenomeKind _genomes;
    private readonly Dictionary<(int Set, int Node), ulong[]> _rows = [];

    // By the text of the run column: the set's number, and how many genomes it has so far.
    private readonly Dictionary<string, (int Number, int Count)> _sets = [];

    private StartFile(TextFile file, GraphSource graph, GenomeKind genomes)
    {
        _file = file;
        _graph = graph;
        _genomes = genomes;
    }

    /// <returns>The contents for a <see cref="StartGenomes"/>.</returns>
    /// <exception cref="InputException">Some genome or node does not fit.</exception>
    public static Attachment Read(string path, GraphSource graph, GenomeKind genomes)
    {
        using var file = new TextFile(path) { LongestLine = LongestLine };
        var reader = new StartFile(file, graph, genomes);
        if (TsplibKeyword().IsMatch(file.Peek(100)))
        {
            reader.ReadTours();
        }
        else
        {
            reader.ReadTable();
        }

        return reader._rows.Count > 0
            ? StartGenomes.Pack(
                genomes.Words,
                reader._sets.Count,
                reader._rows.Select(row => (row.Key.Set, row.Key.Node, row.Value))
            )
            : throw file.Refusal("the file ends without any genome");
    }

    [GeneratedRegex(@"^\s*((NAME|TYPE|COMMENT|DIMENSION)\s*:|TOUR_SECTION)", RegexOptions.IgnoreCase)]
    private static partial Regex TsplibKeyword();

    /// <summary>Such a line is meant as a genome, even if it is not one of this problem.</summary>
    [GeneratedRegex(@"^\s*b?[-+.0-9][-+.0-9eE ]*$")]
    private static partial Regex Numbers();

    private void ReadTours()
    {
        if (_genomes is not Permutations)
        {
            throw _file.Refusal(
                $"a TSPLIB tour is a permutation, but the problem's genomes are {_genomes.Noun}",
                line: 1
            );
        }

        foreach (int[] tour in TourFile.Read(_file, _genomes.Length))
        {
            Add(run: "", name: null, string.Join(' ', tour));
        }
    }

    private void ReadTable()
    {
        string header = NextLine() ?? "";

        // Excel can name the separator in a line of its own.
        header = header is ['s', 'e', 'p', '=', _] ? NextLine() ?? "" : header;
        if (
            header.Length > 0
            && (Numbers().IsMatch(header) || _genomes.Parse(header, new ulong[_genomes.Words]) is null)
        )
        {
            ReadList(header);
            return;
        }

        char separator = header.FirstOrDefault(letter => letter is ',' or ';' or '\t', ',');
        var columns = RowSplitter.Cells(header, separator).Select(name => name.ToLowerInvariant()).ToList();
        int genome = columns.IndexOf("genome");
        int node = columns.IndexOf("node");
        int run = columns.IndexOf("run");
        if (genome < 0)
        {
            throw _file.Unexpected(
                "a header with a column named genome, a genome of this problem, or a TSPLIB tour",
                header
            );
        }

        var cells = new RowSplitter(separator, isLoose: false);
        while (NextLine() is { } row)
        {
            Split(row, cells);
            if (cells.Filled > 0)
            {
                Add(
                    run < 0 ? "" : Cell(run, "run"),
                    node < 0 ? null : Cell(node, "node"),
                    cells.Filled <= columns.Count
                        ? Cell(genome, "genome")
                        : throw _file.Refusal("the row has more cells than the header. Separate genes by spaces")
                );
            }
        }

        string Cell(int column, string name) =>
            column < cells.Count && !cells[column].IsEmpty
                ? Formulas.Unguard(cells[column].ToString())
                : throw _file.Refusal($"the row has no {name}");
    }

    private void ReadList(string first)
    {
        for (string? line = first; line is not null; line = NextLine())
        {
            Add(run: "", name: null, line);
        }
    }

    /// <summary>A quoted name may go on in the next line.</summary>
    private void Split(string row, RowSplitter cells)
    {
        int firstLine = _file.LineNumber;
        RowFault fault;
        while (
            (fault = cells.Split(row)) == RowFault.OpenQuote
            && _file.LineNumber < firstLine + 100
            && _file.TryReadLine(out var more)
        )
        {
            row = $"{row}\n{more}";
        }

        if (fault != RowFault.None)
        {
            throw _file.Refusal(
                fault == RowFault.TooManyCells
                    ? "the row has too many cells"
                    : "the row's quotes do not enclose whole cells",
                firstLine
            );
        }
    }

    private string? NextLine()
    {
        while (_file.TryReadLine(out var line))
        {
            if (!line.IsWhiteSpace())
            {
                return line.ToString();
            }
        }

        return null;
    }

    /// <summary>Without names, a set's genomes go to the nodes in their order.</summary>
    private void Add(string run, string? name, string text)
    {
        var set = _sets.GetValueOrDefault(run, (Number: _sets.Count, Count: 0));
        _sets[run] = (set.Number, set.Count + 1);
        int node = name is null
            ? set.Count
            : _graph.Find(name)
                ?? throw _file.Refusal(
                    $"the graph has no node {Spelling.Quote(name)}. {_graph.HelpWithName(name).TrimEnd('.')}"
                );
        if (node == _graph.Nodes)
        {
            throw _file.Refusal($"there are more genomes than the graph's {_graph.Nodes} nodes");
        }

        if ((long)_rows.Count * (_genomes.Words + 1) > MostWords)
        {
            throw _file.Refusal("the genomes take more than 1 GiB. Leave out some runs or nodes");
        }

        ulong[] genome = new ulong[_genomes.Words];
        if (_genomes.Parse(text, genome) is { } fault)
        {
            throw _file.Refusal(fault);
        }

        if (!_rows.TryAdd((set.Number, node), genome))
        {
            throw _file.Refusal($"node {Spelling.Quote(_graph.NameOf(node))} has a genome already");
        }
    }
}
