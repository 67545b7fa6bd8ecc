using System.Text.RegularExpressions;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Networks.Formats;

/// <summary>UCINET's DL: a header, and then a matrix, a list of edges or lists of neighbours.</summary>
internal sealed partial class Ucinet
{
    private readonly TextFile _file;
    private readonly NetworkBuilder _network;
    private readonly UcinetHeader _header;
    private readonly Mode _rows;
    private readonly Mode _columns;
    private readonly int _chosen;

    private Ucinet(GraphInput input)
    {
        _file = input.File;
        _network = input.Network;
        _header = new UcinetHeader(_file);
        _chosen = ChooseMatrix(input.File.Member is null ? input.Reading.Member : null);
        _rows = new Mode(
            _file,
            0,
            _header.Rows,
            _header.RowLabels is [] && !_header.HasTwoModes ? _header.ColumnLabels : _header.RowLabels
        );
        _columns = _header.HasTwoModes ? new Mode(_file, _header.Rows, _header.Columns, _header.ColumnLabels) : _rows;
    }

    public static GraphFormat Format { get; } =
        new("dl", "UCINET DL", input => new Ucinet(input).Read(), Write: null)
        {
            OtherNames = ["ucinet"],
            Extensions = [".dl"],
            Recognises = head => Start().IsMatch(head.First),
        };

    private bool IsHalf => _header.Layout is UcinetLayout.LowerHalf or UcinetLayout.UpperHalf;

    [GeneratedRegex(@"^dl(?:\s*$|[\s,]+(?:n[rcm]?\s*=|n[rc]?\s+\d|format\b))", RegexOptions.IgnoreCase)]
    private static partial Regex Start();

    /// <summary>
    /// A file may hold several relations among its nodes. They go by their labels, or by their numbers from 1.
    /// </summary>
    private int ChooseMatrix(string? wanted)
    {
        string[] names =
        [
            .. Enumerable
                .Range(0, _header.Matrices)
                .Select(matrix => _header.MatrixLabels.ElementAtOrDefault(matrix) ?? $"{matrix + 1}"),
        ];
        int chosen = wanted is null && names.Length == 1 ? 0 : Array.IndexOf(names, wanted);
        return chosen >= 0
            ? chosen
            : throw _file.Refusal(
                $"the file has {names.Length} matrices. "
                    + (_file.Member is null ? "Give" : "Unpack it, and give")
                    + $" --graph-member with {Spelling.List(names.Select(Spelling.Quote))}"
            );
    }

    private void Read()
    {
        _network.PrefersLabels = true;
        _network.AreArcs = IsHalf || _header.HasTwoModes ? false : null;
        _network.IsMatrix = _header is { Layout: UcinetLayout.FullMatrix, HasTwoModes: false };
        if (_header.HasTwoModes)
        {
            _network.NumberRowsAndColumns(_header.Rows, _header.Columns);
            _network.Note(
                $"The network has two modes, so it joins {_header.Rows} rows with {_header.Columns} columns."
            );
        }
        else
        {
            _network.NumberNodes(_header.Rows);
        }

        if (_header.Layout is UcinetLayout.EdgeList or UcinetLayout.NodeList)
        {
            ReadLists();
        }
        else
        {
            ReadMatrices();
        }

        _rows.Label(_network);
        _columns.Label(_network);
    }

    private IEnumerable<string[]> DataLines()
    {
        for (
            string? line = _header.FirstData;
            line is not null;
            line = _file.TryReadLine(out var next) ? next.ToString() : null
        )
        {
            if (UcinetHeader.WordsIn(line).ToArray() is [_, ..] words)
            {
                yield return words;
            }
        }
    }

