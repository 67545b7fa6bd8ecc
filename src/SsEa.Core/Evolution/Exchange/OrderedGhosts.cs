using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Evolution.Selections;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>
/// Only the ghosts that will be picked, ordered in advance. Without weights a pick depends on nothing but its draw,
/// so a partition knows its picks early enough to order them without an extra round of messages. However dense the
/// cut, at most one genome for each node crosses it. This is what makes the complete graph divisible.
/// </summary>
internal sealed class OrderedGhosts(Rules rules, Subgraph graph, Population population, ISelection selection) : IGhosts, ISelection
{
    // The picks for the next generation are in use while those for the one after are being ordered.
    private readonly Order[] _orders = [new(graph), new(graph)];

    // The first cell of each border's ghosts, padded to a power of two for the search.
    private readonly Column<int> _borderStarts = new(
    [
        .. graph.Borders.Select(border => graph.Nodes.Length + border.FirstGhost),
        .. Enumerable.Repeat(int.MaxValue, (int)BitOperations.RoundUpToPowerOf2((uint)graph.Borders.Length) - graph.Borders.Length),
    ]);

    // The own cells that picked a ghost, and the border of each one's ghost.
    private readonly Column<int> _choosers = new(graph.Nodes.Length + 1);
    private readonly Column<int> _borders = new(graph.Nodes.Length);

    public ISelection Selection => this;

    /// <summary>Whether ordering beats mirroring, which sends the third or so of all ghosts that change.</summary>
    public static bool Suit(Rules rules, Subgraph graph) => !rules.IsWeighted && graph.GhostCount > graph.Nodes.Length * 3L / 2;

    public int[][] Plan(int generation)
    {
        var order = _orders[generation % 2];
        var (block, stream) = (Block.OfThisThread, rules.Stream(Purpose.Breeding, generation));
        for (int first = 0; first < population.Size; first += Block.Capacity)
        {
            block.Draw(population.Nodes, first, stream);
            selection.Pick(block, default);
            block.Parents.Slice(0, block.Count).CopyTo(order.Picks.Span[first..]);
        }

        return ListWants(order, FindBorders(order));
    }

    public int FirstGhost(int border, int generation) => _orders[generation % 2].FirstGhosts[border];

    public int ParentOf(Block block, int place, int generation) => graph.NodeIn(_orders[generation % 2].Picks[block.First + place]);

    public void Pick(Block block, Steering steering) =>
        _orders[steering.Generation % 2].Parents.Slice(block.First, block.Count).CopyTo(block.Parents.Span);

    /// <summary>Lists the nodes that picked a ghost, with its border, and returns their number.</summary>
    [MethodImpl(Compile.Stage)]
    private nint FindBorders(Order order)
    {
        var (picks, choosers, borders, starts, own) = (order.Picks, _choosers, _borders, _borderStarts, population.Size);
        nint count = 0;
        for (nint cell = 0; cell < own; cell++)
        {
            choosers[count] = (int)cell;
            count += picks[cell] >= own ? 1 : 0;
        }

        for (nint i = 0; i < count; i++)
        {
            // A binary search without branches: the sign of the difference decides whether to take each step.
            int pick = picks[choosers[i]], border = 0;
            for (int step = starts.Length / 2; step > 0; step /= 2)
            {
                border += step & ~((pick - starts[border + step]) >> 31);
            }

            borders[i] = border;
        }

        return count;
    }

    /// <summary>Sorts the picked ghosts by border, and gives each chooser the cell where its genome will arrive.</summary>
    [MethodImpl(Compile.Stage)]
    private int[][] ListWants(Order order, nint count)
    {
        var (picks, parents, choosers, borders, starts, own) = (order.Picks, order.Parents, _choosers, _borders, _borderStarts, population.Size);
        Span<int> filled = stackalloc int[graph.Borders.Length];
        for (nint i = 0; i < count; i++)
        {
            filled[borders[i]]++;
        }

        int[][] wants = new int[filled.Length][];
        for (int border = 0, ghosts = 0; border < wants.Length; ghosts += filled[border++])
        {
            (wants[border], order.FirstGhosts[border]) = (new int[filled[border]], ghosts);
        }

        filled.Clear();
        picks.Span.CopyTo(parents.Span);
        for (nint i = 0; i < count; i++)
        {
            int chooser = choosers[i], border = borders[i], rank = filled[border]++;
            wants[border][rank] = picks[chooser] - starts[border];
            parents[chooser] = own + order.FirstGhosts[border] + rank;
        }

        return wants;
    }

    private sealed class Order(Subgraph graph)
    {
        /// <summary>Each node's pick, as a cell of the subgraph.</summary>
        public Column<int> Picks { get; } = new(graph.Nodes.Length);

        /// <summary>The same, as a cell of the population.</summary>
        public Column<int> Parents { get; } = new(graph.Nodes.Length);

        public int[] FirstGhosts { get; } = new int[graph.Borders.Length];
    }
}
