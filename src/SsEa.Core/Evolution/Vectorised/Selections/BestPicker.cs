using System.Runtime.CompilerServices;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Selections;

/// <summary>The vector step's form of <see cref="Operators.Selections.BestSelection"/>, for stored arcs.</summary>
internal sealed class BestPicker(Subgraph graph, Population population) : IParentPicker
{
    private readonly Column<int> _arcStarts = new(graph.ArcStarts);
    private readonly Column<int> _arcs = new(graph.Arcs);
    private readonly Column<int> _fittest = new(
        Enumerable.Range(0, population.Size).Max(cell => graph.NeighboursOf(cell).Length) + 1
    );

    /// <summary>
    /// Every neighbour is written at the end of the list of the fittest. A fitter one has emptied the list first, and a
    /// worse one is not counted. So no branch depends on a fitness.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void Pick(Block block, Column<int> words, Column<int> picks, int generation)
    {
        var arcStarts = _arcStarts.From(block.First);
        var arcs = _arcs;
        var fittest = _fittest;
        var cells = population.Cells;
        var values = population.Scale.Values;
        for (nint place = 0, count = block.Count; place < count; place++)
        {
            double highest = double.NegativeInfinity;
            int listed = 0;
            for (nint arc = arcStarts[place], end = arcStarts[place + 1]; arc < end; arc++)
            {
                double fitness = values[cells[arcs[arc]].Level];
                listed &= (fitness > highest ? 1 : 0) - 1;
                fittest[listed] = arcs[arc];
                listed += fitness >= highest ? 1 : 0;
                highest = double.MaxNative(highest, fitness);
            }

            picks[place] = fittest[RandomStream.Below(words[place], listed)];
        }
    }
}
