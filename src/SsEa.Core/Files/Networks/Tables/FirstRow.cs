namespace SsEa.Files.Networks.Tables;

/// <summary>The first row that was taken for an edge, and whether its two names come again.</summary>
internal sealed class FirstRow(int line, string[] cells, Endpoints ends)
{
    private readonly string[] _names = [cells[ends.From], cells[ends.To]];
    private readonly bool[] _hasRecurred = new bool[2];

    public int Line => line;

    public string[] Cells => cells;

    public bool HasRecurred(int end) => _hasRecurred[end];

    /// <summary>Looks at the names of a later row.</summary>
    public void See(ReadOnlySpan<char> from, ReadOnlySpan<char> to)
    {
        for (int end = 0; end < _names.Length; end++)
        {
            _hasRecurred[end] = _hasRecurred[end] || from.SequenceEqual(_names[end]) || to.SequenceEqual(_names[end]);
        }
    }
}
