using System.Runtime.CompilerServices;
using SsEa.Evolution.Observers;
using SsEa.Policies;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>A generation of updates in place, each of which sees those before it.</summary>
/// <remarks>
/// The update of turn t takes the draws of the t-th lowest node, whichever node it updates. So a node that is chosen
/// twice gets different draws, and those of many turns can be made at once.
/// </remarks>
internal sealed class Sweep
{
    private const int TurnsAhead = 32;

    private readonly ResolvedSettings _run;
    private readonly Neighbourhood _neighbourhood;
    private readonly Population _population;
    private readonly IAdoptionObserver[] _observers;
    private readonly Breeder _breeder;
    private readonly Children _child;

    // The own nodes in ascending order, and their cells.
    private readonly Column<int> _nodes;
    private readonly int[] _cells;

    // The cell of each turn.
    private readonly Column<int> _order;
    private bool _hasOrder;

    public Sweep(
        ResolvedSettings run,
        Population population,
        Neighbourhood neighbourhood,
        IAdoptionObserver[] observers
    )
    {
        _run = run;
        _neighbourhood = neighbourhood;
        _population = population;
        _observers = observers;
        _cells = [.. Enumerable.Range(0, population.Size)];
        _nodes = new(population.Nodes.Span);
        _nodes.Span.Sort(_cells.AsSpan());
        _order = new(_cells);
        _breeder = new Breeder(run, population, neighbourhood, _nodes);
        _child = new Children(population, new Evaluator(run.Settings), capacity: 1);
    }

    /// <summary>
    /// Leaves the new generation in both <see cref="Population.Cells"/> and <see cref="Population.Next"/>.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void Breed(Block block, GenerationParameters parameters)
    {
        DrawOrder(block, parameters.Generation);

        for (int turn = 0; turn < _cells.Length; turn++)
        {
            if (turn % TurnsAhead == 0 && _run.Settings.Update != UpdateOrder.LineSweep)
            {
                Prefetch(turn);
            }

            int cell = _order[turn];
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

        _population.Cells.Span.CopyTo(_population.Next.Span);
    }

    /// <summary>Observers compare a cell with its next individual, so they are shown that first.</summary>
    [MethodImpl(Compile.Inline)]
    private void Replace(Block block, Individual winner, int generation)
    {
        if (_observers.Length > 0)
        {
            _population.Next[block.First] = winner;
            block.ShowChanges(_population, _observers, generation);
        }

        _population.Cells[block.First] = winner;
    }

    private void DrawOrder(Block block, int generation)
    {
        var update = _run.Settings.Update;
        if (update == UpdateOrder.LineSweep || (update == UpdateOrder.FixedSweep && _hasOrder))
        {
            return;
        }

        _hasOrder = true;
        var stream = _run.Stream(Purpose.UpdateOrder, update == UpdateOrder.FixedSweep ? 0 : generation);
        for (int first = 0; first < _cells.Length; first += Block.Capacity)
        {
            block.MoveTo(first, _cells.Length);
            block.Draw(_nodes, stream);
            block.PickDraws.Slice(0, block.Count).CopyTo(_order.Slice(first, block.Count));
        }

        TurnIntoCells(_order.Span, withReplacement: update == UpdateOrder.UniformChoice);
    }

    [MethodImpl(Compile.Stage)]
    private void TurnIntoCells(Span<int> words, bool withReplacement)
    {
        if (!withReplacement)
        {
            Variates.Permutation(words);
        }

        foreach (ref int word in words)
        {
            word = _cells[withReplacement ? RandomStream.Below(word, words.Length) : word];
        }
    }

    /// <summary>
    /// In a random order every update would wait for memory. A loop that does nothing else has many loads under way at
    /// once.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private void Prefetch(int firstTurn)
    {
        foreach (int cell in _order.Slice(firstTurn, Math.Min(TurnsAhead, _cells.Length - firstTurn)))
        {
            _neighbourhood.Prefetch(cell);
        }
    }
}
