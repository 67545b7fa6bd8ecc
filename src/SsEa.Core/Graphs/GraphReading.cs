namespace SsEa.Graphs;

/// <summary>How to read a graph file. <c>docs/graph-files.md</c> describes the option of each property.</summary>
public readonly record struct GraphReading
{
    /// <summary>As <c>--graph-format</c>. By default it is detected.</summary>
    public string? Format { get; init; }

    /// <summary>As <c>--graph-member</c>: the file of an archive, sheet of a workbook or matrix of a DL file.</summary>
    public string? Member { get; init; }

    /// <summary>
    /// As <c>--graph-columns</c>: a table's two columns of nodes and any of weights, such as <c>2,3</c> or
    /// <c>from,to,km</c>.
    /// </summary>
    public string? Columns { get; init; }

    /// <summary>
    /// As <c>--graph-skip</c>: how many lines to pass over. 0 says that the first row is no header or count.
    /// </summary>
    public int? Skip { get; init; }

    /// <summary>As <c>--bipartite</c>: whether each of a table's two columns has its own nodes.</summary>
    public bool Bipartite { get; init; }

    /// <summary>As <c>--directed</c>: whether an arc from u to v lets only v select u.</summary>
    public bool Directed { get; init; }

    /// <summary>As <c>--edge-weights</c>: whether the weights start at the file's.</summary>
    public bool EdgeWeights { get; init; }

    /// <summary>As <c>--largest-component</c>: whether to drop every node outside the largest component.</summary>
    public bool LargestComponent { get; init; }

    /// <summary>The first option that is set, of those that only a table can have.</summary>
    internal string? OptionForTables =>
        Columns is not null ? "--graph-columns"
        : Bipartite ? "--bipartite"
        : null;

    /// <summary>The first option that is set, of those that a generator must not ignore.</summary>
    internal string? OptionForFiles =>
        Directed ? "--directed"
        : EdgeWeights ? "--edge-weights"
        : Member is not null ? "--graph-member"
        : Skip is not null ? "--graph-skip"
        : OptionForTables;
}
