using SsEa.Evolution.Vectorised;
using SsEa.Partitioning;

namespace SsEa.Evolution.Exchange;

/// <summary>
/// A cell for every node across the borders, refreshed when its genome changes. It suits a small cut, and some rules
/// need it.
/// </summary>
internal sealed class MirroredGhosts(Subgraph graph, IParentPicker selection) : IGhosts
{
    public IParentPicker Selection => selection;

    public int[][]? Plan(int generation) => null;

    public int FirstGhost(int border, int generation) => graph.Borders[border].FirstGhost;

    public int SourceOf(int parent, int generation) => parent;
}
