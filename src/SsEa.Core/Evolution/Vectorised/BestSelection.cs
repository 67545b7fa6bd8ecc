using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>The fittest neighbour. The pick's draw chooses among those that tie, in the order of their ids.</summary>
internal sealed class BestSelection(Subgraph graph, Population population) : IParentPicker
{
    private readonly List<int> _best = [];

    // On the complete graph, where all nodes but a sole leader see the same leaders: the best of the others.
    private readonly List<int> _runnersUp = [];

    public void Pick(Block block, GenerationParameters parameters)
    {
        if (graph.IsImplicit)
        {
            PickAmongAll(block);
        }
        else
        {
            PickAmongNeighbours(block);
        }
    }

    [MethodImpl(Compile.Stage)]
    private void PickAmongNeighbours(Block block)
    {
        for (int place = 0, cell = block.First; place < block.Count; place++, cell++)
        {
            FindFittest(graph.Arcs.AsSpan(graph.ArcStarts[cell]..graph.ArcStarts[cell + 1]), _best);
            block.Parents[place] = _best[RandomStream.Below(block.PickDraws[place], _best.Count)];
        }
    }

    private void PickAmongAll(Block block)
    {
        if (block.First == 0)
        {
            int[] cells = [.. Enumerable.Range(0, graph.GraphNodes).Select(graph.CellOfRank)];
            FindFittest(cells, _best);
            FindFittest(cells.Length == 1 ? cells : Array.FindAll(cells, cell => cell != _best[0]), _runnersUp);
        }

        var byId = Comparer<int>.Create((one, other) => graph.NodeIn(one).CompareTo(graph.NodeIn(other)));
        for (int place = 0; place < block.Count; place++)
        {
            int own = _best.BinarySearch(block.First + place, byId),
                draw = block.PickDraws[place];
            block.Parents[place] =
                own < 0 ? _best[RandomStream.Below(draw, _best.Count)]
                : _best.Count == 1 ? _runnersUp[RandomStream.Below(draw, _runnersUp.Count)]
                : _best[RandomStream.Below(draw, _best.Count - 1) is var rank && rank < own ? rank : rank + 1];
        }
    }

    [MethodImpl(Compile.Inline)]
    private void FindFittest(ReadOnlySpan<int> cells, List<int> fittest)
    {
        double highest = double.NegativeInfinity;
        foreach (int cell in cells)
        {
            double fitness = population.FitnessIn(cell);
            if (fitness > highest)
            {
                highest = fitness;
                fittest.Clear();
            }

            if (fitness == highest)
            {
                fittest.Add(cell);
            }
        }
    }
}
