using System.Runtime.InteropServices;
using SsEa.OwnCode;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Randomness;
using SsEa.Settings;

namespace SsEa.Evolution;

/// <summary>
/// Lets a partition's weights follow a user's rule, node by node. An arc from a node to itself is left at 1.
/// </summary>
internal sealed class OwnWeightUpdate(
    OwnWeightRule rule,
    ResolvedSettings run,
    Subgraph graph,
    Population population,
    EdgeWeights weights
)
{
    private readonly NodeDraws _random = new(population.Nodes, run.Stream);
    private readonly List<int> _ranks = [];
    private readonly List<int> _weights = [];
    private readonly List<double> _scores = [];

    /// <summary>
    /// Lets a block's weights follow the generation before that of the parameters, unless it is generation 0.
    /// </summary>
    public void Follow(Block block, GenerationParameters parameters)
    {
        for (int cell = block.First; cell < block.First + block.Count && parameters.Generation > 1; cell++)
        {
            Gather(cell);
            if (_ranks.Count > 0)
            {
                _random.MoveTo(parameters.Generation, cell);
                rule.Update(
                    CollectionsMarshal.AsSpan(_weights),
                    CollectionsMarshal.AsSpan(_scores),
                    population.FitnessIn(cell),
                    parameters.Alpha,
                    _random
                );
                for (int index = 0; index < _ranks.Count; index++)
                {
                    weights[cell, _ranks[index]] = _weights[index];
                }
            }
        }
    }

    private void Gather(int cell)
    {
        _ranks.Clear();
        _weights.Clear();
        _scores.Clear();
        var neighbours = graph.NeighboursOf(cell);
        for (int rank = 0; rank < neighbours.Length; rank++)
        {
            if (neighbours[rank] != cell)
            {
                _ranks.Add(rank);
                _weights.Add(weights[cell, rank]);
                _scores.Add(population.FitnessIn(neighbours[rank]));
            }
        }
    }
}
