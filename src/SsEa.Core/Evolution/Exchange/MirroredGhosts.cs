using SsEa.Partitioning;

namespace SsEa.Evolution.Exchange;

/// <summary>
/// A cell for every node across the borders, refreshed when its genome changes. It suits a small cut, and some
/// settings
/// need it.
/// </summary>
internal sealed class MirroredGhosts(Subgraph graph) : IGhosts
{
    public int[][]? Plan(int generation) => null;

    public int FirstGhost(int border, int generation) => graph.Borders[border].FirstGhost;

    public int CellOfPick(int chooser, int pick, int generation) => pick;

    public int SourceOf(int parent, int generation) => parent;
}
