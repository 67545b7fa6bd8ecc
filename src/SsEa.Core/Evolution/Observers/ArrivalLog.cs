using SsEa.Evolution.Exchange;
using SsEa.Measures;
using SsEa.Partitioning;

namespace SsEa.Evolution.Observers;

/// <summary>Notices the nodes that become optimal. Where fitness can fall, a node can do so more than once.</summary>
internal sealed class ArrivalLog(Subgraph graph, Population population, IGhosts ghosts) : IAdoptionObserver
{
    private readonly List<Arrival> _unreported = [];

    public void ObserveFirstGeneration()
    {
        for (int cell = 0; cell < population.Size; cell++)
        {
            if (population.IsOptimal(population.Cells[cell]))
            {
                _unreported.Add(new Arrival(population.Nodes[cell], 0, null, ArrivalKind.Initial));
            }
        }
    }

    public void Observe(Block block, int generation)
    {
        foreach (int place in block.Changes.Slice(0, block.ChangeCount))
        {
            int cell = block.First + place;
            if (population.IsOptimal(population.Next[cell]) && !population.IsOptimal(population.Cells[cell]))
            {
                int source = graph.NodeIn(ghosts.SourceOf(block.Parents[place], generation));
                _unreported.Add(
                    new Arrival(population.Nodes[cell], generation, source, population.KindOf(block, place))
                );
            }
        }
    }

    public void Observe(Immigration immigration)
    {
        var (cell, individual, source, _, generation) = immigration;
        if (population.IsOptimal(individual) && !population.IsOptimal(population.Cells[cell]))
        {
            _unreported.Add(new Arrival(population.Nodes[cell], generation, source, ArrivalKind.Migration));
        }
    }

    public Arrival[] Report()
    {
        Arrival[] arrivals = [.. _unreported];
        _unreported.Clear();
        return arrivals;
    }
}