    private void ReadLists()
    {
        int matrix = 0;
        foreach (string[] words in DataLines())
        {
            // A lone ! ends a matrix.
            if (words is ["!"])
            {
                matrix++;
                continue;
            }

            if (matrix >= _header.Matrices)
            {
                throw _file.Refusal($"a further matrix starts, after the {matrix} that the header counts");
            }

            int from = _rows.Find(words[0], _header.EmbedsRows);
            if (matrix != _chosen)
            {
                continue;
            }

            if (_header.Layout == UcinetLayout.NodeList)
            {
                Array.ForEach(words[1..], word => _network.Add(from, _columns.Find(word, _header.EmbedsColumns)));
            }
            else if (words.Length > 3)
            {
                throw _file.Unexpected("two nodes and perhaps a value", string.Join(' ', words));
            }
            else if (words.Length > 1)
            {
                double? weight = words.Length == 3 ? new Words(_file, words[2]).Value() : null;
                Add(from, _columns.Find(words[1], _header.EmbedsColumns), weight);
            }
        }
    }

    /// <summary>Line ends mean nothing in a matrix.</summary>
    private void ReadMatrices()
    {
        using var words = DataLines().SelectMany(line => line).Where(word => word != "!").GetEnumerator();
        string Next() =>
            words.MoveNext()
                ? words.Current
                : throw _file.Refusal("the matrix ends early, so the file may be cut short");

        for (int matrix = 0; matrix < _header.Matrices; matrix++)
        {
            ReadMatrix(Next, isWanted: matrix == _chosen);
        }

        if (words.MoveNext())
        {
            throw _file.Unexpected("the end of the matrix", words.Current);
        }
    }

    private void ReadMatrix(Func<string> next, bool isWanted)
    {
        int[] columns =
        [
            .. Enumerable
                .Range(0, _header.Columns)
                .Select(column =>
                    _header.EmbedsColumns ? _columns.Find(next(), isLabel: true) : _columns.First + column
                ),
        ];
        for (int row = 0; row < _header.Rows; row++)
        {
            int from = _header.EmbedsRows ? _rows.Find(next(), isLabel: true) : row;
            int first = _header.Layout == UcinetLayout.UpperHalf ? row : 0;
            int end = _header.Layout == UcinetLayout.LowerHalf ? Math.Min(row + 1, columns.Length) : columns.Length;
            for (int column = first; column < end; column++)
            {
                if (
                    (column != row || _header.HasDiagonal)
                    && new Words(_file, next()).Value() is not 0 and var weight
                    && isWanted
                )
                {
                    Add(from, columns[column], weight);
                }
            }
        }
    }

    /// <summary>UCINET writes 1E38 for a missing value, which matters only between two nodes.</summary>
    private void Add(int from, int to, double? weight)
    {
        if (weight is null or < 1e37)
        {
            _network.Add(from, to, weight: weight);
        }
        else if (from != to)
        {
            throw _file.Refusal("a value is missing. Write 0 for no edge");
        }
    }

    /// <summary>The rows or the columns. Labels in the data are numbered as they appear, in any letter case.</summary>
    private sealed class Mode(TextFile file, int first, int count, List<string> labels)
    {
        private readonly Dictionary<string, int> _places = labels
            .Index()
            .DistinctBy(label => label.Item, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(label => label.Item, label => label.Index, StringComparer.OrdinalIgnoreCase);

        public int First => first;

        public int Find(string word, bool isLabel)
        {
            if (!isLabel)
            {
                return first + new Words(file, word).Node(count);
            }

            if (_places.TryAdd(word, labels.Count))
            {
                labels.Add(
                    labels.Count < count
                        ? word
                        : throw file.Refusal(
                            $"{Spelling.Quote(word)} is one more node than the {count} that the header counts"
                        )
                );
            }

            return first + _places[word];
        }

        /// <summary>If the data names fewer nodes than the header counts, the others still need names.</summary>
        public void Label(NetworkBuilder network)
        {
            for (int place = 0; labels.Count > 0 && place < count; place++)
            {
                network.Label(first + place, place < labels.Count ? labels[place] : $"unnamed{first + place + 1}");
            }
        }
    }
}
