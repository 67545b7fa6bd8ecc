namespace SsEa.Partitioning;

/// <summary>What a partition shares with one neighbour partition.</summary>
/// <param name="Partition">The neighbour.</param>
/// <param name="FirstGhost">Where the neighbour's nodes start among this partition's ghosts.</param>
/// <param name="Exports">
/// The cells that the neighbour has as ghosts, in its order, so a place in this list names a node to both sides.
/// Empty on the implicit complete graph, where every cell is exported and a place is a cell.
/// </param>
internal sealed record Border(int Partition, int FirstGhost, int[] Exports);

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
/// How many own nodes have a ghost for a neighbour. They come first, so that they can be bred and sent before the rest.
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
/// <param name="Borders">One for each neighbour partition, in their order.</param>
internal sealed record Subgraph(
    int Partition,
    int GraphNodes,
    int[] Nodes,
    int Frontier,
    int[] Ghosts,
    int[] ArcStarts,
    int[] Arcs,
    Border[] Borders
)
{
    /// <summary>Those across its borders, unless migration gives it others.</summary>
    public Links Links { get; init; } = new(PartitionsOf(Borders), PartitionsOf(Borders));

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
            && Array.TrueForAll(Borders, border =>
                border.FirstGhost >= 0
                && border.FirstGhost < GhostCount
                && Array.TrueForAll(border.Exports, cell => cell >= 0 && cell < Frontier)
            );
    }

    /// <summary>This subgraph with an arc from each own node to itself, in its place among the others.</summary>
    public Subgraph WithSelfArcs()
    {
        if (IsImplicit)
        {
            return this;
        }

        int[] starts = new int[ArcStarts.Length];
        var arcs = new List<int>(Arcs.Length + Nodes.Length);
        for (int cell = 0; cell < Nodes.Length; starts[++cell] = arcs.Count)
        {
            var others = Arcs.AsSpan(ArcStarts[cell]..ArcStarts[cell + 1]);
            others = others[0] == cell ? [] : others;
            int lower = 0;
            while (lower < others.Length && NodeIn(others[lower]) < Nodes[cell])
            {
                lower++;
            }

            arcs.AddRange(others[..lower]);
            arcs.Add(cell);
            arcs.AddRange(others[lower..]);
        }

        return this with
        {
            ArcStarts = starts,
            Arcs = [.. arcs],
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

    private static int[] PartitionsOf(Border[] borders) => Array.ConvertAll(borders, border => border.Partition);
}
