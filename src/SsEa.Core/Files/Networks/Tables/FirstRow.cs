namespace SsEa.Files.Networks.Tables;

/// <summary>The first row that was taken for an edge, and whether its two names come again.</summary>
internal sealed class FirstRow(int line, string[] cells, Endpoints ends)
{
    private readonly string[] _names = [cells[ends.From], cells[ends.To]];
    private readonly bool[] _hasRecurred = new bool[2];

    public int Line => line;

    public string[] Cells => cells;

    /// <summary>Whether no other row has either of its names.</summary>
    public bool IsAlone => _hasRecurred is [false, false];

    /// <summary>pandas calls its columns 0, 1 and so on, unless they have names. Many an edge looks so too.</summary>
    public bool MayBeOfPandas =>
        line == 1 && cells[0] == "0" && TableSample.CountUp(cells) && (!_hasRecurred[0] || cells.Length > 2);

    /// <summary>Looks at the names of a later row.</summary>
    public void See(ReadOnlySpan<char> from, ReadOnlySpan<char> to)
    {
        for (int end = 0; end < _names.Length; end++)
        {
            _hasRecurred[end] = _hasRecurred[end] || from.SequenceEqual(_names[end]) || to.SequenceEqual(_names[end]);
        }
    }
}
