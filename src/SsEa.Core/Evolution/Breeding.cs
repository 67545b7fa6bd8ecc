using System.Runtime.CompilerServices;
using SsEa.Evolution.Exchange;
using SsEa.Evolution.Observers;
using SsEa.Evolution.Vectorised;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The one place that chooses among the steps. It takes a partition's cells through the chosen one, a block at a time.
/// </summary>
internal sealed class Breeding
{
    private readonly Population _population;
    private readonly EdgeWeights? _weights;
    private readonly OwnWeightUpdate? _ownWeightUpdate;
    private readonly IAdoptionObserver[] _observers;
    private readonly OnesTally? _ones;

    // A run has one of these two.
    private readonly IStep? _step;
    private readonly Sweep? _sweep;

    /// <param name="run">The run.</param>
    /// <param name="graph">The partition's nodes.</param>
    /// <param name="population">The individuals.</param>
    /// <param name="weights">The weights of the edges, if they have any.</param>
    /// <param name="ghosts">Where the neighbours in other partitions are.</param>
    /// <param name="randomPicker">Picks a neighbour at random for each node of a block.</param>
    /// <param name="observers">They are shown each new individual.</param>
    /// <param name="allowsVectorStep">False to take the plain step even where the vector step would do.</param>
    public Breeding(
        ResolvedSettings run,
        Subgraph graph,
        Population population,
        EdgeWeights? weights,
        IGhosts ghosts,
        IParentPicker randomPicker,
        IAdoptionObserver[] observers,
        bool allowsVectorStep
    )
    {
        _population = population;
        _weights = weights;
        _ownWeightUpdate = run.CreateWeightRule() is { } rule ? new(rule, run, graph, population, weights!) : null;
        _observers = observers;
        _ones = observers.OfType<OnesTally>().SingleOrDefault();

        var neighbourhood = new Neighbourhood(run.Settings, graph, population, weights, ghosts);
        var operators = run.CreateOperators();
        if (run.Settings.IsSequential)
        {
            // Counting the ones after a sweep is quicker than following each turn.
            IAdoptionObserver[] ofTurns = [.. observers.Where(observer => observer != _ones)];
            _sweep =
                allowsVectorStep && VectorSweep.Suits(operators)
                    ? new VectorSweep(run, operators, population, neighbourhood, ofTurns)
                    : new Sweep(run, operators, population, neighbourhood, ofTurns);
        }
        else
        {
            // The plain step asks a scorer once for a block, where the vector step would ask for each group.
            _step =
                allowsVectorStep && VectorBreeder.Suits(operators) && run.Problem is not IRemoteProblem
                    ? new VectorStep(run, operators, graph, population, neighbourhood, randomPicker)
                    : new PlainStep(run, operators, population, neighbourhood);
        }
    }

    /// <summary>
    /// Begins a generation, and goes on until at least so many cells are bred. Neither a block nor a sweep can be
    /// interrupted.
    /// </summary>
    /// <returns>The first cell that is left for <see cref="Finish"/>.</returns>
    public int Begin(GenerationParameters parameters, int cells)
    {
        if (_sweep is not null)
        {
            SweepCells(_sweep, parameters);
            return _population.Size;
        }

        int end = Math.Min((cells + Block.PlaceMask) & ~Block.PlaceMask, _population.Size);
        BreedCells(parameters, 0, end);
        return end;
    }

    public void Finish(GenerationParameters parameters, int firstCell) =>
        BreedCells(parameters, firstCell, _population.Size);

    private void UpdateWeights(Block block, GenerationParameters parameters)
    {
        if (_ownWeightUpdate is null)
        {
            _weights?.Follow(block, parameters.Alpha);
        }
        else
        {
            _ownWeightUpdate.Follow(block, parameters);
        }
    }

    [MethodImpl(Compile.Stage)]
    private void BreedCells(GenerationParameters parameters, int start, int end)
    {
        var block = Block.OfThisThread;
        for (int first = start; first < end; first += Block.Capacity)
        {
            block.MoveTo(first, end);
            UpdateWeights(block, parameters);
            _population.Open(block);
            _step!.Breed(block, parameters);
            _population.Close(block);

            block.ShowChanges(_population, _observers, parameters.Generation);
        }
    }

    /// <summary>All weights follow the last generation before any node leaves it.</summary>
    private void SweepCells(Sweep sweep, GenerationParameters parameters)
    {
        var block = Block.OfThisThread;
        ForEachBlock(() => UpdateWeights(block, parameters));
        sweep.Breed(block, parameters);
        _ones?.Recount();
        ForEachBlock(() => _population.Close(block));

        void ForEachBlock(Action act)
        {
            for (int first = 0; first < _population.Size; first += Block.Capacity)
            {
                block.MoveTo(first, _population.Size);
                act();
            }
        }
    }
}
