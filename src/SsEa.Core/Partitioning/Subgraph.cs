using SsEa.Policies;

namespace SsEa.Partitioning;

/// <summary>The ghosts that a partition has of one other.</summary>
/// <param name="Partition">Their owner.</param>
/// <param name="FirstGhost">Where they start among this partition's ghosts.</param>
internal sealed record Border(int Partition, int FirstGhost);

/// <summary>The own nodes that one other partition has as ghosts.</summary>
/// <param name="Partition">The other.</param>
/// <param name="Cells">
/// Their cells, in its order, so a place in this list names a node to both sides. Empty on the implicit complete graph,
/// where every cell is exported and a place is a cell.
/// </param>
internal sealed record Export(int Partition, int[] Cells);

/// <summary>
/// All that a partition knows of the graph. It numbers nodes by <em>cell</em>: its own nodes first, then its
/// ghosts (the other partitions' nodes that they can pick), grouped by owner.
/// </summary>
/// <param name="Partition">Its number.</param>
/// <param name="GraphNodes">The size of the whole graph, or its own if it is isolated.</param>
/// <param name="Nodes">
/// The ids of the own nodes: those of the frontier, ascending, and then the rest, ascending.
/// </param>
/// <param name="Frontier">
/// How many own nodes have a ghost for a neighbour, or are one. They come first, so that they can be bred and sent
/// before the rest.
/// </param>
/// <param name="Ghosts">
/// The ids of the ghosts. Empty on the implicit complete graph, where they are all the others.
/// </param>
/// <param name="ArcStarts">
/// Where each own node's arcs start, and the last one's end. Empty on the implicit complete graph.
/// </param>
/// <param name="Arcs">
/// The cell of each neighbour, in the order of their ids. An isolated node has one arc, to itself.
/// </param>
/// <param name="Borders">One for each partition of which it has ghosts, in their order.</param>
/// <param name="Exports">
/// One for each partition that has ghosts of it. Without directions, these are the same partitions.
/// </param>
internal sealed record Subgraph(
    int Partition,
    int GraphNodes,
    int[] Nodes,
    int Frontier,
    int[] Ghosts,
    int[] ArcStarts,
    int[] Arcs,
    Border[] Borders,
    Export[] Exports
)
{
    /// <summary>Those across its borders, unless migration gives it others.</summary>
    public Links Links { get; init; } =
        new(
            Array.ConvertAll(Borders, border => border.Partition),
            Array.ConvertAll(Exports, export => export.Partition)
        );

    /// <summary>
    /// The starting weight of each of the <see cref="Arcs"/>, in weight units. Empty if all start at 1.
    /// </summary>
    public int[] FirstWeights { get; init; } = [];

    public bool IsImplicit => ArcStarts.Length == 0;

    public int GhostCount => IsImplicit ? GraphNodes - Nodes.Length : Ghosts.Length;

    /// <summary>On the implicit complete graph, how many of the nodes that it sees come before its own.</summary>
    public int FirstRank => GhostCount == 0 ? 0 : Nodes[0];

    /// <summary>
    /// Whether every index stays within its array. The step does not check them, and they can come from a peer.
    /// </summary>
    public bool IsSound()
    {
        int own = Nodes.Length,
            cells = own + GhostCount;
        if (own == 0 || Frontier < 0 || Frontier > own)
        {
            return false;
        }

        bool areArcsSound = IsImplicit
            ? FirstRank >= 0 && FirstRank <= GraphNodes - own && (Frontier == own || GhostCount == 0)
            : ArcStarts.Length == own + 1
                && ArcStarts[0] == 0
                && ArcStarts[own] == Arcs.Length
                && Enumerable.Range(0, own).All(cell => ArcStarts[cell] < ArcStarts[cell + 1])
                && !Arcs.AsSpan().ContainsAnyExceptInRange(0, cells - 1)
                && !Arcs.AsSpan(ArcStarts[Frontier]).ContainsAnyExceptInRange(0, own - 1);
        return areArcsSound
            && (GhostCount == 0 || Borders is [{ FirstGhost: 0 }, ..])
            && (FirstWeights.Length == 0 || FirstWeights.Length == Arcs.Length)
            && !FirstWeights.AsSpan().ContainsAnyExceptInRange(0, Weights.One)
            && Array.TrueForAll(Borders, border => border.FirstGhost >= 0 && border.FirstGhost < GhostCount)
            && Array.TrueForAll(Exports, export =>
                Array.TrueForAll(export.Cells, cell => cell >= 0 && cell < Frontier)
            );
    }

    /// <summary>The cells that an own cell can pick, unless the graph is implicit.</summary>
    public ReadOnlySpan<int> NeighboursOf(int cell) => Arcs.AsSpan(ArcStarts[cell]..ArcStarts[cell + 1]);

    /// <summary>The places among them of all but the cell itself.</summary>
    public int[] RanksOfOthers(int cell) =>
        [.. Enumerable.Range(0, NeighboursOf(cell).Length).Where(rank => NeighboursOf(cell)[rank] != cell)];

    public int FirstWeightOf(int cell, int rank) =>
        FirstWeights.Length == 0 ? Weights.One : FirstWeights[ArcStarts[cell] + rank];

    /// <summary>This subgraph with an arc from each own node to itself, in its place among the others.</summary>
    public Subgraph WithSelfArcs()
    {
        if (IsImplicit)
        {
            return this;
        }

        int[] starts = new int[ArcStarts.Length];
        var arcs = new List<int>(Arcs.Length + Nodes.Length);
        var weights = new List<int>();
        for (int cell = 0; cell < Nodes.Length; starts[++cell] = arcs.Count)
        {
            var others = NeighboursOf(cell);
            others = others[0] == cell ? [] : others;
            int lower = 0;
            while (lower < others.Length && NodeIn(others[lower]) < Nodes[cell])
            {
                lower++;
            }

            arcs.AddRange(others[..lower]);
            arcs.Add(cell);
            arcs.AddRange(others[lower..]);
            if (FirstWeights.Length > 0)
            {
                var own = FirstWeights.AsSpan(ArcStarts[cell], others.Length);
                weights.AddRange([.. own[..lower], Weights.One, .. own[lower..]]);
            }
        }

        return this with
        {
            ArcStarts = starts,
            Arcs = [.. arcs],
            FirstWeights = [.. weights],
        };
    }

    /// <summary>The cell of an own node. It is negative for any other.</summary>
    public int CellOf(int node) =>
        Array.BinarySearch(Nodes, 0, Frontier, node) is >= 0 and int cell
            ? cell
            : Array.BinarySearch(Nodes, Frontier, Nodes.Length - Frontier, node);

    /// <summary>The cells of the own nodes from one number up to another.</summary>
    public IEnumerable<int> CellsOf(int firstNode, int endNode)
    {
        return Within(0, Frontier).Concat(Within(Frontier, Nodes.Length));

        IEnumerable<int> Within(int start, int end)
        {
            int found = Array.BinarySearch(Nodes, start, end - start, firstNode);
            int first = found < 0 ? ~found : found;
            return Enumerable.Range(first, end - first).TakeWhile(cell => Nodes[cell] < endNode);
        }
    }

    /// <summary>On the implicit complete graph, the cell of the node that has so many lower ones in sight.</summary>
    public int CellOfRank(int rank) =>
        rank < FirstRank ? rank + Nodes.Length
        : rank < FirstRank + Nodes.Length ? rank - FirstRank
        : rank;

    /// <summary>The id of the node in a cell.</summary>
    public int NodeIn(int cell)
    {
        int ghost = cell - Nodes.Length;
        if (ghost < 0)
        {
            return Nodes[cell];
        }

        // On the implicit complete graph, the ghosts are the nodes before the own ones, and then those after them.
        return !IsImplicit ? Ghosts[ghost]
            : ghost < Nodes[0] ? ghost
            : cell;
    }
}
