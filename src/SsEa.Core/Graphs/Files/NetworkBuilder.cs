using System.Globalization;
using System.Runtime.InteropServices;
using SsEa.Specs;

namespace SsEa.Graphs.Files;

/// <summary>
/// Turns the named edges that a reader finds into a <see cref="Network"/>, and notes what that changes.
/// </summary>
internal sealed class NetworkBuilder(string path)
{
    private readonly Dictionary<string, int> _seen = new(StringComparer.Ordinal);
    private readonly List<Edge> _edges = [];
    private readonly List<string> _notes = [];
    private int _loops;

    public void Note(string sentence) => _notes.Add(sentence);

    /// <summary>Adds an edge. A loop is dropped, but its node stays.</summary>
    public void Add(ReadOnlySpan<char> from, ReadOnlySpan<char> to)
    {
        var edge = new Edge(NumberOf(from), NumberOf(to));
        if (edge.From == edge.To)
        {
            _loops++;
        }
        else if (_edges.Count < Limits.Edges)
        {
            _edges.Add(edge);
        }
        else
        {
            throw new InputException(
                $"{Spelling.Quote(path)} lists more than the {Limits.Edges} edges that are allowed."
            );
        }
    }

    public Network Build()
    {
        if (_seen.Count == 0)
        {
            throw new InputException(
                $"{Spelling.Quote(path)} holds no edges. Each line needs two node names, such as '1 2'."
            );
        }

        string[] names = RenumberByName();
        var edges = new EdgeList(names.Length, _edges);
        var graph = edges.ToGraph();
        if (_loops > 0)
        {
            Note($"Dropped {_loops} self-loop(s).");
        }

        if (_edges.Count > graph.Edges)
        {
            Note($"Merged {_edges.Count - graph.Edges} repeated or reversed edge(s); edges have no direction.");
        }

        if (names.FirstOrDefault(IsRespelledNumber) is { } respelled)
        {
            Note($"Names are text, so {Spelling.Quote(respelled)} is not the node that spells its number plainly.");
        }

        if (new Components(names.Length, edges.Edges) is { Count: > 1 } components)
        {
            int largest = components.ListMembers().Max(members => members.Count);
            Note(
                $"The graph is disconnected: {components.Count} components, the largest with {largest} of {names.Length} "
                    + "nodes. Each must find an optimum by itself, so FCT may not be reached."
            );
        }

        return new Network(path, graph, names) { Notes = _notes };
    }

    /// <summary>Such as 3.0 beside 3, which a table with one column of floats gives.</summary>
    private bool IsRespelledNumber(string name) =>
        decimal.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && decimal.IsInteger(value)
        && value.ToString("0", CultureInfo.InvariantCulture) is var plain
        && plain != name
        && _seen.ContainsKey(plain);

    private int NumberOf(ReadOnlySpan<char> name)
    {
        var lookup = _seen.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(name, out int number))
        {
            lookup[name] = number = _seen.Count;
        }

        return number;
    }

    /// <summary>
    /// Numbers the nodes in the order of their names, whole numbers first and by value. The same network then gives
    /// the same run in whatever order its file lists the edges.
    /// </summary>
    private string[] RenumberByName()
    {
        var sorted = _seen.Select(entry => new Name(entry.Key, entry.Value)).ToArray();
        Array.Sort(sorted);
        int[] numbers = new int[sorted.Length];
        for (int number = 0; number < sorted.Length; number++)
        {
            numbers[sorted[number].SeenAs] = number;
        }

        foreach (ref var edge in CollectionsMarshal.AsSpan(_edges))
        {
            edge = new Edge(numbers[edge.From], numbers[edge.To]);
        }

        return Array.ConvertAll(sorted, name => name.Text);
    }

    private readonly record struct Name(string Text, int SeenAs) : IComparable<Name>
    {
        private readonly long _value = long.TryParse(
            Text,
            NumberStyles.AllowLeadingSign,
            CultureInfo.InvariantCulture,
            out long value
        )
            ? value
            : long.MaxValue;

        public int CompareTo(Name other) =>
            _value != other._value ? _value.CompareTo(other._value) : string.CompareOrdinal(Text, other.Text);
    }
}
