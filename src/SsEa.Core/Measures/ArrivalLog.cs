using SsEa.Evolution;
using SsEa.Evolution.Exchange;

namespace SsEa.Measures;

/// <summary>Notices the nodes that become optimal. Fitness never falls, so each does so once.</summary>
internal sealed class ArrivalLog(Population population, IGhosts ghosts)
{
    private readonly List<Arrival> _unreported = [];

    public void WatchFirstGeneration()
    {
        for (int cell = 0; cell < population.Size; cell++)
        {
            if (population.IsOptimal(population.Cells[cell]))
            {
                _unreported.Add(new Arrival(population.Nodes[cell], 0, null, ArrivalKind.Initial));
            }
        }
    }

    /// <summary>Looks through the adoptions of a block, while the parents still hold the previous generation.</summary>
    public void Watch(Block block, int firstAdoption, int generation)
    {
        foreach (var (cell, adopted) in population.Adoptions.Span[firstAdoption..population.AdoptionCount])
        {
            if (population.IsOptimal(adopted) && !population.IsOptimal(population.Cells[cell]))
            {
                int place = cell - block.First;
                var kind = block.FlipCounts[place] == 0 ? ArrivalKind.Cloning : ArrivalKind.Mutation;
                _unreported.Add(
                    new Arrival(population.Nodes[cell], generation, ghosts.ParentOf(block, place, generation), kind)
                );
            }
        }
    }

    public Arrival[] Report()
    {
        Arrival[] arrivals = [.. _unreported];
        _unreported.Clear();
        return arrivals;
    }
}
