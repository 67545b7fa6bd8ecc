using System.Runtime.InteropServices;
using SsEa.Graphs;
using SsEa.Problems.Genomes;
using SsEa.Specs;

namespace SsEa.Settings;

/// <summary>
/// The genomes that some nodes start with. A file of several runs holds several <em>sets</em>, which the runs take in
/// turn.
/// </summary>
/// <param name="path">The file, as the user named it.</param>
/// <param name="contents">
/// The words in a genome and the number of sets, and then for each genome its set, its node and its words' halves,
/// ordered by set and node.
/// </param>
internal sealed class StartGenomes(string path, Attachment contents)
{
    private const int Heading = 2;

    public Attachment Contents => contents;

    public int Count => (contents.Numbers.Length - Heading) / RowLength;

    public double Bytes => 4.0 * contents.Numbers.Length;

    private int Words => contents.Numbers[0];

    private int Sets => contents.Numbers[1];

    private int RowLength => 2 + (2 * Words);

    public static Attachment Pack(int words, int sets, IEnumerable<(int Set, int Node, ulong[] Genome)> rows)
    {
        List<int> numbers = [words, sets];
        foreach (var (set, node, genome) in rows.OrderBy(row => (row.Set, row.Node)))
        {
            numbers.AddRange(set, node);
            numbers.AddRange(MemoryMarshal.Cast<ulong, int>(genome));
        }

        return new Attachment([.. numbers]);
    }

    /// <summary>Only the set of one run, and of that only some nodes' genomes.</summary>
    public StartGenomes Of(int run, Func<int, bool> isWanted)
    {
        int set = run % Sets;
        var rows = Enumerable
            .Range(0, Count)
            .Skip(FirstFrom(set, node: 0))
            .TakeWhile(row => KeyOf(row).Set == set)
            .Where(row => isWanted(KeyOf(row).Node))
            .Select(row => (0, KeyOf(row).Node, GenomeIn(row).ToArray()));
        return new StartGenomes(path, Pack(Words, sets: 1, rows));
    }

    /// <summary>A node's genome in a run, or nothing if it starts at random.</summary>
    public ReadOnlySpan<ulong> GenomeOf(int run, int node)
    {
        int row = FirstFrom(run % Sets, node);
        return row < Count && KeyOf(row) == (run % Sets, node) ? GenomeIn(row) : [];
    }

    /// <summary>A program can change the graph or the problem after the file was read for them.</summary>
    public bool Fits(GraphSource graph, GenomeKind genomes) =>
        Words == genomes.Words
        && Sets > 0
        && Enumerable
            .Range(0, Count)
            .All(row =>
            {
                ulong[] genome = GenomeIn(row).ToArray();
                return KeyOf(row).Node < graph.Nodes
                    && genomes.Admit(genome) is null
                    && GenomeIn(row).SequenceEqual(genome);
            });

    public override string ToString() => path;

    private (int Set, int Node) KeyOf(int row) =>
        (contents.Numbers[Heading + (row * RowLength)], contents.Numbers[Heading + (row * RowLength) + 1]);

    private ReadOnlySpan<ulong> GenomeIn(int row) =>
        MemoryMarshal.Cast<int, ulong>(contents.Numbers.AsSpan(Heading + (row * RowLength) + 2, 2 * Words));

    /// <summary>The first row that does not come before a set's node.</summary>
    private int FirstFrom(int set, int node)
    {
        int low = 0;
        int high = Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = KeyOf(middle).CompareTo((set, node)) < 0 ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
