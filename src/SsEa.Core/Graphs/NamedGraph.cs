namespace SsEa.Graphs;

/// <summary>A graph whose nodes have names, as a file holds one.</summary>
/// <param name="Source">Where it came from, such as the file's path.</param>
/// <param name="Graph">The edges.</param>
/// <param name="Names">Each node's name.</param>
internal sealed record NamedGraph(string Source, Graph Graph, string[] Names)
{
    /// <summary>Each node's label if its name is an id, and the other way round. A stored copy has none.</summary>
    public string?[]? Aliases { get; init; }

    /// <summary>What was dropped or assumed in reading it, and whether it is disconnected.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How its file was read, in words.</summary>
    public string? ReadAs { get; init; }

    /// <summary>The first few edges that its file lists.</summary>
    public ListedEdge[] FirstEdges { get; init; } = [];
}

/// <summary>An edge as a file has it.</summary>
internal sealed record ListedEdge(string From, string To, bool IsArc, double? Weight);
