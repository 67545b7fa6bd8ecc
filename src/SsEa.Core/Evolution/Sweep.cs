using System.Runtime.CompilerServices;
using SsEa.Evolution.Observers;
using SsEa.Operators;
using SsEa.Policies;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// A generation of updates in place, each of which sees those before it: the <see cref="Breeder"/>, turn by turn.
/// </summary>
internal class Sweep
{
    private const int TurnsAhead = 32;

    private readonly Neighbourhood _neighbourhood;
    private readonly Population _population;
    private readonly IAdoptionObserver[] _observers;
    private readonly Breeder _breeder;
    private readonly Children _child;
    private readonly bool _jumpsAbout;

    public Sweep(
        ResolvedSettings run,
        OperatorSet operators,
        Population population,
        Neighbourhood neighbourhood,
        IAdoptionObserver[] observers
    )
    {
        Order = new TurnOrder(run, population);
        _neighbourhood = neighbourhood;
        _population = population;
        _observers = observers;
        _breeder = new Breeder(run, operators, population, neighbourhood, Order.Nodes);
        _child = new Children(population, new Evaluator(run.Settings), capacity: 1);
        _jumpsAbout = run.Settings.Update != UpdateOrder.LineSweep;
    }

    protected TurnOrder Order { get; }

    /// <summary>
    /// Leaves the new generation in both <see cref="Population.Cells"/> and <see cref="Population.Next"/>.
    /// </summary>
    public void Breed(Block block, GenerationParameters parameters)
    {
        Order.Draw(block, parameters.Generation);
        TakeAllTurns(block, parameters);
        _population.Cells.Span.CopyTo(_population.Next.Span);
    }

    protected virtual void TakeAllTurns(Block block, GenerationParameters parameters) =>
        TakeTurns(block, 0, _population.Size, parameters);

    [MethodImpl(Compile.Stage)]
    protected void TakeTurns(Block block, int first, int end, GenerationParameters parameters)
    {
        for (int turn = first; turn < end; turn++)
        {
            if (turn % TurnsAhead == 0 && _jumpsAbout)
            {
                Prefetch(turn);
            }

            int cell = Order.Cells[turn];
            block.MoveTo(cell, cell + 1, turn);
            _child.Clear();
            var parents = _breeder.Select(cell, turn, parameters.Generation);
            _child.Add(block, place: 0, parents, _breeder.Vary(parents, turn, parameters, _child.Next));
            _child.Evaluate();
            if (_breeder.Accepts(cell, turn, parameters.Generation, _child.FitnessOf(0)))
            {
                Replace(block, _child.Adopt(0), parameters.Generation);
            }
        }
    }

    /// <summary>Observers compare a cell with its next individual, so they are shown that first.</summary>
    [MethodImpl(Compile.Inline)]
    protected void Replace(Block block, Individual winner, int generation)
    {
        if (_observers.Length > 0)
        {
            _population.Next[block.First] = winner;
            block.ShowChanges(_population, _observers, generation);
        }

        _population.Cells[block.First] = winner;
    }

    /// <summary>
    /// In a random order every update would wait for memory. A loop that does nothing else has many loads under way at
    /// once.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private void Prefetch(int firstTurn)
    {
        foreach (int cell in Order.Cells.Slice(firstTurn, Math.Min(TurnsAhead, _population.Size - firstTurn)))
        {
            _neighbourhood.Prefetch(cell);
        }
    }
}
