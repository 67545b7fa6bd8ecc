using System.Runtime.CompilerServices;
using SsEa.Operators;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>A synchronous generation for any operators: the <see cref="Breeder"/>, node by node.</summary>
internal sealed class PlainStep(
    ResolvedSettings run,
    OperatorSet operators,
    Population population,
    Neighbourhood neighbourhood
) : IStep
{
    private readonly Breeder _breeder = new(run, operators, population, neighbourhood, population.Nodes);
    private readonly Children _children = new(
        population,
        new Evaluator(run.Settings),
        Math.Min(population.Size, ChildrenAtOnce(run.Problem))
    );
    private readonly Parents[] _parents = new Parents[ChildrenAtOnce(run.Problem)];

    /// <summary>
    /// A scorer in another process is asked once for a whole block. Otherwise a few children stay in the cache.
    /// </summary>
    private static int ChildrenAtOnce(IProblem problem) => problem is IRemoteProblem ? Block.Capacity : Lanes.Padding;

    [MethodImpl(Compile.Stage)]
    public void Breed(Block block, GenerationParameters parameters)
    {
        population.Cells.Slice(block.First, block.Count).CopyTo(population.Next.Slice(block.First, block.Count));
        for (int first = 0; first < block.Count; first += _children.Capacity)
        {
            int count = Math.Min(_children.Capacity, block.Count - first);
            Select(block.First + first, count, parameters.Generation);
            Vary(block, first, count, parameters);
            _children.Evaluate();
            Replace(block.First + first, count, parameters.Generation);
        }
    }

    /// <summary>All are selected first, so that their genomes come from memory side by side.</summary>
    [MethodImpl(Compile.Stage)]
    private void Select(int firstCell, int count, int generation)
    {
        for (int child = 0, cell = firstCell; child < count; child++, cell++)
        {
            var parents = _parents[child] = _breeder.Select(cell, turn: cell, generation);
            population.Pool.Prefetch(population.Cells[parents.Parent].Slot);
        }
    }

    [MethodImpl(Compile.Stage)]
    private void Vary(Block block, int firstPlace, int count, GenerationParameters parameters)
    {
        _children.Clear();
        for (int child = 0, place = firstPlace; child < count; child++, place++)
        {
            int mutations = _breeder.Vary(_parents[child], turn: block.First + place, parameters, _children.Next);
            _children.Add(block, place, _parents[child], mutations);
        }
    }

    [MethodImpl(Compile.Stage)]
    private void Replace(int firstCell, int count, int generation)
    {
        for (int child = 0, cell = firstCell; child < count; child++, cell++)
        {
            if (_breeder.Accepts(cell, turn: cell, generation, _children.FitnessOf(child)))
            {
                population.Next[cell] = _children.Adopt(child);
            }
        }
    }
}
